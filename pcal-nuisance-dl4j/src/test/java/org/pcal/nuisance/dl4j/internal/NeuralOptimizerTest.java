package org.pcal.nuisance.dl4j.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Features;
import org.pcal.api.Optimizer;
import org.pcal.api.Options;
import org.pcal.api.Policy;
import org.pcal.tck.OptimizerContract;

class NeuralOptimizerTest extends OptimizerContract {
  private static final int ROWS = 1000;

  /** (Σ √(gain × price))² for gains (16, 9) and prices (1, 9): the best constant design. */
  private static final double BEST_CONSTANT = 169;

  @Override
  protected Optimizer optimizer() {
    return new Dl4jPlugin().optimizers().get(0).creator().apply(Options.none(), null);
  }

  /** The criterion alone knows that gains grow as x². The best design has (E|x|)² = 0.64. */
  @Test
  void learnsFromANoisyCriterionWhatHoldsOnNewRows() {
    Candidates rows = rows(1, ROWS, 1);
    Policy policy = optimizer().optimize(problem(rows, noisy(gains(rows, true))));
    assertThat(perRow(rows.prices(), policy.probabilities(rows), (c, p) -> c * p))
        .isCloseTo(0.5, withinPercentage(1e-6));
    assertThat(varianceTimesCost(policy, true)).isLessThan(0.85 * BEST_CONSTANT);
  }

  @Test
  void losesLittleWhenTheCriterionIsOnlyNoise() {
    Candidates rows = rows(1, ROWS, 1);
    Policy policy = optimizer().optimize(problem(rows, noisy(gains(rows, false))));
    assertThat(varianceTimesCost(policy, false)).isLessThan(1.05 * BEST_CONSTANT);
  }

  @Test
  void keepsATenthOfTheUniformRateOnOutlandishRows() {
    Candidates rows = rows(1, ROWS, 1);
    Policy policy = optimizer().optimize(problem(rows, gains(rows, true)));
    double[] labels = policy.probabilities(rows(2, ROWS, 1e6))[1];
    assertThat(Arrays.stream(labels).min().orElseThrow()).isGreaterThanOrEqualTo(0.005);
  }

  @Test
  void theSoftmaxGradientMatchesFiniteDifferences() {
    double[][] outputs = {{0.3}, {-1}, {0.5}, {-0.2}};
    double[][] slopes = {{2}, {-3}, {5}};
    Softmax softmax = new Softmax(outputs, 0.1);
    double[][] pi = softmax.probabilities(-0.4);
    double[][] gradient = softmax.chain(pi, slopes);
    double before = perRow(slopes, pi, (s, p) -> s * p);
    for (int j = 0; j < outputs.length; j++) {
      outputs[j][0] += 1e-6;
      double after = perRow(slopes, new Softmax(outputs, 0.1).probabilities(-0.4), (s, p) -> s * p);
      outputs[j][0] -= 1e-6;
      assertThat(gradient[j][0]).isCloseTo((after - before) / 1e-6, within(1e-5));
    }
  }

  private static double varianceTimesCost(Policy policy, boolean uneven) {
    Candidates fresh = rows(2, 20_000, 1);
    double[][] design = policy.probabilities(fresh);
    return perRow(gains(fresh, uneven), design, (g, p) -> g / p)
        * perRow(fresh.prices(), design, (c, p) -> c * p);
  }

  private static DesignProblem problem(Candidates rows, double[][] gains) {
    return new DesignProblem(rows, 20, 0.5 * 20 * ROWS, 1e-6, List.of(), pi -> gains, 1);
  }

  private static Candidates rows(long seed, int size, double spread) {
    Random random = new Random(seed);
    double[][] columns = new double[5][size];
    Arrays.stream(columns).forEach(c -> Arrays.setAll(c, i -> spread * random.nextGaussian()));
    return new Candidates(
        new Features(size, columns), constants(size, 16, 9), constants(size, 1, 9), new int[size]);
  }

  private static double[][] gains(Candidates rows, boolean uneven) {
    double[] x = rows.features().columns()[0];
    double[][] gains = constants(rows.size(), 16, 9);
    Arrays.stream(gains).forEach(g -> Arrays.setAll(g, i -> g[i] * (uneven ? x[i] * x[i] : 1)));
    return gains;
  }

  /** Multiplies by noise of mean one that is skewed and often negative, as a pilot's gains are. */
  private static double[][] noisy(double[][] gains) {
    Random random = new Random(3);
    for (double[] level : gains) {
      Arrays.setAll(level, i -> level[i] * (1.3 * Math.pow(random.nextGaussian(), 2) - 0.3));
    }
    return gains;
  }

  private static double[][] constants(int size, double first, double second) {
    double[][] columns = new double[2][size];
    Arrays.fill(columns[0], first);
    Arrays.fill(columns[1], second);
    return columns;
  }

  private static double perRow(double[][] values, double[][] design, DoubleBinaryOperator term) {
    double sum = 0;
    for (int k = 0; k < design.length; k++) {
      for (int i = 0; i < design[k].length; i++) {
        sum += term.applyAsDouble(values[k][i], design[k][i]);
      }
    }
    return sum / design[0].length;
  }
}
