package org.pcal.optim.internal;

import java.util.stream.IntStream;

/**
 * The linear constraint Σ weightᵥ xᵥ ≤ limit, scaled so that its limit is 1 or −1.
 *
 * @param name what it stands for, in the user's words
 * @param variables the variables that have a weight
 */
record Bound(String name, int[] variables, double[] weights, double limit) {
  /** The excess that is forgiven. */
  static final double FORGIVEN_EXCESS = 1e-9;

  static Bound atMost(String name, double[] weights, double most) {
    return scaled(name, weights, Math.max(most, 1e-100), 1);
  }

  static Bound atLeast(String name, double[] weights, double least) {
    return scaled(name, weights, least, -1);
  }

  private static Bound scaled(String name, double[] weights, double size, int sign) {
    int[] used = IntStream.range(0, weights.length).filter(v -> weights[v] > 0).toArray();
    return new Bound(
        name, used, IntStream.of(used).mapToDouble(v -> sign * weights[v] / size).toArray(), sign);
  }

  /** Returns the share by which x breaks the bound, which is negative if it has room. */
  double excess(double[] x) {
    double sum = -limit;
    for (int n = 0; n < variables.length; n++) {
      sum += weights[n] * x[variables[n]];
    }
    return sum;
  }

  boolean holds(double[] x) {
    return excess(x) <= FORGIVEN_EXCESS;
  }

  /** Adds a multiple of the weights to one value for each variable. */
  void addTo(double[] values, double multiple) {
    for (int n = 0; n < variables.length; n++) {
      values[variables[n]] += multiple * weights[n];
    }
  }
}
