package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.texts;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Designs and forecasts aim at the width that an interval will have, unseen errors included. */
class DesignedWidthTest {
  private static final int SIZE = 2400;
  private static final double[] RATES = {0, 0, 0.05, 0.3, 0.6, 0.95, 1, 1};

  /** Two models m on questions q in eight groups g. The judge is sure of some groups only. */
  private static final Table TABLE = generate();

  private static final Model MODEL = Model.of("y").withPredictions("w").withLabelCost(1);

  private static int group(int row) {
    return row / 2 % RATES.length;
  }

  private static Table generate() {
    Random random = new Random(3);
    double[] y = numbers(SIZE, i -> random.nextDouble() < RATES[group(i)] ? 1 : 0);
    double[] w = numbers(SIZE, i -> random.nextDouble() < 0.15 ? RATES[group(i)] : y[i]);
    return Table.empty()
        .with("q", texts(SIZE, i -> "q" + i / 2))
        .with("m", texts(SIZE, i -> "m" + i % 2))
        .with("g", texts(SIZE, i -> "g" + group(i)))
        .with("w", w)
        .with("y", y);
  }

  private static Table labelled(IntPredicate rows) {
    double[] y = TABLE.numbers("y");
    return TABLE.with("y", numbers(SIZE, i -> rows.test(i) ? y[i] : Double.NaN));
  }

  private static DoubleSummaryStatistics chances(Study study) {
    return study.ledger().entries().stream()
        .mapToDouble(entry -> entry.probabilities().get(0))
        .summaryStatistics();
  }

  @Test
  void aDesignThatWouldStarveSmallGroupsIsNotDrawn() {
    Model cells = MODEL.withFormula("y ~ g + g:m - 1").withCluster("q").withWholeClusters(true);
    Study study = PCAL.study(labelled(i -> i < 64), cells).plan(Budget.of(64));
    assertThat(study.warnings()).anyMatch(warning -> warning.contains("labels uniformly"));
    assertThat(chances(study).getMin()).isCloseTo(chances(study).getMax(), within(1e-12));
  }

  @Test
  void withEnoughLabelsTheSameJudgeGetsItsDesign() {
    Study study = PCAL.study(labelled(i -> i < 320), MODEL).plan(Budget.of(600));
    assertThat(study.warnings()).noneMatch(warning -> warning.contains("labels uniformly"));
    assertThat(chances(study).getMax()).isGreaterThan(2 * chances(study).getMin());
  }

  private static double forecast(Advice advice, Method method, String coefficient) {
    return advice.forecasts().stream()
        .filter(each -> each.method() == method && each.coefficient().equals(coefficient))
        .findFirst()
        .orElseThrow()
        .width();
  }

  @Test
  void aGroupOfAllOnesIsForecastWilsonsWidth() {
    Question question = Question.at(0.95).withBudgets(240);
    Advice advice = PCAL.advise(labelled(i -> i < 160), MODEL.withTarget("mean(by=g)"), question);
    double square = 1.96 * 1.96;
    double wilson = square / (400 / 8.0 + square);
    assertThat(forecast(advice, Method.LABEL_ONLY, "g[g7]")).isCloseTo(wilson, withinPercentage(2));
    assertThat(forecast(advice, Method.PCAL, "g[g7]")).isBetween(0.8 * wilson, 2 * wilson);
  }

  @Test
  void aGroupThatThePilotMissedIsForecastLikeTheOthers() {
    Table table = labelled(i -> i < 160 && group(i) != 4);
    Advice advice =
        PCAL.advise(table, MODEL.withTarget("mean(by=g)"), Question.at(0.95).withBudgets(240));
    assertThat(forecast(advice, Method.LABEL_ONLY, "g[g4]"))
        .isBetween(
            forecast(advice, Method.LABEL_ONLY, "g[g7]"),
            forecast(advice, Method.LABEL_ONLY, "g[g3]"));
  }

  @Test
  void aLeastNumberOfLabelsInUnequalClustersLeavesTheWeightsUnbiased() {
    // Clusters of 1 to 6 rows. The rare group's 63 rows fill three clusters of each size.
    int[] clusters = new int[630];
    for (int cluster = 0, row = 0; row < clusters.length; cluster++) {
      for (int member = 0; member <= cluster % 6; member++) {
        clusters[row++] = cluster;
      }
    }
    Table table =
        Table.empty()
            .with("id", numbers(630, i -> i))
            .with("c", numbers(630, i -> clusters[i]))
            .with("g", texts(630, i -> i >= 567 ? "rare" : "usual"))
            .with("y", numbers(630, i -> i < 21 ? i % 4 : Double.NaN));
    Model model = Model.of("y").withCluster("c").withWholeClusters(true).withLabelCost(1);
    int runs = 300;
    double total = 0;
    for (int seed = 0; seed < runs; seed++) {
      Study study = PCAL.study(table, model.withLearner("none").withSeed(seed));
      for (Ledger.Entry entry :
          study.plan(Budget.of(60).withLeastLabels("g", 12)).ledger().entries()) {
        total += Double.parseDouble(entry.id()) >= 567 ? 1 / entry.probabilities().get(0) : 0;
      }
    }
    // One run's Horvitz-Thompson total has a standard deviation near 27.
    assertThat(total / runs).isCloseTo(63, within(3 * 27 / Math.sqrt(runs)));
  }
}
