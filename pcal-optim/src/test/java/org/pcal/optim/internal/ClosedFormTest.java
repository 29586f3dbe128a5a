package org.pcal.optim.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Features;
import org.pcal.api.Optimizer;

class ClosedFormTest {
  private static final double FLOOR = 0.02;
  private static final int STEPS = 49;

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 8, 15})
  void noDesignOnAGridBeatsTheExactOne(double budget) {
    Random random = new Random(4);
    for (int trial = 0; trial < 5; trial++) {
      double[][] gains = {random.doubles(2, 0, 3).toArray(), random.doubles(2, 0, 9).toArray()};
      double[][] prices = {random.doubles(2, 0.5, 2).toArray(), random.doubles(2, 7, 9).toArray()};
      Candidates rows = candidates(gains, prices);
      double[][] found = solve(new ExactOptimizer(), rows, budget, FLOOR);

      double variance = 0;
      double spend = 0;
      for (int i = 0; i < 2; i++) {
        assertThat(found[1][i]).isBetween(FLOOR, found[0][i]);
        variance += gains[0][i] / found[0][i] + gains[1][i] / found[1][i];
        spend += prices[0][i] * found[0][i] + prices[1][i] * found[1][i];
      }
      assertThat(spend).isCloseTo(budget, within(1e-9));
      double best = bruteForce(rows, budget);
      assertThat(variance).isBetween(0.9 * best, best + 1e-9);
    }
  }

  /** With e₁ = 256, e₂ = 172.45 and e₃ = 29.45, preferences pay above ρ = (e₁ − e₃)/(e₂ − e₃). */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.99, 1.01, 6})
  void barePreferencesAreBoughtJustAboveTheBreakEvenPrice(double multiple) {
    double e1 = 256;
    double e2 = 172.45;
    double e3 = 29.45;
    double rho = multiple * (e1 - e3) / (e2 - e3);
    Candidates row =
        candidates(new double[][] {{e2 - e3}, {e1 - e2}}, new double[][] {{1}, {rho - 1}});
    for (Optimizer optimizer : List.of(new ExactOptimizer(), new AgnosticOptimizer())) {
      double[][] found = solve(optimizer, row, 0.2, 1e-6);
      assertThat(found[0][0] > found[1][0]).isEqualTo(multiple > 1);
    }
  }

  @Test
  void theAgnosticDesignIsTheSquareRootRuleOnTotals() {
    Candidates rows = candidates(new double[][] {{1, 7}, {6, 2}}, new double[][] {{1, 1}, {4, 4}});
    // π₁/π₂ = √(8/2)/√(8/8) = 2, and 2π₁ + 8π₂ = 3.
    double[][] found = solve(new AgnosticOptimizer(), rows, 3, FLOOR);
    assertThat(found[0]).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    assertThat(found[1]).containsExactly(new double[] {0.25, 0.25}, within(1e-9));
  }

  private static double bruteForce(Candidates rows, double budget) {
    double best = Double.POSITIVE_INFINITY;
    List<double[]> second = choices(rows, 1);
    for (double[] a : choices(rows, 0)) {
      for (double[] b : second) {
        best = a[1] + b[1] <= budget ? Math.min(best, a[0] + b[0]) : best;
      }
    }
    return best;
  }

  /** Returns the variance and the price of every nested pair of probabilities on a grid. */
  private static List<double[]> choices(Candidates rows, int row) {
    List<double[]> choices = new ArrayList<>();
    for (int upper = 0; upper <= STEPS; upper++) {
      for (int lower = 0; lower <= upper; lower++) {
        double first = Math.pow(FLOOR, 1 - upper / (double) STEPS);
        double second = Math.pow(FLOOR, 1 - lower / (double) STEPS);
        choices.add(
            new double[] {
              rows.gains()[0][row] / first + rows.gains()[1][row] / second,
              rows.prices()[0][row] * first + rows.prices()[1][row] * second
            });
      }
    }
    return choices;
  }

  private static Candidates candidates(double[][] gains, double[][] prices) {
    int size = gains[0].length;
    return new Candidates(new Features(size, new double[0][]), gains, prices, new int[size]);
  }

  private static double[][] solve(
      Optimizer optimizer, Candidates rows, double budget, double floor) {
    return Arrays.stream(
            optimizer.optimize(DesignProblem.of(rows, budget, floor)).probabilities(rows))
        .map(level -> Arrays.stream(level).map(p -> Math.min(1, p)).toArray())
        .toArray(double[][]::new);
  }
}
