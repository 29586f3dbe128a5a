package org.pcal.nuisance.tribuo.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcal.api.Features;

/**
 * Replaces each feature by the number of its quantile bin, from 1. Tribuo's search for a split
 * takes time in proportion to a feature's distinct values, and small positive whole numbers are
 * safe from single precision and from being read as missing.
 *
 * @param edges for each feature, the increasing values above which a new bin starts
 */
record Bins(double[][] edges) {
  static final int COUNT = 32;

  static Bins of(Features features) {
    return new Bins(Arrays.stream(features.columns()).map(Bins::edgesOf).toArray(double[][]::new));
  }

  private static double[] edgesOf(double[] column) {
    double[] sorted = column.clone();
    Arrays.sort(sorted);
    int[] steps =
        IntStream.range(1, sorted.length).filter(i -> sorted[i - 1] < sorted[i]).toArray();
    IntStream chosen =
        steps.length < COUNT
            ? Arrays.stream(steps)
            : IntStream.range(1, COUNT)
                .map(b -> below(steps, (double) b * sorted.length / COUNT))
                .map(s -> steps[Math.min(s, steps.length - 1)])
                .distinct();
    return chosen.mapToDouble(i -> between(sorted[i - 1], sorted[i])).toArray();
  }

  private static double between(double low, double high) {
    double middle = low / 2 + high / 2;
    return middle < high ? middle : low;
  }

  private static int below(int[] increasing, double value) {
    int found = Arrays.binarySearch(increasing, (int) value);
    return found >= 0 ? found : -found - 1;
  }

  Features apply(Features features) {
    double[][] bins = new double[edges.length][features.size()];
    for (int j = 0; j < edges.length; j++) {
      for (int i = 0; i < features.size(); i++) {
        int found = Arrays.binarySearch(edges[j], features.columns()[j][i]);
        bins[j][i] = found >= 0 ? found + 1 : -found;
      }
    }
    return new Features(features.size(), bins);
  }

  /** Returns the largest value of a feature that lies in a bin, which is counted from 1. */
  double top(int feature, int bin) {
    if (bin < 1) {
      return Double.NEGATIVE_INFINITY;
    }
    return bin > edges[feature].length ? Double.POSITIVE_INFINITY : edges[feature][bin - 1];
  }
}
