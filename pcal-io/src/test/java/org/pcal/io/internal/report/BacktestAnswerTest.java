package org.pcal.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Method;

/** Over 400 runs at level 0.9, two standard errors of a coverage are 0.03. */
class BacktestAnswerTest {
  @Test
  void theShortestAtTheLargestBudgetWins() {
    assertThat(
            answer(
                result(Method.ACTIVE, 100, 0.1, 0.9),
                result(Method.LABEL_ONLY, 200, 2, 0.9),
                result(Method.ACTIVE, 200, 1.5, 0.9),
                result(Method.PCAL, 200, 1, 0.875)))
        .startsWith("At a budget of 200, pcal (")
        .contains(
            "for the mean of y, 50% as wide", "87.5% of 400 runs, in line with the stated 90%");
  }

  @Test
  void aWinnerThatMissesIsSaidToAndTheBestThatCoversIsNamed() {
    assertThat(
            answer(
                result(Method.LABEL_ONLY, 200, 2, 0.9),
                result(Method.ACTIVE, 200, 1.5, 0.9),
                result(Method.PCAL, 200, 1, 0.865)))
        .contains("in only 86.5%", "short of the stated 90%")
        .endsWith("the shortest that covered came from active.");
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
