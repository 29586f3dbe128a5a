package org.pcal.core.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.intervals.Draws.AUTO;
import static org.pcal.core.intervals.Draws.PCAL;
import static org.pcal.core.intervals.Draws.WALD;
import static org.pcal.core.intervals.Draws.assertAlike;
import static org.pcal.core.intervals.Draws.column;
import static org.pcal.core.intervals.Draws.estimate;
import static org.pcal.core.intervals.Draws.everyNth;
import static org.pcal.core.intervals.Draws.mean;
import static org.pcal.core.intervals.Draws.normal;
import static org.pcal.core.intervals.Draws.texts;
import static org.pcal.core.intervals.Draws.variance;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Method;
import org.pcal.core.Model;

/** Each coefficient has its own guards. Expected values are closed forms. */
class FewLabelsTest {
  private static final double Z2 = 1.959963984540054 * 1.959963984540054;

  @ParameterizedTest
  @CsvSource({"mean(by=g), auto", "proportion(by=g), auto", "mean(by=g), bootstrap"})
  void aGroupThatAlwaysPassesGetsAboutWilsonsInterval(String target, String interval) {
    Table table =
        Table.empty()
            .with("y", column(160, i -> i < 80 || i % 3 > 0 ? 1 : 0))
            .with("g", texts(160, i -> i < 80 ? "a" : "b"));
    Coefficient all =
        PCAL.estimate(table, Model.of("y").withTarget(target), AUTO.withInterval(interval))
            .coefficient("g[a]");
    assertThat(all.lower()).isCloseTo(80 / (80 + 1.96 * 1.96), within(0.002));
    assertThat(all.upper()).isEqualTo(1);
  }

  @Test
  void waldGivesNoIntervalInsteadOfOneOfNoWidth() {
    Table table =
        Table.empty()
            .with("y", column(160, i -> i < 80 || i % 3 > 0 ? 1 : 0))
            .with("g", texts(160, i -> i < 80 ? "a" : "b"));
    Estimate estimate = PCAL.estimate(table, Model.of("y").withTarget("mean(by=g)"), WALD);
    assertThat(estimate.coefficient("g[a]").lower()).isNaN();
    assertThat(estimate.warnings()).anyMatch(warning -> warning.contains("'g[a]'"));
  }

  @Test
  void twoGroupsThatAlwaysPassMayStillDiffer() {
    Table table =
        Table.empty()
            .with("y", column(200, i -> i < 160 || i % 2 > 0 ? 1 : 0))
            .with("g", texts(200, i -> "g" + i / 80));
    Coefficient gap =
        estimate(table, Model.of("y").withTarget("mean(by=g)")).contrast("g[g0] - g[g1]");
    // Newcombe's interval reaches as far as either group's own.
    assertThat(new double[] {gap.lower(), gap.upper(), gap.pValue()})
        .containsExactly(new double[] {-0.0458, 0.0458, 1}, within(0.002));
  }

  /** The ends are those of statsmodels' proportion_confint(method="wilson"). */
  @ParameterizedTest
  @CsvSource({
    "mean, 8, 80, 0.0515476, 0.1851069",
    "proportion, 8, 80, 0.0515476, 0.1851069",
    "mean, 0, 25, 0.0000000, 0.1331923",
    "mean, 15, 20, 0.5312991, 0.8881383"
  })
  void labelsAloneGiveWilsonsInterval(
      String target, int events, int size, double lower, double upper) {
    Table table = Table.empty().with("y", column(size, i -> i < events ? 1 : 0));
    Estimate estimate = estimate(table, Model.of("y").withTarget(target));
    Coefficient share = estimate.coefficients().get(0);
    assertThat(new double[] {share.lower(), share.upper()})
        .containsExactly(new double[] {lower, upper}, within(1e-6));
    assertThat(estimate.contrast(target + " - " + upper).pValue()).isCloseTo(0.05, within(1e-4));
  }

  /** Wilson's own lower end for one event in 100 is 0.0018, where it covers only 0.84. */
  @Test
  void oneEventDoesNotRuleOutARateNearZero() {
    Table table = Table.empty().with("y", column(100, i -> i < 1 ? 1 : 0));
    assertThat(estimate(table, Model.of("y")).coefficients().get(0).lower()).isZero();
  }

  @Test
  void aJudgeWhoWasNeverCaughtGetsTangosIntervalForPairsThatNeverDiffer() {
    double[] y = column(5000, i -> i % 7 < 5 ? 1 : 0);
    Coefficient share =
        estimate(
                Table.empty().with("y", everyNth(y, 50)).with("w", y),
                Model.of("y").withPredictions("w").withScope(Model.Scope.POOL))
            .coefficients()
            .get(0);
    assertThat(share.estimate() - share.lower()).isCloseTo(Z2 / (100 / 0.98 + Z2), within(0.0005));
  }

  @Test
  void aGroupInOneClusterHasNoIntervalAndTheOthersHaveTheirClustersDegreesOfFreedom() {
    double[] y = normal(90, 1);
    Table table =
        Table.empty()
            .with("y", y)
            .with("c", column(90, i -> Math.floorDiv(i, 10)))
            .with("g", texts(90, i -> i < 30 ? "a" : i < 80 ? "b" : "c"));
    for (Analysis analysis : List.of(AUTO, WALD)) {
      Estimate estimate =
          PCAL.estimate(table, Model.of("y").withTarget("mean(by=g)").withCluster("c"), analysis);
      assertThat(estimate.coefficient("g[c]").estimate())
          .isCloseTo(mean(Arrays.copyOfRange(y, 80, 90)), within(1e-12));
      assertThat(estimate.coefficient("g[c]").lower()).isNaN();
      assertThat(estimate.coefficient("g[c]").pValue()).isNaN();
      assertThat(estimate.contrast("g[a] - g[c]").upper()).isNaN();
      assertThat(estimate.warnings())
          .anyMatch(warning -> warning.contains("One cluster") && warning.contains("'g[c]'"));
      Coefficient three = estimate.coefficient("g[a]");
      assertThat(
              Math.min(three.upper() - three.estimate(), three.estimate() - three.lower())
                  / three.stdError())
          .isCloseTo(4.302653, within(1e-5));
    }
    double[] means = column(3, c -> mean(Arrays.copyOfRange(y, 10 * c, 10 * c + 10)));
    assertThat(
            estimate(table, Model.of("y").withTarget("mean(by=g)").withCluster("c"))
                .coefficient("g[a]")
                .stdError())
        .isCloseTo(Math.sqrt(variance(means) / 3), within(1e-12));
  }

  @Test
  void aReferenceWithOneLabelMakesNothingSignificant() {
    double[] y = normal(121, 2);
    y[0] = 5;
    Table table =
        Table.empty()
            .with("y", y)
            .with("x", normal(121, 3))
            .with("g", texts(121, i -> i == 0 ? "a" : i % 2 == 0 ? "b" : "c"));
    Estimate estimate = estimate(table, Model.of("y ~ x + g"));
    assertThat(estimate.coefficient("g[b]").pValue()).isNaN();
    assertThat(estimate.coefficient("g[c]").lower()).isNaN();
    assertThat(estimate.warnings())
        .anyMatch(
            warning -> warning.contains("A single labelled row") && warning.contains("'g[b]'"));
    Estimate without = estimate(table.slice(1, 121), Model.of("y ~ x + g"));
    assertAlike(estimate.coefficient("x"), without.coefficient("x"), 1, 1e-6);
    assertAlike(estimate.contrast("g[c] - g[b]"), without.coefficient("g[c]"), 1, 1e-6);
  }

  @Test
  void aGroupWhoseLabelsDoNotVaryHasNoInterval() {
    double[] noise = normal(60, 4);
    Table table =
        Table.empty()
            .with("y", column(60, i -> i < 10 ? 0.3 : noise[i]))
            .with("g", texts(60, i -> i < 10 ? "a" : "b"));
    Estimate estimate = estimate(table, Model.of("y").withTarget("mean(by=g)"));
    assertThat(estimate.coefficient("g[a]").lower()).isNaN();
    assertThat(estimate.coefficient("g[b]").lower()).isFinite();
    assertThat(estimate.warnings())
        .anyMatch(warning -> warning.contains("No variation") && warning.contains("'g[a]'"));
  }

  @Test
  void aPoolsGroupIsExactOnlyIfAllOfItIsLabelled() {
    double[] y = normal(60, 5);
    y[19] = Double.NaN;
    Table table =
        Table.empty()
            .with("y", column(60, i -> i < 20 || i % 2 == 0 ? y[i] : Double.NaN))
            .with("g", texts(60, i -> i < 10 ? "a" : i < 20 ? "b" : "c"))
            .with("p", column(60, i -> i < 19 ? 1 : 0.5));
    Estimate estimate =
        PCAL.estimate(
            table, Model.of("y").withTarget("mean(by=g)").withScope(Model.Scope.POOL), AUTO, "p");
    assertThat(estimate.coefficient("g[a]").stdError()).isZero();
    assertThat(estimate.coefficient("g[b]").lower()).isNaN();
  }

  @Test
  void tiedRatingsMakeAQuantileRegressionReachTheNextRating() {
    double[] noise = normal(1200, 6);
    Table table =
        Table.empty()
            .with("y", everyNth(column(1200, i -> Math.rint(3 + noise[i])), 3))
            .with("g", column(1200, i -> i % 2));
    Coefficient slope =
        estimate(
                table,
                Model.of("y ~ g").withTarget("quantile-regression").withScope(Model.Scope.POOL))
            .coefficient("g");
    assertThat(slope.lower()).isLessThanOrEqualTo(slope.estimate() - 1 + 1e-9);
    assertThat(slope.upper()).isGreaterThanOrEqualTo(slope.estimate() + 1 - 1e-9);
  }

  /** The correction outweighs such categories' labels in most runs, and is then shrunk. */
  @Test
  void categoriesOfTwoOrThreeLabelsLeaveAnotherCovariateItsCoverage() {
    double[] x = normal(1500, 7);
    double[] noise = normal(1500, 8);
    Table table =
        Table.empty()
            .with("y", column(1500, i -> x[i] + noise[i]))
            .with("x", x)
            .with("w", column(1500, i -> x[i] + noise[i] + 0.2 * noise[(i + 1) % 1500]))
            .with("g", texts(1500, i -> i % 50 < 4 ? "rare" + i % 50 : "common"));
    Model model =
        Model.of("y ~ x + g")
            .withTarget("huber")
            .withPredictions("w")
            .withLabelCost(1)
            .withScope(Model.Scope.POOL);
    BacktestReport.Result slope =
        PCAL.backtest(
                table,
                model,
                Backtest.of(100, 50).withMethods(Method.LABEL_UNLABEL).withRepetitions(150))
            .results()
            .get(1);
    assertThat(slope.runs()).isEqualTo(150);
    assertThat(slope.coverage()).isGreaterThan(0.95 - 3 * Math.sqrt(0.95 * 0.05 / 150));
  }

  private record Capped(Structure structure) implements Functional {
    @Override
    public List<String> coefficients() {
      return List.of("centre");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] =
          structure == Structure.LINEAR ? y[0] - Math.exp(theta[0]) : Math.min(50, y[0] - theta[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"LINEAR", "RESIDUAL"})
  void aFalseStructureIsRefusedByName(Functional.Structure structure) {
    Table table = Table.empty().with("y", column(50, i -> 2 + i % 5));
    assertThatThrownBy(() -> estimate(table, Model.of("y").withTarget(new Capped(structure))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("declares the structure " + structure);
  }
}
