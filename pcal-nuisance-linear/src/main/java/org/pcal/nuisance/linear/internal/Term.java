package org.pcal.nuisance.linear.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Features;

/**
 * One basis function: a feature clamped to an interval, shifted and scaled. Since every term is
 * bounded, a prediction far off the scale cannot produce a wild fitted value.
 */
record Term(int feature, double low, double high, double centre, double scale, Term.Group group)
    implements Serializable {

  /** Terms that share a penalty. A group explains only what the earlier ones cannot. */
  enum Group {
    SLOPE,
    INDICATOR,
    TAIL,
    HINGE
  }

  /** Quantiles need no more rows than this. */
  private static final int QUANTILE_ROWS = 256;

  /** Values this many interquartile ranges beyond a quartile count as a tail. */
  private static final double FENCE = 2;

  /** Returns the terms for some features, in the order of their groups. */
  static List<Term> basis(Features features, double[] weights) {
    int[] rows = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    Features used = rows.length == features.size() ? features : features.select(rows);
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < used.width(); j++) {
      addTerms(j, used.columns()[j], terms);
    }
    terms.sort(Comparator.comparing(Term::group));
    return terms;
  }

  private static void addTerms(int feature, double[] values, List<Term> terms) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      min = value < min ? value : min;
      max = value > max ? value : max;
    }
    if (!(max > min)) {
      return;
    }
    if (hasTwoValues(values, min, max)) {
      // Not standardised, so that a rare category is shrunk more than a common one.
      terms.add(new Term(feature, min, max, min, max - min, Group.INDICATOR));
      return;
    }
    double[] sorted = new double[Math.min(values.length, QUANTILE_ROWS)];
    Arrays.setAll(sorted, i -> values[(int) ((long) i * values.length / sorted.length)]);
    Arrays.sort(sorted);
    double lower = sorted[sorted.length / 4];
    double upper = sorted[sorted.length * 3 / 4];
    double reach = upper > lower ? FENCE * (upper - lower) : max - min;
    double low = Math.max(min, lower - reach);
    double high = Math.min(max, upper + reach);
    Term slope = standardised(feature, upper > lower ? sorted : values, low, high, Group.SLOPE);
    terms.add(slope);
    if (min < low) {
      terms.add(new Term(feature, min, low, low, Math.max(slope.scale, low - min), Group.TAIL));
    }
    if (max > high) {
      terms.add(new Term(feature, high, max, high, Math.max(slope.scale, max - high), Group.TAIL));
    }
    double last = low;
    for (double knot : new double[] {sorted[sorted.length / 3], sorted[sorted.length * 2 / 3]}) {
      if (knot > last && knot < high) {
        terms.add(new Term(feature, knot, high, knot, slope.scale, Group.HINGE));
        last = knot;
      }
    }
  }

  private static boolean hasTwoValues(double[] values, double min, double max) {
    for (double value : values) {
      if (value != min && value != max) {
        return false;
      }
    }
    return true;
  }

  private static Term standardised(
      int feature, double[] values, double low, double high, Group group) {
    double sum = 0;
    double squares = 0;
    for (double value : values) {
      double share = (Math.min(high, Math.max(low, value)) - low) / (high - low);
      sum += share;
      squares += share * share;
    }
    double mean = sum / values.length;
    double deviation = Math.sqrt(Math.max(1e-12, squares / values.length - mean * mean));
    return new Term(feature, low, high, low + mean * (high - low), deviation * (high - low), group);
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
