package org.pcal.eif.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Pools;

/**
 * A tier costs 1 and a label 9 more. Of 1,000 rows, the tier's answer leaves 200 in doubt and
 * reassures on 800, and one row stands for each kind.
 */
class LookaheadTest {
  private static final double[] WEIGHTS = {200, 800};
  private static final double[][] NO_PAST = new double[2][2];

  private static Lookahead lookahead(double tier, double doubtful, double safe, double[][] past) {
    double label = 0.2 * doubtful + 0.8 * safe;
    double[][][] gains = {{{tier, tier}, {label, label}}, {{0, 0}, {doubtful, safe}}};
    var rows = Pools.rows(2, 1, 9);
    double[][][] prices = {rows.prices(), rows.prices()};
    return new Lookahead(rows, gains, prices, WEIGHTS, past);
  }

  private static void assertProbabilities(Lookahead.Plan plan, double tier, double... labels) {
    assertThat(plan.probabilities()[0]).containsExactly(new double[] {tier, tier}, within(1e-3));
    assertThat(plan.probabilities()[1]).containsExactly(labels, within(1e-3));
  }

  @Test
  void eachStageFollowsTheSquareRootRuleIfNoLabelIsBoundByTheTier() {
    // The rates √(gain/price) are 4, 2 and 1, which cost 4000 + 3600 + 7200 at a scale of 1.
    Lookahead lookahead = lookahead(16, 36, 9, NO_PAST);
    Lookahead.Plan plan = lookahead.plan(Allowance.of(1480), 0, 0);
    assertProbabilities(plan, 0.4, 0.2, 0.1);
    assertThat(lookahead.price(plan, 0)).isCloseTo(400, withinPercentage(0.1));
    assertThat(lookahead.labels(plan)).isCloseTo(120, withinPercentage(0.1));
  }

  /** The doubtful rows' gains make none, those alone, and then all labels come with the tier. */
  @ParameterizedTest
  @ValueSource(doubles = {16, 1, 0.01})
  void thePlanHasTheLeastVarianceThatASearchFinds(double tier) {
    double budget = 1000;
    double least = Double.POSITIVE_INFINITY;
    for (int a = 1; a <= 500; a++) {
      for (int b = 1; b <= a; b++) {
        double answer = a / 1000.0;
        double doubt = b / 1000.0;
        double safe = Math.min(answer, (budget - 1000 * answer - 1800 * doubt) / 7200);
        double variance =
            1000 * tier * (1 / answer - 1) + 200 * 36 * (1 / doubt - 1) + 800 * 4 * (1 / safe - 1);
        least = safe > 0 ? Math.min(least, variance) : least;
      }
    }
    Lookahead lookahead = lookahead(tier, 36, 4, NO_PAST);
    Lookahead.Plan plan = lookahead.plan(Allowance.of(budget), 0, 0);
    assertThat(lookahead.price(plan, 0) + lookahead.price(plan, 1))
        .isCloseTo(budget, withinPercentage(0.1));
    assertThat(lookahead.variance(plan.probabilities())).isCloseTo(least, withinPercentage(0.1));
  }

  @Test
  void aCapOnLabelsMovesTheMoneyToTheTier() {
    Allowance capped =
        new Allowance(1480, List.of(new Allowance.Cap("labels", 2, 90, false)), 0, List.of());
    Lookahead lookahead = lookahead(16, 36, 9, NO_PAST);
    Lookahead.Plan plan = lookahead.plan(capped, 0, 0);
    assertThat(lookahead.labels(plan)).isCloseTo(90, withinPercentage(0.5));
    assertThat(lookahead.price(plan, 0)).isCloseTo(1480 - 9 * 90, withinPercentage(0.5));
  }

  @Test
  void aLaterRoundKeepsWhatWasBoughtAndStaysUnderTheTiersProbability() {
    double[][] past = {{0.3, 0.3}, {0.05, 0.05}};
    // The doubtful rows would take 0.4. They stop at 0.3, which costs 450, and the rest take 1,080.
    Lookahead lookahead = lookahead(16, 36, 9, past);
    Lookahead.Plan plan = lookahead.plan(Allowance.of(1530), 1, 0);
    assertProbabilities(plan, 0.3, 0.3, 0.2);
    assertThat(Arrays.stream(lookahead.allocation(plan)[1]).sum())
        .isCloseTo(1530, withinPercentage(0.1));
  }

  @Test
  void theFloorHoldsWhereNothingIsToBeGained() {
    assertProbabilities(
        lookahead(16, 36, 0, NO_PAST).plan(Allowance.of(400 + 360 + 360), 0, 0.05), 0.4, 0.2, 0.05);
  }
}
