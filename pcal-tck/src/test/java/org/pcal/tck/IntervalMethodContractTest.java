package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

class IntervalMethodContractTest {
  private static List<String> failures(IntervalMethod method) {
    return Suites.failures(
        new IntervalMethodContract() {
          @Override
          protected IntervalMethod method() {
            return method;
          }
        });
  }

  private static Interval around(RowScores scores, double half) {
    return new Interval(scores.estimate() - half, scores.estimate() + half);
  }

  @Test
  void aSoundMethodPasses() {
    assertThat(failures(RowScores::conventional)).isEmpty();
  }

  @Test
  void aOneSidedQuantileFails() {
    assertThat(failures((scores, level) -> scores.conventional(Math.max(0, 2 * level - 1))))
        .contains("coversANormalMeanAndIsNotFarWiderThanItNeeds");
  }

  @Test
  void ignoringTheLevelFails() {
    assertThat(failures((scores, level) -> around(scores, 2 * scores.stdError())))
        .contains("holdsTheEstimateAndGrowsWithTheLevel");
  }

  @Test
  void aMarginInTheOutcomesUnitsFails() {
    assertThat(
            failures(
                (scores, level) ->
                    around(scores, scores.critical(level) * scores.stdError() + 0.01)))
        .containsExactly("followsTheUnitsAndTheOrigin");
  }

  @Test
  void readingOneBlockFails() {
    IntervalMethod first =
        (scores, level) ->
            around(
                scores,
                scores.critical(level)
                    * Math.sqrt(
                        scores
                            .scores()
                            .reduce(
                                block -> Arrays.stream(block).map(s -> s * s).sum(), (a, b) -> a)));
    assertThat(failures(first)).containsExactly("readsEveryBlockOfScores");
  }

  @Test
  void stateBetweenCallsFails() {
    Random random = new Random(1);
    assertThat(
            failures(
                (scores, level) ->
                    around(
                        scores,
                        (scores.critical(level) + 1e-9 * random.nextDouble()) * scores.stdError())))
        .containsExactly("givesTheSameIntervalForTheSameSeed");
  }
}
