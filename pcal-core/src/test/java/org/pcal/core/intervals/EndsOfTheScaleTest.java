package org.pcal.core.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.intervals.Draws.column;
import static org.pcal.core.intervals.Draws.estimate;
import static org.pcal.core.intervals.Draws.normal;
import static org.pcal.core.intervals.Draws.texts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pcal.api.Table;
import org.pcal.core.Backtest;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Method;
import org.pcal.core.Model;

/** Groups whose outcomes all lie at an end of the scale. */
class EndsOfTheScaleTest {
  private static final double Z2 = 1.959963984540054 * 1.959963984540054;

  /** The judge is wrong on a fifth of the top group, and none of those rows has a label. */
  @ParameterizedTest
  @CsvSource({"0, 1, POOL", "1, 0, POOL", "0, 1, POPULATION", "1, 5, POOL"})
  void anIntervalReachesTheEndAtWhichAllItsLabelsLie(double far, double end, Model.Scope scope) {
    double[] noise = normal(1200, 1);
    double[] y = column(1200, i -> i < 400 || noise[i] > 0 ? end : far);
    Table table =
        Table.empty()
            .with("y", Draws.everyNth(y, 5))
            .with("w", column(1200, i -> i < 400 && i % 5 == 1 ? far : y[i]))
            .with("g", texts(1200, i -> i < 400 ? "top" : "mixed"));
    Model model = Model.of("y").withTarget("mean(by=g)").withPredictions("w").withScope(scope);
    Coefficient top = estimate(table, model).coefficient("g[top]");
    assertThat(Math.abs(top.estimate() - end)).isGreaterThan(0.1);
    assertThat(end).isBetween(top.lower(), top.upper());
  }

  @ParameterizedTest
  @EnumSource(Model.Scope.class)
  void aRegressionOnCategoriesGivesWhatTheSameDifferencesOfMeansGive(Model.Scope scope) {
    double[] noise = normal(360, 2);
    // Each prompt is put to two models. Type a always passes, and type b never does.
    Table table =
        Table.empty()
            .with(
                "y",
                column(
                    360,
                    i ->
                        i / 6 % 5 > 0
                            ? Double.NaN
                            : i / 2 % 3 == 0 || (i / 2 % 3 == 2 && noise[i] > 0) ? 1 : 0))
            .with("prompt", column(360, i -> Math.floorDiv(i, 2)))
            .with("type", texts(360, i -> "abc".substring(i / 2 % 3, i / 2 % 3 + 1)))
            .with("model", texts(360, i -> i % 2 == 0 ? "new" : "old"));
    Estimate regression = estimate(table, byPrompt(Model.of("y ~ type + type:model - 1"), scope));
    Estimate means =
        estimate(table, byPrompt(Model.of("y").withTarget("mean(by=type:model)"), scope));
    for (String type : new String[] {"type[a]", "type[b]", "type[c]"}) {
      assertSame(regression.coefficient(type), means.coefficient(type + ":model[new]"));
      assertSame(
          regression.coefficient(type + ":model[old]"),
          means.contrast(type + ":model[old] - " + type + ":model[new]"));
    }
    assertThat(regression.coefficient("type[a]:model[old]").estimate()).isZero();
    assertThat(regression.coefficient("type[a]").upper()).isEqualTo(1);
  }

  @Test
  void aBacktestDoesNotTakeRoundingInTheTruthForAMiss() {
    double[] noise = normal(420, 4);
    Table table =
        Table.empty()
            .with("y", column(420, i -> i % 7 > 0 && noise[i] > 0 ? 1 : 0))
            .with("g", texts(420, i -> "g" + i % 7));
    for (String formula : new String[] {"y ~ g", "y ~ g - 1"}) {
      for (Model.Scope scope : Model.Scope.values()) {
        Model model = Model.of(formula).withLabelCost(1).withScope(scope);
        Backtest few = Backtest.of(100, 50).withMethods(Method.LABEL_ONLY).withRepetitions(5);
        assertThat(Draws.PCAL.backtest(table, model, few).results().get(0).coverage()).isEqualTo(1);
      }
    }
  }

  private static Model byPrompt(Model model, Model.Scope scope) {
    return model.withCluster("prompt").withWholeClusters(true).withScope(scope);
  }

  private static void assertSame(Coefficient actual, Coefficient expected) {
    assertThat(new double[] {actual.estimate(), actual.lower(), actual.upper()})
        .as(actual.name())
        .containsExactly(
            new double[] {expected.estimate(), expected.lower(), expected.upper()}, within(1e-7));
  }

  /** Each of 3.84 unseen errors may take one of the 40 rows to the far end. */
  @ParameterizedTest
  @CsvSource({"'1,5', 5, 4", "'0,3', 0, -3"})
  void aDeclaredScaleGivesEqualLabelsAnInterval(String scale, double label, double span) {
    Table table = Table.empty().with("y", column(40, i -> label));
    Estimate estimate = estimate(table, Model.of("y").withScale(scale));
    Coefficient mean = estimate.coefficients().get(0);
    double far = label - Z2 * span / 40;
    assertThat(new double[] {mean.lower(), mean.upper()})
        .containsExactly(new double[] {Math.min(label, far), Math.max(label, far)}, within(1e-9));
    assertThat(estimate.warnings()).isEmpty();
  }

  @Test
  void aWideScaleCostsAnOutcomeWithManyValuesNoWidth() {
    Table table = Table.empty().with("y", normal(50, 3));
    assertSame(
        estimate(table, Model.of("y").withScale("-100.0,100.0")).coefficient("mean"),
        estimate(table, Model.of("y")).coefficient("mean"));
  }
}
