package org.pcal.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Method;

/** R's pbinom(c(350, 346, 340), 400, 0.9) is 0.060, 0.015 and 0.001. */
class BacktestAnswerTest {
  @Test
  void theWorstCoverageComesFirstAndThenTheShortestAtTheLargestBudget() {
    assertThat(
            answer(
                result(Method.ACTIVE, 100, 0.1, 0.875),
                result(Method.LABEL_ONLY, 200, 2, 0.9),
                result(Method.ACTIVE, 200, 1.5, 0.9),
                result(Method.PCAL, 200, 1, 0.9)))
        .startsWith(
            "The worst coverage is 87.5% of 400 runs, for the mean of y under active at a budget of"
                + " 100, which is in line with the stated 90%")
        .contains("; at a budget of 200, pcal (")
        .endsWith("for the mean of y, 50% as wide as with labels alone.");
  }

  @Test
  void programsGetTheWorstCoverageWithItsPlace() {
    List<Result> results =
        List.of(result(Method.PCAL, 200, 1, 0.9), result(Method.ACTIVE, 100, 1, 0.875));
    assertThat(new WorstCoverage(results, 0.9).json())
        .isEqualTo(
            Map.of("coefficient", "mean", "method", "active", "coverage", 0.875, "budget", 100.0));
  }

  @Test
  void theLowestOfSeveralMayBeLowerByChance() {
    Result low = result(Method.PCAL, 200, 1, 0.865);
    assertThat(answer(low)).contains("short of the stated 90%");
    assertThat(answer(low, result(Method.ACTIVE, 200, 2, 0.9), result(Method.ACTIVE, 9, 2, 0.9)))
        .contains("in line with the stated 90% for the lowest of 3");
  }

  @Test
  void aWinnerThatMissesOneCoefficientIsSaidToAndTheBestThatCoversIsNamed() {
    List<Result> results =
        List.of(
            result(Method.ACTIVE, 200, 1.5, 0.9),
            result(Method.PCAL, 200, 1, 0.95),
            new Result(Method.PCAL, 200, "b", 0, 1, 0.85, 0, 0, 200, 200, 400));
    assertThat(BacktestAnswer.of(results, List.of("mean", "b"), new Subject("y", "mean", ""), 0.9))
        .contains("85.0% of 400 runs, for b under pcal", "short of the stated 90%")
        .endsWith("the shortest that covered came from active.");
  }

  @Test
  void fewRunsShowNothingOfCoverage() {
    assertThat(answer(new Result(Method.PCAL, 200, "mean", 0, 1, 1, 0, 0, 200, 200, 5)))
        .startsWith("With 5 runs this backtest shows nothing of coverage")
        .doesNotContain("in line");
  }

  @Test
  void runsWithoutAnIntervalHaveNoWinner() {
    assertThat(answer(result(Method.PCAL, 200, Double.NaN, Double.NaN)))
        .isEqualTo("No run gave an interval at a budget of 200.");
  }

  private static String answer(Result... results) {
    return BacktestAnswer.of(List.of(results), List.of("mean"), new Subject("y", "mean", ""), 0.9);
  }

  private static Result result(Method method, double budget, double width, double coverage) {
    return new Result(method, budget, "mean", 0, width, coverage, 0, 0, budget, budget, 400);
  }
}
