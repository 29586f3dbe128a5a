package org.pcal.nuisance.linear.internal;

import org.pcal.api.Features;

/**
 * One basis function: a feature clamped to an interval, shifted and scaled. Since every term is
 * bounded, a prediction far off the scale cannot produce a wild fitted value.
 */
record Term(int feature, double low, double high, double centre, double scale, Term.Group group)
    implements Regressor {

  /** Terms that share a penalty. A group explains only what the earlier ones cannot. */
  enum Group {
    SLOPE,
    INDICATOR,
    TAIL,
    HINGE
  }

  /** Returns a slope between two bounds, standardised on some values. */
  static Term slope(int feature, double[] values, double low, double high) {
    double sum = 0;
    double squares = 0;
    for (double value : values) {
      double share = (Math.min(high, Math.max(low, value)) - low) / (high - low);
      sum += share;
      squares += share * share;
    }
    double mean = sum / values.length;
    double deviation = Math.sqrt(Math.max(1e-12, squares / values.length - mean * mean));
    return new Term(
        feature, low, high, low + mean * (high - low), deviation * (high - low), Group.SLOPE);
  }

  @Override
  public double[] values(Features features) {
    double[] values = new double[features.size()];
    addTo(values, 1, features);
    return values;
  }

  /** Returns this term at some values of its feature, times a factor for each. */
  double[] times(double[] values, double[] factors) {
    double[] products = new double[values.length];
    double inverse = 1 / scale;
    for (int i = 0; i < products.length; i++) {
      products[i] = inverse * (Math.min(high, Math.max(low, values[i])) - centre) * factors[i];
    }
    return products;
  }

  /** Adds a multiple of this term to each row's sum. */
  void addTo(double[] sums, double coefficient, Features features) {
    double[] values = features.columns()[feature];
    double factor = coefficient / scale;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * (Math.min(high, Math.max(low, values[i])) - centre);
    }
  }
}
