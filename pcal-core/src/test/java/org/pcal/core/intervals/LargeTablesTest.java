package org.pcal.core.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.intervals.Draws.PCAL;
import static org.pcal.core.intervals.Draws.assertAlike;
import static org.pcal.core.intervals.Draws.column;
import static org.pcal.core.intervals.Draws.estimate;
import static org.pcal.core.intervals.Draws.everyNth;
import static org.pcal.core.intervals.Draws.normal;
import static org.pcal.core.intervals.Draws.texts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.api.Table;
import org.pcal.core.Backtest;
import org.pcal.core.Estimate;
import org.pcal.core.Model;

/** The sparse and the streaming paths give what the plain one does. */
class LargeTablesTest {
  private static Table table(int rows, int groups) {
    double[] x = normal(rows, 1);
    double[] noise = normal(rows, 2);
    return Table.empty()
        .with("y", column(rows, i -> x[i] + Math.sin(i % groups) + noise[i]))
        .with("yes", column(rows, i -> x[i] + noise[i] > 1 ? 1 : 0))
        .with("x", x)
        .with("w", column(rows, i -> noise[i] + x[(i + 1) % rows] / 2))
        .with("g", texts(rows, i -> "g" + i % groups))
        .with("c", column(rows, i -> Math.floorDiv(i, 37)));
  }

  /** Least squares with every column in full, as a plugin of the first release writes it. */
  private record Dense(List<String> coefficients) implements Functional {
    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      double residual =
          y[0] - IntStream.range(0, theta.length).mapToDouble(j -> theta[j] * x[j]).sum();
      Arrays.setAll(out, j -> x[j] * residual);
    }

    @Override
    public double[][] jacobian(double[] theta, Sample sample) {
      double[][] x = sample.covariates();
      double[][] jacobian = new double[theta.length][theta.length];
      for (int a = 0; a < theta.length; a++) {
        for (int b = 0; b < theta.length; b++) {
          for (int i = 0; i < sample.size(); i++) {
            jacobian[a][b] -= sample.weights()[i] * x[a][i] * x[b][i];
          }
        }
      }
      return jacobian;
    }

    @Override
    public Structure structure() {
      return Structure.LINEAR;
    }
  }

  @ParameterizedTest
  @CsvSource({"y ~ x + g, false", "y ~ x + g, true", "y ~ 0 + g + g:x, false"})
  void aPackedCategoryGivesWhatItsColumnsDo(String formula, boolean clustered) {
    Table full = table(2400, 61);
    Table table = full.with("y", everyNth(full.numbers("y"), 2));
    Model plain =
        Model.of(formula).withPredictions("w").withFocus(formula.contains(":") ? "g[g1]" : "x");
    Model model = clustered ? plain.withCluster("c") : plain;
    Estimate sparse = estimate(table, model);
    Estimate dense = estimate(table, model.withTarget(context -> new Dense(context.covariates())));
    sparse.coefficients().forEach(own -> assertAlike(own, dense.coefficient(own.name()), 1, 1e-6));
    assertThat(sparse.covariance()[3]).containsExactly(dense.covariance()[3], within(1e-9));
  }

  @Test
  void theCovarianceGivesAContrastsStandardError() {
    Table full = table(2400, 3);
    Estimate estimate =
        estimate(
            full.with("y", everyNth(full.numbers("y"), 7)),
            Model.of("y ~ x + g").withPredictions("w"));
    double[][] v = estimate.covariance();
    assertThat(Math.sqrt(v[1][1] + v[2][2] - 2 * v[1][2]))
        .isCloseTo(estimate.contrast("x - g[g1]").stdError(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "y, mean(by=g), strata",
    "y ~ x, ols, cluster",
    "yes ~ x, logistic, none",
    "y, quantile(0.9), none"
  })
  void aStreamedTableGivesWhatAStudyOfItDoes(String formula, String target, String role) {
    Table table = table(34_000, 7);
    Model plain = Model.of(formula).withTarget(target);
    Model model =
        role.equals("cluster")
            ? plain.withCluster("c")
            : role.equals("strata") ? plain.withStrata("c") : plain;
    Estimate streamed = estimate(table, model);
    Estimate held = PCAL.study(table, model).estimate(0.95);
    streamed.coefficients().forEach(own -> assertAlike(own, held.coefficient(own.name()), 1, 1e-6));
    assertThat(streamed.labels()).isEqualTo(34_000);
    assertThat(streamed.covariance()[0]).containsExactly(held.covariance()[0], within(1e-12));
  }

  @Test
  void aStreamedAucNeedsNoPositiveAmongTheRowsThatStartIt() {
    Table table =
        Table.empty()
            .with("y", column(60_000, i -> i == 45_000 ? 1 : 0))
            .with("s", column(60_000, i -> i));
    assertThat(estimate(table, Model.of("y").withTarget("auc(s)")).coefficient("auc").estimate())
        .isCloseTo(45_000 / 59_999.0, within(1e-9));
  }

  @Test
  void workThatCannotFitIsRefusedFromItsSize() {
    Model model = Model.of("y ~ x").withFeatures("g").withLabelCost(1);
    assertThatThrownBy(
            () ->
                PCAL.backtest(
                    table(500, 40), model, Backtest.of(50, 50).withRows(Integer.MAX_VALUE)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("MB of memory")
        .hasMessageContaining("--rows");
  }
}
