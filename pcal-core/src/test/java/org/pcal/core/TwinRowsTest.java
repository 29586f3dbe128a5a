package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;

/** Twins in two folds correct each other, so their errors add up where the rows' squares do not. */
class TwinRowsTest {
  private static final int ROWS = 4000;

  @Test
  void theStandardErrorHolds() {
    double[] ofPair = new Random(1).doubles(500).toArray();
    Table twins =
        Table.empty()
            .with("y", IntStream.range(0, 1000).mapToDouble(i -> ofPair[i / 2]).toArray())
            .with("g", IntStream.range(0, 1000).mapToDouble(i -> Math.floorDiv(i, 2)).toArray());
    Model model =
        Model.of("y").withFeatures("factor(g)").withLabelCost(1).withScope(Model.Scope.POOL);
    Backtest backtest =
        Backtest.of(400, 100).withMethods(Method.LABEL_UNLABEL).withRepetitions(300).withLevel(0.9);
    BacktestReport.Result result = Pcal.create().backtest(twins, model, backtest).results().get(0);
    assertThat(result.meanWidth() / 2 / 1.645 / result.rmse()).isCloseTo(1, within(0.08));
  }

  /** A uniform sample of n labels alone has the variance S²(1/n − 1/N). */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theEffectiveLabelsAndTheSourcesAgreeWithTheStandardError(int seed) {
    Random random = new Random(seed);
    double[] ofPair =
        IntStream.range(0, ROWS / 2).mapToDouble(i -> random.nextGaussian()).toArray();
    Table twins =
        Table.empty()
            .with(
                "y",
                IntStream.range(0, ROWS)
                    .mapToDouble(i -> random.nextBoolean() ? ofPair[i / 2] : Double.NaN)
                    .toArray())
            .with("g", IntStream.range(0, ROWS).mapToDouble(i -> Math.floorDiv(i, 2)).toArray());
    Model model = Model.of("y").withScope(Model.Scope.POOL);
    Pcal pcal = Pcal.create();
    Estimate alone = pcal.estimate(twins, model, Analysis.at(0.9));
    Estimate learnt = pcal.estimate(twins, model.withFeatures("factor(g)"), Analysis.at(0.9));
    double ratio =
        Math.pow(
            learnt.coefficients().get(0).stdError() / alone.coefficients().get(0).stdError(), 2);
    assertThat((1 / learnt.effectiveLabels() - 1.0 / ROWS) / (1.0 / alone.labels() - 1.0 / ROWS))
        .isCloseTo(ratio, within(0.01));
    assertThat(learnt.sources().values())
        .singleElement()
        .satisfies(share -> assertThat(1 - share).isCloseTo(ratio, within(0.01)));
  }
}
