package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A vector given by some of its elements.
 *
 * @param indices their positions, increasing
 */
public record SparseVector(int[] indices, double[] values) implements Serializable {
  /** Returns the vector with a single 1. */
  public static SparseVector unit(int index) {
    return new SparseVector(new int[] {index}, new double[] {1});
  }

  /** Returns the elements of a dense vector that are not zero. */
  public static SparseVector of(double[] dense) {
    int[] indices = Vectors.where(dense.length, j -> dense[j] != 0);
    return new SparseVector(indices, Vectors.select(dense, indices));
  }

  /** Returns the number of elements that are given. */
  public int count() {
    return indices.length;
  }

  public double get(int index) {
    int at = Arrays.binarySearch(indices, index);
    return at < 0 ? 0 : values[at];
  }

  public double[] dense(int size) {
    double[] dense = new double[size];
    Vectors.scatter(values, indices, dense);
    return dense;
  }

  public SparseVector times(double scale) {
    return new SparseVector(indices, Vectors.scaled(scale, values));
  }

  /** Returns this + scale × other. */
  public SparseVector plus(double scale, SparseVector other) {
    int[] both = new int[count() + other.count()];
    double[] sums = new double[both.length];
    int size = 0;
    for (int a = 0, b = 0; a < count() || b < other.count(); size++) {
      int own = a < count() ? indices[a] : Integer.MAX_VALUE;
      int theirs = b < other.count() ? other.indices[b] : Integer.MAX_VALUE;
      both[size] = Math.min(own, theirs);
      sums[size] =
          (own <= theirs ? values[a++] : 0) + (theirs <= own ? scale * other.values[b++] : 0);
    }
    return new SparseVector(Arrays.copyOf(both, size), Arrays.copyOf(sums, size));
  }

  public double dot(double[] dense) {
    double sum = 0;
    for (int at = 0; at < indices.length; at++) {
      sum += values[at] * dense[indices[at]];
    }
    return sum;
  }

  public double dot(SparseVector other) {
    double sum = 0;
    for (int a = 0, b = 0; a < count() && b < other.count(); ) {
      if (indices[a] == other.indices[b]) {
        sum += values[a++] * other.values[b++];
      } else if (indices[a] < other.indices[b]) {
        a++;
      } else {
        b++;
      }
    }
    return sum;
  }

  /** Returns the columns of a matrix that is given by its rows. */
  public static SparseVector[] transposed(List<SparseVector> rows, int width) {
    int[] counts = new int[width];
    rows.forEach(row -> Arrays.stream(row.indices).forEach(j -> counts[j]++));
    SparseVector[] columns = new SparseVector[width];
    Arrays.setAll(columns, j -> new SparseVector(new int[counts[j]], new double[counts[j]]));
    Arrays.fill(counts, 0);
    for (int r = 0; r < rows.size(); r++) {
      SparseVector row = rows.get(r);
      for (int at = 0; at < row.count(); at++) {
        int j = row.indices[at];
        columns[j].indices[counts[j]] = r;
        columns[j].values[counts[j]++] = row.values[at];
      }
    }
    return columns;
  }

  /** Adds a multiple of this vector to a dense one. */
  public void addTo(double[] dense, double scale) {
    for (int at = 0; at < indices.length; at++) {
      dense[indices[at]] += scale * values[at];
    }
  }
}
