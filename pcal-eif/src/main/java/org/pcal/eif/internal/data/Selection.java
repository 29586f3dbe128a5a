package org.pcal.eif.internal.data;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.pcal.api.Features;

/**
 * Selects the same rows of many columns. An array that serves twice, as a covariate and a feature,
 * is copied once.
 */
public final class Selection {
  private final int[] rows;
  private final IdentityHashMap<double[], double[]> numbers = new IdentityHashMap<>();
  private final IdentityHashMap<long[], long[]> hashes = new IdentityHashMap<>();

  public Selection(int[] rows) {
    this.rows = rows;
  }

  public double[][] of(double[][] columns) {
    double[][] selected = new double[columns.length][];
    Arrays.setAll(
        selected, j -> numbers.computeIfAbsent(columns[j], column -> Vectors.select(column, rows)));
    return selected;
  }

  public Features of(Features features) {
    int[][] codes = new int[features.categories().length][];
    Arrays.setAll(codes, c -> Vectors.select(features.categories()[c], rows));
    return new Features(rows.length, of(features.columns()), codes);
  }

  long[] of(long[] keys) {
    return hashes.computeIfAbsent(keys, column -> Vectors.select(column, rows));
  }
}
