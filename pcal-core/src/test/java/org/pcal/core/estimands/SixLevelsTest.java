package org.pcal.core.estimands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.Backtest;
import org.pcal.core.Method;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/**
 * The outcome is a sum of independent parts with variances Δₖ, and level k reveals one of them for
 * pₖ. The least variance of the pool's mean is then (Σ √(Δₖpₖ))²/spend − ΣΔₖ/n, where the spend
 * includes the pilot's.
 */
class SixLevelsTest {
  private static final double[] DEVIATIONS = {2, 2, 1.5, 1.2, 1};
  private static final double[] PRICES = {0.3, 0.7, 1, 2, 6};
  private static final double LABEL_COST = 10;
  private static final int ROWS = 20_000;
  private static final int PILOT = 500;
  private static final double BUDGET = 20_000;

  @Test
  void reachTheirBound() {
    Random random = new Random(1);
    double[] sum = new double[ROWS];
    Arrays.setAll(sum, i -> random.nextGaussian());
    Table table = Table.empty();
    Model model = Model.of("y").withPredictions("step0").withScope(Model.Scope.POOL);
    double roots = 0;
    double variance = 0;
    for (int k = 0; k < PRICES.length; k++) {
      table = table.with("step" + k, sum.clone());
      if (k > 0) {
        model = model.plusTier("column(step%s, cost=%s)".formatted(k, PRICES[k - 1]));
      }
      double deviation = DEVIATIONS[k];
      Arrays.setAll(sum, i -> random.nextGaussian(sum[i], deviation));
      roots += deviation * Math.sqrt(PRICES[k]);
      variance += deviation * deviation;
    }
    double bound = roots * roots / (BUDGET + PILOT * LABEL_COST) - variance / ROWS;

    Backtest backtest =
        Backtest.of(PILOT, BUDGET).withMethods(Method.PCAL).withRepetitions(8).withLevel(0.9);
    double width =
        Pcal.create()
            .backtest(table.with("y", sum), model.withLabelCost(LABEL_COST), backtest)
            .results()
            .get(0)
            .meanWidth();
    assertThat(width).isCloseTo(2 * 1.645 * Math.sqrt(bound), withinPercentage(5));
  }
}
