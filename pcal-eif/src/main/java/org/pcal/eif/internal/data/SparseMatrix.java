package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/** A square matrix that holds only the entries that were added to. It is not changed once built. */
public final class SparseMatrix implements SparseFunctional.Entries, Serializable {
  private static final int[] NO_COLUMNS = {};
  private static final double[] NO_VALUES = {};

  private final int[][] columns;
  private final double[][] values;
  private final int[] counts;

  /** Creates a matrix of zeros. */
  public SparseMatrix(int size) {
    columns = new int[size][];
    values = new double[size][];
    counts = new int[size];
    Arrays.fill(columns, NO_COLUMNS);
    Arrays.fill(values, NO_VALUES);
  }

  /** Returns the entries of an array of rows that are not zero. */
  public static SparseMatrix of(double[][] dense) {
    SparseMatrix matrix = new SparseMatrix(dense.length);
    for (int row = 0; row < dense.length; row++) {
      matrix.set(row, SparseVector.of(dense[row]));
    }
    return matrix;
  }

  private void set(int row, SparseVector vector) {
    columns[row] = vector.indices();
    values[row] = vector.values();
    counts[row] = vector.count();
  }

  public int size() {
    return counts.length;
  }

  @Override
  public void add(int row, int column, double value) {
    if (row == Slot.NONE || column == Slot.NONE) {
      return;
    }
    int at = find(row, column);
    if (at < 0) {
      at = -at - 1;
      int count = counts[row]++;
      if (count == columns[row].length) {
        columns[row] = Arrays.copyOf(columns[row], 2 * count + 1);
        values[row] = Arrays.copyOf(values[row], 2 * count + 1);
      }
      System.arraycopy(columns[row], at, columns[row], at + 1, count - at);
      System.arraycopy(values[row], at, values[row], at + 1, count - at);
      columns[row][at] = column;
      values[row][at] = 0;
    }
    values[row][at] += value;
  }

  private int find(int row, int column) {
    return column < counts[row] && columns[row][column] == column
        ? column
        : Arrays.binarySearch(columns[row], 0, counts[row], column);
  }

  public double get(int row, int column) {
    int at = find(row, column);
    return at < 0 ? 0 : values[row][at];
  }

  public SparseVector row(int row) {
    return new SparseVector(
        Arrays.copyOf(columns[row], counts[row]), Arrays.copyOf(values[row], counts[row]));
  }

  /** Returns this + scale × other. */
  public SparseMatrix plus(double scale, SparseMatrix other) {
    SparseMatrix sum = new SparseMatrix(size());
    for (int row = 0; row < size(); row++) {
      sum.set(row, row(row).plus(scale, other.row(row)));
    }
    return sum;
  }

  /** Returns this matrix with each row multiplied by its own factor. */
  public SparseMatrix scaleRows(double[] factors) {
    SparseMatrix scaled = new SparseMatrix(size());
    for (int row = 0; row < size(); row++) {
      scaled.set(row, row(row).times(factors[row]));
    }
    return scaled;
  }

  public double[] times(double[] vector) {
    double[] product = new double[size()];
    Arrays.setAll(product, row -> dot(row, vector));
    return product;
  }

  private double dot(int row, double[] vector) {
    double sum = 0;
    for (int at = 0; at < counts[row]; at++) {
      sum += values[row][at] * vector[columns[row][at]];
    }
    return sum;
  }

  public boolean isFinite() {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }

  /** Returns an array of rows. */
  public double[][] dense() {
    double[][] dense = new double[size()][];
    Arrays.setAll(dense, row -> row(row).dense(size()));
    return dense;
  }
}
