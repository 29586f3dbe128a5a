package org.pcal.eif.internal.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;

/**
 * A generalised inverse of a Jacobian, which does not depend on the coefficients' units.
 *
 * <p>The few coefficients that touch many others, such as an intercept, form a border. Without them
 * the matrix falls into blocks, one for each group. The inverse is then B + U·Vᵀ, where B inverts
 * the blocks, and U and V come from the Schur complement and have a column for each of the border.
 */
public final class Inverse implements Serializable {
  /** A matrix this small is inverted whole. */
  private static final int SMALL = 32;

  /** Inverting a full block of this size takes about ten seconds. */
  private static final int LARGEST_BLOCK = 2000;

  /**
   * A function is estimable if its gradient lies in the matrix's row space. Up to this share of it
   * may lie outside, by rounding.
   */
  private static final double ESTIMABLE = 1e-4;

  private final SparseMatrix matrix;
  private final double[] units;
  private final int[] border;
  private final int[] blockOf;
  private final int[] place;
  private final int[][] blocks;
  private final double[][][] inverses;
  private final double[][] left;
  private final double[][] right;
  private boolean singular;

  /** Inverts a matrix in the units of its own diagonal. */
  public static Inverse of(SparseMatrix matrix) {
    return new Inverse(matrix, units(matrix));
  }

  /**
   * Inverts a matrix after scaling it to the given units. Directions whose singular values are near
   * zero there, as under separation, are left out.
   */
  public static Inverse of(SparseMatrix matrix, double[] units) {
    return new Inverse(matrix, units);
  }

  /** Returns the root of each diagonal element's size, or 1 for a zero: the coefficients' units. */
  public static double[] units(SparseMatrix matrix) {
    double[] units = new double[matrix.size()];
    Arrays.setAll(units, j -> matrix.get(j, j) == 0 ? 1 : Math.sqrt(Math.abs(matrix.get(j, j))));
    return units;
  }

  private Inverse(SparseMatrix matrix, double[] units) {
    this.matrix = matrix;
    this.units = units;
    int size = matrix.size();
    border = border(matrix);
    blockOf = blocks(matrix, border);
    blocks = Vectors.partition(blockOf, Arrays.stream(blockOf).max().orElse(0) + 1);

    place = new int[size];
    inverses = new double[blocks.length][][];
    // Block 0 is the border, whose inverse is the Schur complement's.
    for (int block = 0; block < blocks.length; block++) {
      for (int at = 0; at < blocks[block].length; at++) {
        place[blocks[block][at]] = at;
      }
      inverses[block] = block == 0 ? new double[0][] : invert(scaled(blocks[block], blocks[block]));
    }
    left = new double[size][border.length];
    right = new double[size][border.length];
    if (border.length > 0) {
      eliminate();
    }
  }

  private static int[] border(SparseMatrix matrix) {
    int size = matrix.size();
    double crowded = Math.max(SMALL / 2.0, Math.sqrt(size));
    int[] border = Vectors.where(size, j -> size > SMALL && matrix.row(j).count() > crowded);
    return border.length > size / 2 ? new int[0] : border;
  }

  /** Numbers the connected parts from 1, and gives the border 0. */
  private static int[] blocks(SparseMatrix matrix, int[] border) {
    int size = matrix.size();
    int[] parent = IntStream.range(0, size).toArray();
    boolean[] outside = new boolean[size];
    Arrays.stream(border).forEach(j -> outside[j] = true);
    for (int a = 0; a < size; a++) {
      for (int b : matrix.row(a).indices()) {
        if (!outside[a] && !outside[b]) {
          parent[root(parent, a)] = root(parent, b);
        }
      }
    }
    int[] numbers = new int[size];
    int[] blockOf = new int[size];
    for (int j = 0, count = 0; j < size; j++) {
      if (!outside[j]) {
        int root = root(parent, j);
        numbers[root] = numbers[root] == 0 ? ++count : numbers[root];
        blockOf[j] = numbers[root];
      }
    }
    return blockOf;
  }

  private static int root(int[] parent, int from) {
    int at = from;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private double[][] scaled(int[] rows, int[] columns) {
    if (Math.max(rows.length, columns.length) > LARGEST_BLOCK) {
      throw new InputException(
          "%s of the coefficients all depend on one another, and the limit is %s. Merge categories, or estimate them in parts."
              .formatted(Math.max(rows.length, columns.length), LARGEST_BLOCK));
    }
    double[][] part = new double[rows.length][columns.length];
    for (int a = 0; a < rows.length; a++) {
      for (int b = 0; b < columns.length; b++) {
        part[a][b] = matrix.get(rows[a], columns[b]) / units[rows[a]] / units[columns[b]];
      }
    }
    return part;
  }

  private double[][] invert(double[][] scaled) {
    Optional<double[][]> regular = Matrices.regularInverse(scaled);
    singular |= regular.isEmpty();
    return regular.orElseGet(() -> Matrices.pseudoInverse(scaled));
  }

  private void eliminate() {
    double[][] schur = scaled(border, border);
    for (int block = 1; block < blocks.length; block++) {
      int[] own = blocks[block];
      double[][] below = scaled(border, own);
      double[][] solved = Matrices.times(inverses[block], scaled(own, border));
      double[][] across = Matrices.times(below, inverses[block]);
      for (int at = 0; at < own.length; at++) {
        Vectors.addTo(left[own[at]], -1, solved[at]);
        for (int k = 0; k < border.length; k++) {
          right[own[at]][k] = -across[k][at];
          Vectors.addTo(schur[k], -below[k][at], solved[at]);
        }
      }
    }
    for (int k = 0; k < border.length; k++) {
      left[border[k]][k] = 1;
      right[border[k]][k] = 1;
    }
    System.arraycopy(Matrices.times(left, invert(schur)), 0, left, 0, left.length);
  }

  public int size() {
    return units.length;
  }

  /** Returns whether some direction was left out. */
  public boolean isSingular() {
    return singular;
  }

  /** Returns one entry. */
  public double get(int row, int column) {
    int block = blockOf[row];
    double own =
        block > 0 && block == blockOf[column] ? inverses[block][place[row]][place[column]] : 0;
    return (own + Vectors.dot(left[row], right[column])) / units[row] / units[column];
  }

  /** Returns this·vector. */
  public double[] times(double[] vector) {
    double[] scaled = new double[size()];
    Arrays.setAll(scaled, j -> vector[j] / units[j]);
    double[] through = new double[border.length];
    for (int j = 0; j < scaled.length; j++) {
      Vectors.addTo(through, scaled[j], right[j]);
    }
    double[] product = new double[size()];
    for (int block = 1; block < blocks.length; block++) {
      int[] own = blocks[block];
      Vectors.scatter(Matrices.times(inverses[block], Vectors.select(scaled, own)), own, product);
    }
    Arrays.setAll(product, j -> (product[j] + Vectors.dot(left[j], through)) / units[j]);
    return product;
  }

  /** Returns gradientᵀ·this, the map from ψ to a row's influence on a function of θ. */
  public SparseVector after(SparseVector gradient) {
    double[] product = new double[size()];
    double[] through = new double[border.length];
    for (int at = 0; at < gradient.count(); at++) {
      int j = gradient.indices()[at];
      double scaled = gradient.values()[at] / units[j];
      Vectors.addTo(through, scaled, left[j]);
      int block = blockOf[j];
      for (int b = 0; block > 0 && b < blocks[block].length; b++) {
        product[blocks[block][b]] += scaled * inverses[block][place[j]][b];
      }
    }
    if (border.length == 0 && gradient.count() == 1) {
      // Thousands of groups each have a block of their own, so the others are not even looked at.
      int[] own = blocks[blockOf[gradient.indices()[0]]];
      return new SparseVector(
          own, Arrays.stream(own).mapToDouble(j -> product[j] / units[j]).toArray());
    }
    Arrays.setAll(product, j -> (product[j] + Vectors.dot(right[j], through)) / units[j]);
    return SparseVector.of(product);
  }

  /** Returns whether the equations determine a function of θ with this gradient. */
  public boolean determines(SparseVector gradient) {
    if (!singular) {
      return true;
    }
    SparseVector map = after(gradient);
    double[] gap = gradient.dense(size());
    double length = length(gap);
    for (int at = 0; at < map.count(); at++) {
      SparseVector row = matrix.row(map.indices()[at]);
      for (int b = 0; b < row.count(); b++) {
        gap[row.indices()[b]] -= map.values()[at] * row.values()[b];
      }
    }
    return length(gap) <= ESTIMABLE * length;
  }

  private double length(double[] gradient) {
    double sum = 0;
    for (int j = 0; j < gradient.length; j++) {
      sum += gradient[j] == 0 ? 0 : Math.abs(gradient[j]) / units[j];
    }
    return sum;
  }

  /** Returns a coefficient that the others make redundant, or −1. */
  public int dependentColumn() {
    if (!singular) {
      return -1;
    }
    int[] all = IntStream.range(0, size()).toArray();
    int first = size() <= SMALL ? Matrices.dependentColumn(scaled(all, all)) : -1;
    return first >= 0
        ? first
        : IntStream.of(all)
            .filter(j -> matrix.get(j, j) == 0)
            .findFirst()
            .orElseGet(
                () ->
                    IntStream.of(all)
                        .map(j -> size() - 1 - j)
                        .filter(j -> !determines(SparseVector.unit(j)))
                        .findFirst()
                        .orElse(-1));
  }

  /** Returns an array of rows. */
  public double[][] dense() {
    double[][] dense = new double[size()][];
    Arrays.setAll(dense, j -> after(SparseVector.unit(j)).dense(size()));
    return dense;
  }
}
