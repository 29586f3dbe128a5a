package org.pcal.nuisance.linear.internal;

import org.pcal.api.Features;

/**
 * The logit of a feature's place in its range: log((x − low + below) / (high − x + above)).
 *
 * <p>Each margin is the spacing of the values at that end. Predicted probabilities crowd their
 * ends, so they get their own logit in whatever units they come. A bell-shaped feature is thin at
 * its ends, and stays almost straight.
 */
record LogOdds(int feature, double low, double high, double below, double above)
    implements Regressor {
  /** A margin spans this share of the rows: enough to be steady, and still at the end. */
  private static final double END_SHARE = 0.02;

  /** No margin is less than this share of the range, since closer values differ by rounding. */
  private static final double LEAST_MARGIN = 1e-5;

  /** Returns the logit of a feature that varies. */
  static LogOdds of(int feature, double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    double[] sorted = Basis.sortedSample(values, low, high);
    int first = (int) Math.ceil(END_SHARE * sorted.length);
    int last = sorted.length - 1 - first;
    while (first + 1 < sorted.length && sorted[first] == low) {
      first++;
    }
    while (last > 0 && sorted[last] == high) {
      last--;
    }
    double least = LEAST_MARGIN * (high - low);
    return new LogOdds(
        feature,
        low,
        high,
        Math.max(least, sorted[first] - low),
        Math.max(least, high - sorted[last]));
  }

  @Override
  public double[] values(Features features) {
    double[] values = features.columns()[feature].clone();
    for (int i = 0; i < values.length; i++) {
      double x = values[i] < low ? low : values[i] > high ? high : values[i];
      values[i] = Math.log((x - low + below) / (high - x + above));
    }
    return values;
  }
}
