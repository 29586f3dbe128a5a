package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * The assignment of rows to folds, by a hash of the seed and the row's unit. A set of folds is an
 * int whose bit j stands for fold j.
 */
public record Folds(long seed, int count) implements Serializable {
  /**
   * Each fit sees four fifths of the labels. More folds gain little, and nested designs cost their
   * square.
   */
  private static final int POOLED = 5;

  /** The pooled method's folds. */
  public static Folds pooled(long seed) {
    return new Folds(seed, POOLED);
  }

  /** A function that returns columns for the rows of one fold, given their indices. */
  @FunctionalInterface
  public interface PerFold {
    double[][] apply(int fold, int[] members);
  }

  public static boolean contains(int set, int fold) {
    return (set >> fold & 1) == 1;
  }

  /** Returns the rows that lie in a set of folds, given every row's fold. */
  public static int[] within(int set, int[] foldOfRow) {
    return within(set, Vectors.indices(foldOfRow.length), foldOfRow);
  }

  /** Returns those of some rows that lie in a set of folds, given every row's fold. */
  public static int[] within(int set, int[] rows, int[] foldOfRow) {
    int[] found = new int[rows.length];
    int count = 0;
    for (int row : rows) {
      found[count] = row;
      count += set >> foldOfRow[row] & 1;
    }
    return Arrays.copyOf(found, count);
  }

  /** Returns the set of all folds. */
  public int all() {
    return (1 << count) - 1;
  }

  /** Returns the set of all folds but one. */
  public int allBut(int fold) {
    return all() & ~(1 << fold);
  }

  /** Returns each row's fold. */
  public int[] of(Rows rows) {
    return Hashes.folds(seed, rows.units(), count);
  }

  /** Applies a function to each fold's rows, and returns its columns in the rows' own order. */
  public double[][] route(Rows rows, int width, PerFold function) {
    double[][] columns = new double[width][rows.size()];
    int[][] members = Vectors.partition(of(rows), count);
    for (int fold = 0; fold < count; fold++) {
      int[] own = members[fold];
      if (own.length > 0) {
        Vectors.scatter(function.apply(fold, own), own, columns);
      }
    }
    return columns;
  }
}
