package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.Items.ASKED;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.pcal.api.Learner;
import org.pcal.api.Table;

class BacktestTest {
  private static final Table TABLE = Items.without(Items.of(2000).truth(), "preference");
  private static final Model MEAN = DERIVED.withFormula("y").withScope(Model.Scope.POOL);
  private static final Backtest RUNS = Backtest.of(150, 1500).withLevel(0.9);

  /** Three binomial standard errors either side of 0.9, for 200 repetitions. */
  private static void assertCovers(BacktestReport.Result result) {
    assertThat(result.coverage()).isBetween(0.836, 0.964);
    assertThat(result.maxSpend()).isLessThanOrEqualTo(result.budget());
  }

  @Test
  void everyMethodCoversAndLabelsAloneHaveTheTextbookWidth() {
    List<BacktestReport.Result> results = PCAL.backtest(TABLE, MEAN, RUNS).results();

    double[] y = TABLE.numbers("y");
    double mean = Arrays.stream(y).average().orElseThrow();
    double variance = Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum() / (y.length - 1);
    assertThat(results).extracting(BacktestReport.Result::method).containsExactly(Method.values());
    assertThat(results).allSatisfy(BacktestTest::assertCovers);
    assertThat(results.get(0).truth()).isCloseTo(mean, within(1e-12));
    assertThat(results.get(0).meanWidth())
        .isCloseTo(2 * 1.645 * Math.sqrt(variance * (1.0 / 300 - 1.0 / 2000)), withinPercentage(2));
    assertThat(results.get(1).meanWidth()).isLessThan(0.8 * results.get(0).meanWidth());
    assertThat(results.get(4).meanWidth()).isLessThan(results.get(2).meanWidth());
  }

  @Test
  void anInterruptEndsTheWorkOnEveryThread() {
    Thread caller = Thread.currentThread();
    Set<Thread> workers = ConcurrentHashMap.newKeySet();
    AtomicInteger fits = new AtomicInteger();
    Model interrupting =
        MEAN.withLearner(
            (features, target, weights, seed) -> {
              workers.add(Thread.currentThread());
              if (fits.incrementAndGet() == 3) {
                caller.interrupt();
              }
              return rows -> new double[rows.size()];
            });
    Backtest endless = RUNS.withRepetitions(1_000_000);
    Study piloted = PCAL.study(Items.of(2000).withPilot(100), interrupting);
    List<Runnable> works =
        List.of(
            () -> piloted.plan(Budget.of(1000)),
            () -> PCAL.withThreads(1).backtest(TABLE, interrupting, endless),
            () -> PCAL.withThreads(2).backtest(TABLE, interrupting, endless));
    for (Runnable work : works) {
      fits.set(0);
      assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).as("the caller stays interrupted").isTrue();
      assertThat(workers.stream().filter(worker -> !worker.equals(caller)))
          .flatMap(worker -> List.of(worker.getStackTrace()))
          .noneMatch(frame -> frame.getClassName().startsWith("org.pcal"));
    }
    assertThat(workers).hasSizeGreaterThan(1);
  }

  @Test
  void aLearnerThatReturnsNoiseCostsNeitherCoverageNorWidth() {
    Learner noise =
        (features, target, weights, seed) ->
            rows ->
                Items.numbers(
                    rows.size(),
                    i -> {
                      double sum =
                          Arrays.stream(rows.columns()).mapToDouble(column -> column[i]).sum();
                      return 4 * new SplittableRandom(seed + Double.hashCode(sum)).nextGaussian();
                    });
    List<BacktestReport.Result> results =
        PCAL.backtest(
                TABLE, MEAN.withLearner(noise), RUNS.withMethods(Method.LABEL_ONLY, Method.PCAL))
            .results();

    assertCovers(results.get(1));
    assertThat(results.get(1).meanWidth())
        .isCloseTo(results.get(0).meanWidth(), withinPercentage(5));
  }

  @Test
  void almostPerfectPredictionsDoNotGiveAnIntervalOfNoWidth() {
    // Nearly half of all studies see none of the five misses.
    double[] guess = Items.numbers(2000, i -> i % 2);
    Table table =
        Table.empty()
            .with("w1", guess)
            .with("y", Items.numbers(2000, i -> i % 400 == 0 ? 1 : guess[i]));
    Model model = Model.of("y").withPredictions("w1").withLabelCost(10).withScope(Model.Scope.POOL);

    assertThat(
            PCAL.backtest(table, model, RUNS.withMethods(Method.PCAL)).results().get(0).coverage())
        .isGreaterThan(0.875);
  }

  @Test
  void threeWavesCoverAPopulationsSlope() {
    Backtest waves = RUNS.withMethods(Method.PCAL).withWaves(3).withRows(1500);
    assertThat(PCAL.backtest(TABLE, ASKED, waves).results())
        .hasSize(2)
        .allSatisfy(BacktestTest::assertCovers);
  }

  @Test
  void theTrapIsReportedOnlyWhenJudgesErrAndLabelsAreDerived() {
    // The lower prediction is usually the closer, so wrong answers push the estimate up.

    Backtest runs = Backtest.of(300, 3000).withMethods(Method.PCAL).withRepetitions(40);
    Table blind =
        TABLE.with("w1", new double[2000]).with("w2", Items.numbers(2000, i -> 7 + i % 3));

    assertThat(PCAL.backtest(blind, MEAN, runs.withPreferenceError(0.25)).warnings())
        .anyMatch(w -> w.contains("disagree"));
    assertThat(
            PCAL.backtest(blind, MEAN.withTiers("preference"), runs.withPreferenceError(0.25))
                .warnings())
        .noneMatch(w -> w.contains("disagree"));
  }

  @Test
  void threadsChangeNothing() {
    Backtest few = RUNS.withRepetitions(8).withPreferenceError(0.1);
    assertThat(PCAL.withThreads(3).backtest(TABLE, ASKED, few).results())
        .isEqualTo(PCAL.withThreads(1).backtest(Items.shuffled(TABLE), ASKED, few).results());
  }

  @Test
  void whatCannotBeReplayedIsNamed() {
    assertRefused(
        () -> PCAL.backtest(Items.of(100).withPilot(60), MEAN, RUNS), "fully labelled", "40 rows");
    assertRefused(() -> PCAL.backtest(TABLE, MEAN, Backtest.of(3000, 100)), "pilot", "2000");
    assertRefused(() -> PCAL.backtest(TABLE, MEAN, Backtest.of(50, 5)), "too small for one label");
    assertRefused(() -> PCAL.backtest(TABLE, MEAN, RUNS.withRows(500)), "scope pool");
  }
}
