package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.texts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Rows with one key, whose answers are asked and paid for once. */
class SharedAnswersTest {
  /** Five systems answer 400 queries. The first three always return the same passage. */
  private static final int SIZE = 2000;

  private static final int KEYS = 1200;
  private static final Items ITEMS = generate();
  private static final Table EMPTY = Items.without(Items.without(ITEMS.truth(), "y"), "vote");
  private static final Model SAME =
      Model.of("y")
          .withPredictions("w")
          .withSame("query", "passage")
          .withLabelCost(10)
          .withScope(Model.Scope.POOL);
  private static final Model TIERED = SAME.withTiers("column(vote, cost=1)");
  private static final Budget PILOT = Budget.of(800).withPilot(80);

  private static int key(int row) {
    return 3 * (row / 5) + Math.max(0, row % 5 - 2);
  }

  private static Items generate() {
    Random random = new Random(5);
    double[] w = numbers(KEYS, k -> random.nextGaussian());
    double[] y = numbers(KEYS, k -> w[k] + random.nextGaussian() + (k % 3 == 0 ? 2 : 0));
    double[] vote = numbers(KEYS, k -> y[k] + 0.3 * random.nextGaussian());
    return new Items(
        Table.empty()
            .with("id", texts(SIZE, i -> "r" + i))
            .with("system", texts(SIZE, i -> "s" + i % 5))
            .with("query", texts(SIZE, i -> "q" + i / 5))
            .with("passage", texts(SIZE, i -> "p" + key(i) % 3))
            .with("w", numbers(SIZE, i -> w[key(i)]))
            .with("vote", numbers(SIZE, i -> vote[key(i)]))
            .with("y", numbers(SIZE, i -> y[key(i)])));
  }

  private static List<Integer> keys(Table rows) {
    return cells(rows, "id").stream().map(id -> key(Integer.parseInt(id.substring(1)))).toList();
  }

  private static Study piloted(Model model) {
    return ITEMS.answer(PCAL.study(EMPTY, model).plan(PILOT));
  }

  @Test
  void aKeyIsAskedAndPaidForOnceWhateverTheTablesOrder() {
    Study pilot = PCAL.study(EMPTY, TIERED).plan(PILOT);
    assertThat(keys(pilot.worklist(1))).hasSize(80).doesNotHaveDuplicates();
    assertThat(pilot.status().spent()).isEqualTo(800);
    assertThat(pilot.status().outstanding()).isEqualTo(80);
    assertThat(pilot.status().pilot()).isEqualTo(80);
    assertThat(cells(PCAL.study(Items.shuffled(EMPTY), TIERED).plan(PILOT).worklist(1), "id"))
        .isEqualTo(cells(pilot.worklist(1), "id"));

    Study study = ITEMS.answer(pilot).plan(Budget.of(1500).withCap("label", 60));
    Table wave = study.worklist(2);
    int labels = Items.where(wave, "ask", "label").size();
    assertThat(keys(wave))
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(keys(pilot.worklist(1)));
    assertThat(labels).isEqualTo(60);
    assertThat(study.ledger().waves().get(1).spend())
        .isCloseTo(wave.size() + 9 * labels, within(1e-9));
    Study done = ITEMS.answer(study);
    assertThat(done.status().outstanding()).isZero();
    Items.assertSame(PCAL.resume(EMPTY, TIERED, done.ledger()).estimate(0.9), done.estimate(0.9));
  }

  @Test
  void aPilotGivesTheRatioEstimateOfASampleOfKeys() {
    Study pilot = piloted(SAME.withLearner("none"));
    Set<Integer> drawn = Set.copyOf(keys(pilot.worklist(1)));
    double[] y = ITEMS.truth().numbers("y");
    int[] rows = IntStream.range(0, SIZE).filter(i -> drawn.contains(key(i))).toArray();
    double mean = Arrays.stream(rows).mapToDouble(i -> y[i]).average().orElseThrow();
    Map<Integer, Double> totals = new HashMap<>();
    Arrays.stream(rows).forEach(i -> totals.merge(key(i), y[i] - mean, Double::sum));
    double squares = totals.values().stream().mapToDouble(t -> t * t).sum();
    double error = Math.sqrt((1 - 80.0 / KEYS) * squares * 80 / 79) / rows.length;

    Coefficient found = pilot.estimate(0.9).coefficients().get(0);

    assertThat(found.estimate()).isCloseTo(mean, within(1e-9));
    assertThat(found.stdError()).isCloseTo(error, within(0.02 * error));
  }

  @Test
  void aSharedLabelCountsOnce() {
    Estimate alone = piloted(SAME.withLearner("none")).estimate(0.9);
    assertThat(alone.labels()).isEqualTo(80);
    assertThat(alone.effectiveLabels()).isCloseTo(80, within(1e-6));
    Study few = ITEMS.answer(PCAL.study(EMPTY, SAME).plan(Budget.of(80).withPilot(8)));
    assertThat(few.estimate(0.9).warnings()).anyMatch(text -> text.contains("than 10 keys hold"));
  }

  @Test
  void anErrorThatNoLabelShowedWouldHoldForAllRowsOfItsKey() {
    // A judge is right on every label. Writing each row out ten times must not shorten the
    // interval.
    double[] widths = new double[2];
    for (int copies : new int[] {1, 10}) {
      int size = 600 * copies;
      Table table =
          Table.empty()
              .with("key", texts(size, i -> "k" + i % 600))
              .with("w", numbers(size, i -> i % 2))
              .with("y", numbers(size, i -> i % 600 % 7 == 0 ? i % 2 : Double.NaN));
      Coefficient found =
          PCAL.estimate(table, SAME.withSame("key"), Analysis.at(0.95)).coefficients().get(0);
      widths[copies / 10] = found.upper() - found.lower();
    }
    assertThat(widths[1]).isCloseTo(widths[0], within(0.1 * widths[0]));
  }

  @Test
  void aKeyIsWorthMoreByTheRowsThatItInforms() {
    // Three equal rows count nine times in one mean's variance, and three times in three means'.
    assertThat(preferenceForLargeKeys(SAME)).isBetween(2.6, 3.4);
    assertThat(preferenceForLargeKeys(SAME.withTarget("mean(by=system)"))).isBetween(1.5, 2.0);
  }

  private static double preferenceForLargeKeys(Model model) {
    Study pilot = ITEMS.answer(PCAL.study(EMPTY, model).plan(Budget.of(2000).withPilot(200)));
    double[] sums = new double[2];
    double[] counts = new double[2];
    for (Ledger.Entry entry : pilot.plan(Budget.of(4000)).ledger().entries()) {
      if (entry.pilot()) {
        int large = key(Integer.parseInt(entry.id().substring(1))) % 3 == 0 ? 1 : 0;
        sums[large] += 1 / 6.0 + 5 / 6.0 * entry.probabilities().get(0);
        counts[large]++;
      }
    }
    return sums[1] / counts[1] / (sums[0] / counts[0]);
  }

  @Test
  void aWaveEscalatesByKeyWithinItsBudget() {
    Study first =
        piloted(TIERED).plan(Budget.of(2000).withEscalation(true).withLeastLabels("system", 20));
    Study second = ITEMS.answer(ITEMS.answer(first).plan(Budget.remaining()));
    List<Integer> voted = keys(second.worklist(2));
    List<Integer> labelled = keys(second.worklist(3));
    assertThat(voted).doesNotHaveDuplicates().containsAll(labelled);
    assertThat(labelled).doesNotHaveDuplicates();
    assertThat(labelled.stream().filter(key -> key % 3 == 2)).hasSizeGreaterThanOrEqualTo(20);
    assertThat(second.status().spent() - 800)
        .isCloseTo(voted.size() + 9 * labelled.size(), within(1e-9))
        .isBetween(1990.0, 2000.0);
    PCAL.resume(EMPTY, TIERED, second.ledger());
  }

  @Test
  void anAnswerMayComeUnderAnyRowOfItsKeyButOnlyOneCounts() {
    Study pilot = PCAL.study(EMPTY, SAME).plan(PILOT);
    Set<Integer> drawn = Set.copyOf(keys(pilot.worklist(1)));
    int[] rows = IntStream.range(0, SIZE).filter(i -> drawn.contains(key(i))).toArray();
    Table everyRow = Items.without(ITEMS.truth().select(rows), "vote");
    Study recorded = pilot.record(everyRow);
    assertThat(recorded.ledger().entries())
        .filteredOn(entry -> !entry.answers().isEmpty())
        .hasSize(80);
    Items.assertSame(recorded.estimate(0.9), ITEMS.answer(pilot).estimate(0.9));
    assertRefused(
        () -> pilot.record(everyRow.with("y", numbers(rows.length, i -> i))), "give both");
  }

  @Test
  void aTableMayHoldAKeysLabelOnOneRowOrOnAll() {
    Table table = Items.without(ITEMS.truth(), "vote");
    double[] y = table.numbers("y");
    Table all = table.with("y", numbers(SIZE, i -> key(i) % 7 == 0 ? y[i] : Double.NaN));
    Table one =
        table.with("y", numbers(SIZE, i -> key(i) % 7 == 0 && i % 5 >= 2 ? y[i] : Double.NaN));
    Estimate expected = PCAL.estimate(all, SAME, Analysis.at(0.9));
    Items.assertSame(PCAL.estimate(one, SAME, Analysis.at(0.9)), expected);
    Items.assertSame(PCAL.study(one, SAME).estimate(0.9), expected);
    double[] labels = one.numbers("y");
    Table chances =
        one.with("p", numbers(SIZE, i -> Double.isNaN(labels[i]) ? Double.NaN : 172.0 / KEYS));
    Items.assertSame(PCAL.estimate(chances, SAME, Analysis.at(0.9), "p"), expected);
    Table differing = all.with("y", numbers(SIZE, i -> key(i) % 7 == 0 ? i : Double.NaN));
    assertRefused(() -> PCAL.estimate(differing, SAME, Analysis.at(0.9)), "make them agree");
  }

  @Test
  void labelsOnRandomRowsAreNoRandomSampleOfKeys() {
    Random random = new Random(2);
    double[] y = ITEMS.truth().numbers("y");
    Table rows =
        Table.empty()
            .with("key", texts(SIZE, i -> "k" + key(i)))
            .with("y", numbers(SIZE, i -> random.nextDouble() < 0.1 ? y[i] : Double.NaN));
    assertThat(PCAL.estimate(rows, Model.of("y").withSame("key"), Analysis.at(0.9)).warnings())
        .anyMatch(
            warning -> warning.contains("random sample") && warning.contains("number of rows"));
  }

  @Test
  void aBacktestRunsTheSameStudyInBothScopes() {
    Backtest runs =
        Backtest.of(80, 1500).withMethods(Method.PCAL).withRepetitions(30).withLevel(0.9);
    for (Model model :
        List.of(TIERED, SAME.withScope(Model.Scope.POPULATION).withCluster("query"))) {
      BacktestReport.Result result = PCAL.backtest(ITEMS.truth(), model, runs).results().get(0);
      assertThat(result.coverage()).isGreaterThan(0.75);
      assertThat(result.meanSpend()).isBetween(1490.0, 1500.0);
    }
  }

  @Test
  void wholeClustersPayForEachOfTheirKeysOnce() {
    Study pilot =
        PCAL.study(EMPTY, SAME.withCluster("query").withWholeClusters(true))
            .plan(Budget.of(900).withPilot(90));
    assertThat(keys(pilot.worklist(1))).hasSize(90).doesNotHaveDuplicates();
    assertThat(Set.copyOf(cells(pilot.worklist(1), "query"))).hasSize(30);
    assertThat(pilot.status().spent()).isEqualTo(900);
  }

  @Test
  void refusesWhatCannotGoWithIt() {
    Model population = SAME.withScope(Model.Scope.POPULATION);
    assertRefused(() -> PCAL.study(EMPTY, SAME.withEstimator("paper")), "--same");
    assertRefused(() -> PCAL.study(EMPTY, SAME.withStrata("system")), "--strata", "--same");
    assertRefused(
        () -> PCAL.study(EMPTY, population.withCluster("system")), "--cluster query,system");
    PCAL.study(EMPTY, population.withCluster("query,system"));
    Table twoJudges = EMPTY.with("w2", numbers(SIZE, i -> i));
    Model compared = SAME.withPredictions("w", "w2");
    assertRefused(
        () -> PCAL.study(twoJudges, compared.withTiers("preference")), "'w2'", "--tier none");
    assertThat(PCAL.study(twoJudges, compared).model().settings())
        .containsEntry("tier", List.of("none"));
    assertRefused(() -> PCAL.study(ITEMS.truth(), SAME.withSame("y")), "has to be bought");
    Ledger ledger = piloted(SAME).ledger();
    assertRefused(
        () -> PCAL.resume(EMPTY, SAME.withSame("query"), ledger), "--same", "cannot change");
  }
}
