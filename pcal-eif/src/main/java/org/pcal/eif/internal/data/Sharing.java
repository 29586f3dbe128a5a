package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Which rows share their answers. One row of each set is asked, and its answers hold for all.
 *
 * @param keys for each row the key of the row that is asked for it
 * @param shares each row's part of an answer and of its price: one over the rows in its set
 */
public record Sharing(long[] keys, double[] shares) implements Serializable {
  /** Every row has answers of its own. */
  public static final Sharing NONE = new Sharing(new long[0], new double[0]);

  boolean isNone() {
    return keys.length == 0;
  }

  /** Returns each row's part of some prices, by stage. */
  public double[][] divide(double[][] prices) {
    return isNone()
        ? prices
        : Arrays.stream(prices).map(price -> Vectors.times(price, shares)).toArray(double[][]::new);
  }

  /**
   * Returns for each row the total loading of the rows that would be wrong with it, over its own.
   * Those are the rows of its set whose loadings have the same sign.
   */
  public double[] together(double[] loadings) {
    double[] factors = Vectors.filled(loadings.length, 1);
    int[] sets = new KeyIndex(keys).find(keys);
    double[][] totals = new double[2][sets.length];
    for (int i = 0; i < sets.length; i++) {
      totals[loadings[i] > 0 ? 1 : 0][sets[i]] += loadings[i];
    }
    for (int i = 0; i < sets.length; i++) {
      factors[i] = loadings[i] == 0 ? 1 : totals[loadings[i] > 0 ? 1 : 0][sets[i]] / loadings[i];
    }
    return factors;
  }

  public Sharing select(int[] rows) {
    return isNone() ? this : new Sharing(Vectors.select(keys, rows), Vectors.select(shares, rows));
  }

  /** Returns the sharing of resampled rows, which stays within each copy of a cluster. */
  Sharing within(long[] clusters) {
    long[] own = new long[keys.length];
    Arrays.setAll(own, i -> Hashes.combine(clusters[i], keys[i]));
    return new Sharing(own, shares);
  }

  static Sharing concat(List<Sharing> parts) {
    return new Sharing(
        parts.stream().flatMapToLong(part -> Arrays.stream(part.keys)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.shares)).toArray());
  }
}
