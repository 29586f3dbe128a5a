package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.Items.ASKED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.where;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;

/** The constrained optimizer and the draw together keep a wave's limits. */
class LimitsTest {
  private static final Items ITEMS = Items.of(4000);
  private static final Table TABLE = ITEMS.withPilot(300);

  @ParameterizedTest
  @ValueSource(strings = {"pooled", "paper"})
  void everyDrawKeepsACapAndSpendsTheRestOnPreferences(String estimator) {
    for (int seed = 0; seed < 5; seed++) {
      Model model = ASKED.withEstimator(estimator).withSeed(seed);
      Study study = PCAL.study(TABLE, model).plan(Budget.of(3000).withCap("label", 100));
      assertThat(labels(study.worklist(1))).isBetween(80, 100);
      assertThat(study.status().spent()).isBetween(2990.0, 3000.0);
    }
  }

  @Test
  void aTiersBudgetLeavesTheRestToLabels() {
    Study study = PCAL.study(TABLE, ASKED).plan(Budget.of(3000).withTierBudget("preference", 350));
    assertThat(cells(study.worklist(1), "fill_in"))
        .filteredOn(wanted -> wanted.contains("preference"))
        .hasSizeBetween(330, 350);
    assertThat(study.status().spent()).isBetween(2990.0, 3000.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {900, 2000})
  void everyGroupGetsItsLabelsIfTheBudgetAllows(int budget) {
    for (int seed = 0; seed < 5; seed++) {
      Study study =
          PCAL.study(TABLE, ASKED.withSeed(seed)).plan(Budget.of(budget).withLeastLabels("g", 30));
      for (String group : List.of("a", "b", "rare")) {
        assertThat(labels(where(study.worklist(1), "g", group))).isGreaterThanOrEqualTo(30);
      }
      assertThat(study.status().spent()).isLessThanOrEqualTo(budget);
    }
  }

  @Test
  void limitedWavesGiveUnbiasedEstimates() {
    Model model = ASKED.withFormula("y").withScope(Model.Scope.POOL);
    Budget budget = Budget.of(2000).withCap("label", 120).withLeastLabels("g", 30);
    double truth =
        PCAL.estimate(ITEMS.truth(), model, Analysis.at(0.9)).coefficient("mean").estimate();
    int runs = 30;
    double sum = 0;
    double squares = 0;
    for (int seed = 0; seed < runs; seed++) {
      Study pilot =
          PCAL.study(ITEMS.withPilot(0), model.withSeed(seed)).plan(Budget.of(1000).withPilot(100));
      Coefficient mean =
          ITEMS.answer(ITEMS.answer(pilot).plan(budget)).estimate(0.9).coefficient("mean");
      double z = (mean.estimate() - truth) / mean.stdError();
      sum += z;
      squares += z * z;
    }
    assertThat(sum / Math.sqrt(runs)).isCloseTo(0, within(3.0));
    // The 0.1% and 99.9% points of chi-squared with 30 degrees of freedom.
    assertThat(squares).isBetween(11.6, 59.7);
  }

  @Test
  void withoutLimitsItIsAsGoodAsTheClosedForm() {
    assertThat(effectiveLabels("constrained"))
        .isCloseTo(effectiveLabels("exact"), withinPercentage(10));
  }

  @Test
  void impossibleLimitsAreNamed() {
    Study study = PCAL.study(TABLE, ASKED);
    assertRefused(
        () -> study.plan(Budget.of(3000).withCap("label", 50).withLeastLabels("g", 30)),
        "cap of 50 on label",
        "30 labels");
    assertRefused(() -> study.plan(Budget.of(500).withLeastLabels("g", 30)), "budget", "30 labels");
  }

  private static double effectiveLabels(String optimizer) {
    return ITEMS.run(TABLE, ASKED.withOptimizer(optimizer), 4000).effectiveLabels();
  }

  private static int labels(Table worklist) {
    return where(worklist, "ask", "label").size();
  }
}
