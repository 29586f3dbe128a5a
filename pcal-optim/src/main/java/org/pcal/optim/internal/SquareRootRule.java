package org.pcal.optim.internal;

/**
 * The closed form πₖ = clip(t·√(Δₖ/priceₖ), floor, 1), with adjacent levels pooled wherever a
 * deeper one would be the more likely.
 */
final class SquareRootRule {
  private SquareRootRule() {}

  /** Returns √(Δ/price) for each level and row, after pooling adjacent violators. */
  static double[][] rates(double[][] gains, double[][] prices) {
    int levels = gains.length;
    int size = gains[0].length;
    double[][] rates = new double[levels][size];
    double[] gain = new double[levels];
    double[] price = new double[levels];
    int[] last = new int[levels];
    for (int i = 0; i < size; i++) {
      // A stack of pools, deepest first. A moot level has no gain and no price, so it joins the
      // next.
      int pools = 0;
      for (int k = levels - 1; k >= 0; k--) {
        gain[pools] = gains[k][i];
        price[pools] = prices[k][i];
        last[pools] = k;
        while (pools > 0 && gain[pools] * price[pools - 1] <= gain[pools - 1] * price[pools]) {
          gain[pools - 1] += gain[pools];
          price[pools - 1] += price[pools];
          pools--;
        }
        pools++;
      }
      for (int pool = 0; pool < pools; pool++) {
        double rate = Math.sqrt(Math.max(0, gain[pool]) / price[pool]);
        for (int k = last[pool]; k > (pool + 1 < pools ? last[pool + 1] : -1); k--) {
          rates[k][i] = k + 1 < levels ? Math.max(rate, rates[k + 1][i]) : rate;
        }
      }
    }
    return rates;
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
