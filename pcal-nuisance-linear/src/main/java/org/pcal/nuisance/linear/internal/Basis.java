package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Features;

/**
 * Chooses the terms for some features, without looking at a target.
 *
 * <p>Values far from the rest are either a real heavy tail, along which the slope should go on, or
 * answers off the scale, which it should ignore. Only a target can tell, so such features give one
 * basis of each kind.
 */
final class Basis {
  /** Quantiles need no more rows than this. */
  private static final int QUANTILE_ROWS = 256;

  /**
   * A tail starts this many interquartile ranges beyond a quartile. It is heavy if it is as long
   * again.
   */
  private static final double FENCE = 2;

  private final List<Term> winsorised = new ArrayList<>();
  private final List<Term> straight = new ArrayList<>();

  private Basis() {}

  /**
   * Returns one basis, or a winsorised and then a straight one. Each is in the order of its groups.
   */
  static List<List<Term>> of(Features features, double[] weights) {
    Features used = weighted(features, weights);
    Basis basis = new Basis();
    for (int j = 0; j < used.width(); j++) {
      basis.addFeature(j, used.columns()[j]);
    }
    return Stream.of(basis.winsorised, basis.straight)
        .distinct()
        .map(terms -> terms.stream().sorted(Comparator.comparing(Term::group)).toList())
        .toList();
  }

  /** Returns the rows that have weight. */
  static Features weighted(Features features, double[] weights) {
    for (double weight : weights) {
      if (!(weight > 0)) {
        return features.select(
            IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray());
      }
    }
    return features;
  }

  private void addFeature(int feature, double[] values) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      min = value < min ? value : min;
      max = value > max ? value : max;
    }
    if (!(max > min)) {
      return;
    }
    double range = max - min;
    if (hasTwoValues(values, min, max)) {
      // Not standardised, so that a rare category is shrunk more than a common one.
      add(new Term(feature, min, max, min, range, Term.Group.INDICATOR));
      return;
    }
    double[] sorted = sortedSample(values, min, max);
    double lower = sorted[sorted.length / 4];
    double upper = sorted[sorted.length * 3 / 4];
    double reach = upper > lower ? FENCE * (upper - lower) : range;
    boolean heavyBelow = min < lower - 2 * reach;
    boolean heavyAbove = max > upper + 2 * reach;
    // A slope runs on past the values seen, as far again from the median.
    double median = sorted[sorted.length / 2];
    double least = 2 * min - median;
    double most = 2 * max - median;
    double low = heavyBelow ? lower - reach : least;
    double high = heavyAbove ? upper + reach : most;
    Term slope = Term.slope(feature, upper > lower ? sorted : values, low, high);
    winsorised.add(slope);
    straight.add(heavyBelow || heavyAbove ? Term.slope(feature, values, least, most) : slope);
    if (heavyBelow) {
      add(new Term(feature, min, low, low, low - min, Term.Group.TAIL));
    }
    if (heavyAbove) {
      add(new Term(feature, high, max, high, max - high, Term.Group.TAIL));
    }
    double last = Math.max(min, low);
    for (double knot : new double[] {sorted[sorted.length / 3], sorted[sorted.length * 2 / 3]}) {
      if (knot > last && knot < Math.min(max, high)) {
        add(new Term(feature, knot, high, knot, slope.scale(), Term.Group.HINGE));
        last = knot;
      }
    }
  }

  /**
   * Returns enough of the values for their quantiles, in increasing order. Every fit sorts each of
   * its features, so they are first dealt into even bins, which leaves insertion little to do.
   */
  static double[] sortedSample(double[] values, double min, double max) {
    int size = Math.min(values.length, QUANTILE_ROWS);
    double[] sample = new double[size];
    int[] bins = new int[size];
    int[] starts = new int[size + 1];
    double scale = (size - 1) / (max - min);
    for (int i = 0; i < size; i++) {
      sample[i] = values[(int) ((long) i * values.length / size)];
      bins[i] = Math.min(size - 1, (int) ((sample[i] - min) * scale));
      starts[bins[i] + 1]++;
    }
    for (int bin = 1; bin < size; bin++) {
      starts[bin] += starts[bin - 1];
    }
    double[] sorted = new double[size];
    for (int i = 0; i < size; i++) {
      sorted[starts[bins[i]]++] = sample[i];
    }
    for (int i = 1; i < size; i++) {
      double moving = sorted[i];
      int at = i;
      for (; at > 0 && sorted[at - 1] > moving; at--) {
        sorted[at] = sorted[at - 1];
      }
      sorted[at] = moving;
    }
    return sorted;
  }

  private void add(Term term) {
    winsorised.add(term);
    straight.add(term);
  }

  private static boolean hasTwoValues(double[] values, double min, double max) {
    for (double value : values) {
      if (value != min && value != max) {
        return false;
      }
    }
    return true;
  }
}
