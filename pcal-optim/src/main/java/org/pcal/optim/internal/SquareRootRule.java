package org.pcal.optim.internal;

/**
 * The closed form πₖ = clip(t·√(Δₖ/priceₖ), floor, 1), with adjacent levels pooled wherever a
 * deeper one would be the more likely.
 */
final class SquareRootRule {
  private SquareRootRule() {}

  /**
   * Returns √(Δ/price) for each level and row, after pooling adjacent violators. That is the
   * isotonic regression minₐ max_b of the ratio over the levels a to b, for a ≤ k ≤ b, which needs
   * no branch on a row. A moot level has no gain and no price, so it joins the next.
   */
  static double[][] rates(double[][] gains, double[][] prices) {
    int levels = gains.length;
    int size = gains[0].length;
    double[][] rates = new double[levels][];
    for (int a = 0; a < levels; a++) {
      double[] gain = gains[a];
      double[] price = prices[a];
      double[][] ratios = new double[levels][];
      for (int b = a; b < levels; b++) {
        gain = b == a ? gain : plus(gain, gains[b]);
        price = b == a ? price : plus(price, prices[b]);
        ratios[b] = roots(gain, price);
      }
      for (int k = levels - 1; k >= a; k--) {
        double[] own = ratios[k];
        double[] deeper = ratios[Math.min(k + 1, levels - 1)];
        for (int i = 0; i < size; i++) {
          own[i] = Math.max(own[i], deeper[i]);
        }
      }
      for (int k = a; k < levels; k++) {
        rates[k] = a == 0 ? ratios[k] : least(rates[k], ratios[k]);
      }
    }
    return rates;
  }

  /** Returns √(gain/price), which is 0 where both are. */
  private static double[] roots(double[] gain, double[] price) {
    double[] roots = new double[gain.length];
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Math.sqrt(Math.max(0, gain[i]) / (price[i] + Double.MIN_NORMAL));
    }
    return roots;
  }

  private static double[] plus(double[] some, double[] more) {
    double[] sums = new double[some.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = some[i] + more[i];
    }
    return sums;
  }

  private static double[] least(double[] into, double[] other) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.min(into[i], other[i]);
    }
    return into;
  }

  /** Returns max(floor, t × rate). Values above 1 are kept, as a policy may. */
  static double[][] scale(double[][] rates, double multiplier, double floor) {
    double[][] scaled = new double[rates.length][rates[0].length];
    for (int k = 0; k < rates.length; k++) {
      for (int i = 0; i < rates[k].length; i++) {
        scaled[k][i] = Math.max(floor, multiplier * rates[k][i]);
      }
    }
    return scaled;
  }

  /** Returns the largest t whose expected price fits the budget. */
  static double multiplier(double[][] rates, double[][] prices, double floor, double budget) {
    double least = Double.POSITIVE_INFINITY;
    double slope = 0;
    for (int k = 0; k < rates.length; k++) {
      for (int i = 0; i < rates[k].length; i++) {
        least = rates[k][i] > 0 && rates[k][i] < least ? rates[k][i] : least;
        slope += prices[k][i] * rates[k][i];
      }
    }
    if (slope == 0) {
      return 0;
    }
    // The price is piecewise linear in t, so Newton's method ends exactly; a bracket guards it.
    double low = 0;
    double high = 1 / least;
    double t = Math.min(high, budget / slope);
    for (int step = 0; step < 200 && high - low > 1e-13 * high; step++) {
      double fixed = 0;
      slope = 0;
      for (int k = 0; k < rates.length; k++) {
        for (int i = 0; i < rates[k].length; i++) {
          double probability = t * rates[k][i];
          if (probability > floor && probability < 1) {
            slope += prices[k][i] * rates[k][i];
          } else {
            fixed += prices[k][i] * (probability <= floor ? floor : 1);
          }
        }
      }
      double excess = fixed + t * slope - budget;
      if (Math.abs(excess) <= 1e-12 * budget) {
        return t;
      }
      low = excess < 0 ? t : low;
      high = excess < 0 ? high : t;
      double next = t - excess / slope;
      t = next > low && next < high ? next : low > 0 ? Math.sqrt(low * high) : high / 4;
    }
    return low;
  }
}
