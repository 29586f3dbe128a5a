package org.pcal.examples.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Method;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** Every installed learner and optimizer, from the pilot to the interval. */
class LearnersTest {
  private static final Model MODEL =
      Model.of("y")
          .withFeatures("x1", "x2", "x3", "x4", "x5")
          .withPredictions("w1", "w2")
          .withTiers("preference(cost=1, answers=derived)")
          .withLabelCost(10)
          .withScope(Model.Scope.POOL);

  @ParameterizedTest
  @CsvSource({
    "linear, exact",
    "linear, constrained",
    "mlp(steps=30), neural(steps=30)",
    "boosting, exact",
    "forest(trees=10), exact",
    "stack, exact"
  })
  void thePapersEstimatorBeatsLabelsAlone(String learner, String optimizer) {
    List<Result> results =
        run(MODEL.withEstimator("paper").withLearner(learner).withOptimizer(optimizer), 300);
    Result pcal = results.get(1);
    assertThat(pcal.meanWidth()).isLessThan(0.95 * results.get(0).meanWidth());
    assertThat(Math.abs(pcal.bias())).isLessThan(pcal.meanWidth());
  }

  @Test
  void theStackIsNarrowerThanLinearOnANonLinearOutcome() {
    assertThat(run(MODEL.withLearner("stack"), 1000).get(1).meanWidth())
        .isLessThan(0.9 * run(MODEL, 1000).get(1).meanWidth());
  }

  /** Spends the price of twice as many labels as the pilot has. */
  private static List<Result> run(Model model, int pilot) {
    Backtest backtest =
        Backtest.of(pilot, 20.0 * pilot)
            .withMethods(Method.LABEL_ONLY, Method.PCAL)
            .withRepetitions(1)
            .withLevel(0.9);
    return Pcal.create().backtest(Generated.NONLINEAR.draw(5000, 1), model, backtest).results();
  }
}
