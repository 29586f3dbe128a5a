package org.pcal.api;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The finite numbers that a learner or a policy sees.
 *
 * @param size the number of rows
 * @param columns one array of that length for each feature; there may be none
 */
public record Features(int size, double[][] columns) implements Serializable {
  /** Checks the columns' lengths. */
  public Features {
    for (double[] column : columns) {
      if (column.length != size) {
        throw new IllegalArgumentException(
            "A feature has " + column.length + " rows, but " + size + " were expected.");
      }
    }
  }

  /** Returns the number of features. */
  public int width() {
    return columns.length;
  }

  /** Returns the given rows, in the given order. */
  public Features select(int[] rows) {
    double[][] selected = new double[columns.length][];
    Arrays.setAll(selected, j -> select(columns[j], rows));
    return new Features(rows.length, selected);
  }

  static double[] select(double[] column, int[] rows) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = column[rows[i]];
    }
    return selected;
  }
}
