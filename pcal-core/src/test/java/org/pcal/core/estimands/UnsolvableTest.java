package org.pcal.core.estimands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** An equation without a solution gets a message that names the coefficient, never a number. */
class UnsolvableTest {
  private static final Table FULL = ReferenceTable.FULL;

  private final Pcal pcal = Pcal.create();

  @Test
  void completeSeparation() {
    double[] x = FULL.numbers("x");
    refused(
        with("yes", i -> x[i] > 0 ? 1 : 0), Model.of("yes ~ z + x").withTarget("logistic"), "'x'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "poisson"})
  void aCategoryWithoutEvents(String target) {
    double[] yes = FULL.numbers("yes");
    Table table = with("yes", i -> is("g", "c", i) ? 0 : yes[i]);
    leftOut(table, Model.of("yes ~ x + g").withTarget(target), "g[c]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"logit", "elo"})
  void aPlayerWhoNeverLoses(String scale) {
    double[] vote = FULL.numbers("vote");
    Table table = with("vote", i -> is("left", "cat", i) ? 1 : is("right", "cat", i) ? 0 : vote[i]);
    leftOut(
        table,
        Model.of("vote").withTarget("bradley-terry(left, right, scale=" + scale + ")"),
        "cat");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "logistic", "poisson", "huber", "quantile-regression"})
  void aCategoryWithoutLabels(String target) {
    leftOut(withoutLabelsInB(), Model.of("share ~ x + g").withTarget(target), "g[b]");
  }

  @Test
  void aGroupWithoutLabels() {
    leftOut(withoutLabelsInB(), Model.of("share").withTarget("mean(by=g)"), "g[b]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "poisson", "huber", "quantile-regression"})
  void collinearCovariates(String target) {
    double[] x = FULL.numbers("x");
    refused(
        with("twice", i -> 2 * x[i]), Model.of("count ~ x + twice").withTarget(target), "twice");
  }

  private record Rootless() implements Functional {
    @Override
    public List<String> coefficients() {
      return List.of("fine", "hopeless");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] = y[0] - theta[0];
      out[1] = 1 + Math.pow(y[0] - theta[1], 2);
    }
  }

  @Test
  void aSolverThatDoesNotConverge() {
    refused(FULL, Model.of("y").withTarget(new Rootless()), "hopeless");
  }

  /** The one coefficient has no estimate and is named, and all the others have their intervals. */
  private void leftOut(Table table, Model model, String coefficient) {
    Estimate estimate = pcal.estimate(table, model, Analysis.at(0.95));
    assertThat(estimate.coefficients())
        .allSatisfy(
            c -> {
              assertThat(Double.isNaN(c.estimate()))
                  .as(c.name())
                  .isEqualTo(c.name().equals(coefficient));
              assertThat(c.lower() < c.upper())
                  .as(c.name())
                  .isEqualTo(!c.name().equals(coefficient));
            });
    assertThat(estimate.warnings())
        .anyMatch(warning -> warning.contains("do not determine '" + coefficient + "'"));
  }

  private void refused(Table table, Model model, String coefficient) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> pcal.estimate(table, model, Analysis.at(0.95)))
        .withMessageContaining(coefficient);
  }

  private static Table withoutLabelsInB() {
    double[] share = FULL.numbers("share");
    return with("share", i -> is("g", "b", i) ? Double.NaN : share[i]);
  }

  private static Table with(String column, IntToDoubleFunction value) {
    return FULL.with(column, IntStream.range(0, FULL.size()).mapToDouble(value).toArray());
  }

  private static boolean is(String column, String level, int row) {
    return FULL.column(column).text(row).equals(level);
  }
}
