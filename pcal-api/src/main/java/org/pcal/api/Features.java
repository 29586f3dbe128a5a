package org.pcal.api;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The finite numbers that a learner or a policy sees.
 *
 * @param size the number of rows
 * @param columns one array of that length for each feature; there may be none
 * @param categories one array of that length for each category that has too many values for an
 *     indicator each: the row's value as a code from 0, or −1 for none. A learner may ignore them,
 *     since PCAL adds a shrunken effect for each code to whatever it predicts
 */
public record Features(int size, double[][] columns, int[][] categories) implements Serializable {
  /** Checks the columns' lengths. */
  public Features {
    for (double[] column : columns) {
      requireLength(column.length, size);
    }
    for (int[] codes : categories) {
      requireLength(codes.length, size);
    }
  }

  /**
   * Creates features without categories.
   *
   * @param size the number of rows
   * @param columns one array of that length for each feature
   */
  public Features(int size, double[][] columns) {
    this(size, columns, new int[0][]);
  }

  private static void requireLength(int length, int size) {
    if (length != size) {
      throw new IllegalArgumentException(
          "A feature has " + length + " rows, but " + size + " were expected.");
    }
  }

  /** Returns the number of features, without the categories. */
  public int width() {
    return columns.length;
  }

  /** Returns the given rows, in the given order. */
  public Features select(int[] rows) {
    double[][] selected = new double[columns.length][];
    Arrays.setAll(selected, j -> select(columns[j], rows));
    int[][] codes = new int[categories.length][rows.length];
    for (int c = 0; c < codes.length; c++) {
      for (int i = 0; i < rows.length; i++) {
        codes[c][i] = categories[c][rows[i]];
      }
    }
    return new Features(rows.length, selected, codes);
  }

  static double[] select(double[] column, int[] rows) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = column[rows[i]];
    }
    return selected;
  }
}
