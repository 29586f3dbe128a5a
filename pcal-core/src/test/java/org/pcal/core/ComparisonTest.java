package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.texts;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Pairs, ranks, references and the confusion matrix. */
class ComparisonTest {
  private static final int SIZE = 4000;
  private static final double[] MEANS = {0, 0.105, 0.02, 1};
  private static final Model GROUPS = Model.of("y").withTarget("mean(by=g)");
  private static final Analysis WALD = Analysis.at(0.95).withInterval("wald");

  /** Four groups of 1,000, each with exactly its mean and a variance of 1. */
  private static final Table BALANCED =
      Table.empty()
          .with("g", texts(SIZE, i -> "abcd".substring(i % 4, i % 4 + 1)))
          .with("x", numbers(SIZE, i -> i / 8 % 3))
          .with("y", numbers(SIZE, i -> MEANS[i % 4] + (i / 4 % 2 == 0 ? 1 : -1)));

  @Test
  void equalIndependentGroupsGetTukeysIntervals() {
    List<Comparison.Pair> pairs = PCAL.estimate(BALANCED, GROUPS, WALD).compare().pairs();
    assertThat(pairs).hasSize(6);
    Comparison.Pair first = pairs.get(0);
    assertThat(first.name()).isEqualTo("g[a] - g[b]");
    assertThat(first.estimate()).isCloseTo(-0.105, within(1e-12));
    assertThat(first.stdError()).isCloseTo(Math.sqrt(0.002), within(1e-9));
    // R 4.2: qtukey(0.95, 4, Inf) / sqrt(2).
    assertThat((first.upper() - first.estimate()) / first.stdError())
        .isCloseTo(2.569, within(0.02));
    assertThat(first.pValue()).isCloseTo(0.01888, within(1e-4));
    // The pairs with d go first, which leaves three groups: ptukey(0.105 * sqrt(1000), 3, Inf).
    assertThat(first.adjustedPValue()).isCloseTo(0.0494, within(0.003));
    assertThat(pairs.get(1).adjustedPValue()).isCloseTo(pairs.get(1).pValue(), within(0.01));
    assertThat(pairs.get(2).adjustedPValue()).isBetween(pairs.get(2).pValue(), 1e-50);
  }

  @Test
  void aRankCountsWhatIsSurelyAboveAndBelow() {
    assertThat(PCAL.estimate(BALANCED, GROUPS, WALD).compare().ranks())
        .extracting(
            Comparison.Rank::name,
            Comparison.Rank::rank,
            Comparison.Rank::lower,
            Comparison.Rank::upper)
        .containsExactly(
            tuple("g[d]", 1, 1, 1),
            tuple("g[b]", 2, 2, 4),
            tuple("g[c]", 3, 2, 4),
            tuple("g[a]", 4, 2, 4));
  }

  @Test
  void aGroupWithoutLabelsMayHaveAnyRank() {
    Table table = set(BALANCED, "y", i -> i % 4 == 2 || i > 2000, "");
    Comparison comparison = PCAL.estimate(table, GROUPS, Analysis.at(0.95)).compare();
    assertThat(comparison.ranks().get(0))
        .extracting(Comparison.Rank::name, Comparison.Rank::upper)
        .containsExactly("g[d]", 2);
    assertThat(comparison.ranks().get(3))
        .isEqualTo(new Comparison.Rank("g[c]", Double.NaN, 4, 1, 4));
    assertThat(comparison.pairs().get(1).adjustedPValue()).isNaN();
    assertThat(comparison.pairs().get(0).adjustedPValue()).isBetween(0.0, 1.0);
  }

  @Test
  void aCategorysReferenceIsWorthZero() {
    Estimate estimate = PCAL.estimate(BALANCED, Model.of("y ~ g + x"), WALD);
    assertThat(estimate.contrast("g[d] - g[a]").lower())
        .isCloseTo(estimate.coefficient("g[d]").lower(), within(1e-12));
    assertThat(estimate.compare("g").ranks())
        .extracting(Comparison.Rank::name)
        .containsExactly("g[d]", "g[b]", "g[c]", "g[a]");
    assertRefused(() -> estimate.compare("h"), "no coefficient 'h'");
    assertRefused(() -> estimate.compare("x"), "only 'x'");
  }

  @Test
  void aLeaderboardRanksItsReferenceButNotItsCovariates() {
    Random random = new Random(1);
    List<String> players = List.of("m-0", "m-1", "m-2");
    Table votes =
        Table.empty()
            .with("a", texts(900, i -> players.get(i % 3)))
            .with("b", texts(900, i -> players.get((i + 1 + i / 3 % 2) % 3)))
            .with("length", numbers(900, i -> random.nextGaussian()))
            .with("y", numbers(900, i -> random.nextDouble() < 0.2 + 0.3 * (i % 3) ? 1 : 0));
    Model model = Model.of("y ~ length").withTarget("bradley-terry(a, b)");
    Estimate estimate = PCAL.estimate(votes, model, WALD);
    Estimate other =
        PCAL.estimate(votes, model.withTarget("bradley-terry(a, b, reference=m-1)"), WALD);
    assertThat(estimate.compare().ranks())
        .extracting(Comparison.Rank::name)
        .containsExactly("m-2", "m-1", "m-0");
    assertThat(estimate.contrast("m-2 - m-0").stdError())
        .isCloseTo(other.contrast("m-2 - m-0").stdError(), within(1e-8));
  }

  @Test
  void theCovarianceExtendsToContrasts() {
    Estimate estimate = PCAL.estimate(BALANCED, GROUPS, WALD);
    double[][] covariance =
        estimate.covariance(
            List.of(
                estimate.contrast("g[a] - g[b]"),
                estimate.contrast("2 * g[b]"),
                estimate.contrast("sum", theta -> theta[0] + theta[1])));
    assertThat(Arrays.copyOf(covariance[4], 6))
        .containsExactly(new double[] {0.001, -0.001, 0, 0, 0.002, -0.002}, within(1e-12));
    assertThat(covariance[6][0]).isNaN();
    assertThat(covariance[6][6]).isCloseTo(0.002, within(1e-9));
  }

  @Test
  void quantilesByGroupAreThoseOfEachGroupAlone() {
    Random random = new Random(2);
    Table table =
        set(
            BALANCED.with("y", numbers(SIZE, i -> i % 4 + random.nextGaussian())),
            "y",
            i -> i >= 1200,
            "");
    Model median = Model.of("y").withLearner("none").withTarget("quantile(0.75)");
    Estimate together = PCAL.estimate(table, median.withTarget("quantile(0.75, by=g)"), WALD);
    for (String group : List.of("a", "d")) {
      Coefficient alone =
          PCAL.estimate(Items.where(table, "g", group), median, WALD).coefficient("quantile");
      Coefficient own = together.coefficient("g[" + group + "]");
      assertThat(own.estimate()).isEqualTo(alone.estimate());
      assertThat(own.upper() - own.lower()).isCloseTo(alone.upper() - alone.lower(), within(0.02));
    }
  }

  @Test
  void aBacktestCountsTheRunsInWhichAllPairsCover() {
    Random random = new Random(3);
    Table table = BALANCED.with("y", numbers(SIZE, i -> random.nextGaussian()));
    Model model = GROUPS.withLabelCost(1).withScope(Model.Scope.POOL);
    Backtest backtest =
        Backtest.of(200, 200).withMethods(Method.LABEL_ONLY).withLevel(0.8).withRepetitions(300);
    BacktestReport pairs = PCAL.backtest(table, model, backtest.withPairs());
    assertThat(pairs.results()).hasSize(10);
    Backtest named = backtest.withRepetitions(1).withPairs("g[a]", "g[b]").withRanks();
    assertThat(PCAL.backtest(table, model, named).results()).hasSize(5);
    assertThat(pairs.results().get(4).coefficient()).isEqualTo("g[a] - g[b]");
    assertThat(pairs.results().get(4).coverage()).isGreaterThan(0.9);
    assertThat(pairs.jointCoverages().get(0).coverage()).isCloseTo(0.8, within(0.07));
    BacktestReport ranks = PCAL.backtest(table, model, backtest.withRanks());
    assertThat(ranks.results()).hasSize(4);
    assertThat(ranks.jointCoverages().get(0).coverage())
        .isBetween(pairs.jointCoverages().get(0).coverage(), 0.999);
  }

  @Test
  void theConfusionMatrixIsExactWithEveryLabelAndAgreesWithTheMetricsWithFew() {
    Random random = new Random(4);
    Table table =
        BALANCED.with(
            "model",
            texts(
                SIZE,
                i ->
                    random.nextInt(4) == 0
                        ? "" + "abcd?".charAt(random.nextInt(5))
                        : BALANCED.column("g").text(i)));
    Model model = Model.of("g").withTarget("classifier(model)").withClasses("a", "b", "c", "d");
    Confusion whole = PCAL.estimate(table, model, WALD).confusion().orElseThrow();
    assertThat(whole.chosen()).containsExactly("a", "b", "c", "d", "?");
    for (int k = 0; k < 4; k++) {
      for (int c = 0; c < 5; c++) {
        Table cell =
            Items.where(
                Items.where(table, "g", whole.classes().get(k)), "model", whole.chosen().get(c));
        assertThat(whole.shares().get(k).get(c) * SIZE).isCloseTo(cell.size(), within(1e-4));
      }
    }
    Estimate few = PCAL.estimate(set(table, "g", i -> i >= 400, ""), model, WALD);
    List<Double> row = few.confusion().orElseThrow().shares().get(1);
    assertThat(row.get(1) / row.stream().mapToDouble(Double::doubleValue).sum())
        .isCloseTo(few.coefficient("recall[b]").estimate(), within(0.005));
    assertThat(PCAL.estimate(BALANCED, GROUPS, WALD).confusion()).isEmpty();
  }
}
