package org.pcal.functionals.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The weighted distribution of some values, at least one of which has weight.
 *
 * @param values the distinct values that have weight, increasing
 * @param cumulative the weight up to and including each
 */
record Distribution(double[] values, double[] cumulative) implements Serializable {
  /** The share of the total weight that its sums may be off by. */
  private static final double WEIGHT_SUM_ERROR = 1e-12;

  static Distribution of(double[] values, double[] weights) {
    // Adding zero turns −0.0 into 0.0, which sorting would keep apart.
    double[] sorted =
        IntStream.range(0, values.length)
            .filter(i -> weights[i] > 0)
            .mapToDouble(i -> values[i] + 0.0)
            .sorted()
            .toArray();
    double[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    double[] cumulative = new double[distinct.length];
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        cumulative[Arrays.binarySearch(distinct, values[i] + 0.0)] += weights[i];
      }
    }
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    return new Distribution(distinct, cumulative);
  }

  double total() {
    return cumulative[cumulative.length - 1];
  }

  /** Returns the least value whose cumulative weight reaches a mass, or else the greatest value. */
  double reaching(double mass) {
    // Rounding must not carry an exact hit, such as 0.1 × 30, on to the next value.
    int found = Arrays.binarySearch(cumulative, mass - WEIGHT_SUM_ERROR * total());
    return values[Math.min(found < 0 ? -found - 1 : found, values.length - 1)];
  }

  /** Returns the weight below a value, plus half of that at it. */
  double midRank(double value) {
    int found = Arrays.binarySearch(values, value);
    int next = found < 0 ? -found - 1 : found;
    double below = next == 0 ? 0 : cumulative[next - 1];
    return found < 0 ? below : (below + cumulative[found]) / 2;
  }

  double quantile(double q) {
    return reaching(q * total());
  }
}
