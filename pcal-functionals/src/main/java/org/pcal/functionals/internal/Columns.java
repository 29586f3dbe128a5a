package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Linear algebra on matrices that are held as columns. */
final class Columns {
  /** Just enough on a unit diagonal for collinear columns to pass {@link #LEAST_PIVOT}. */
  private static final double RIDGE = 1e-10;

  /** A column is collinear if the earlier ones leave less than this share of its length. */
  private static final double LEAST_PIVOT = 1e-6;

  private Columns() {}

  static double dot(double[] left, double[] right) {
    // Two sums, so that an addition need not wait for the one before.
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < left.length; i += 2) {
      even += left[i] * right[i];
      odd += left[i + 1] * right[i + 1];
    }
    return even + odd + (i < left.length ? left[i] * right[i] : 0);
  }

  static double[] product(double[] left, double[] right) {
    double[] product = new double[left.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = left[i] * right[i];
    }
    return product;
  }

  /** Returns Xθ, for at least one column. */
  static double[] times(double[][] x, double[] theta) {
    double[] sum = new double[x[0].length];
    for (int j = 0; j < theta.length; j++) {
      double[] column = x[j];
      double coefficient = theta[j];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += coefficient * column[i];
      }
    }
    return sum;
  }

  /** Returns y − Xθ. */
  static double[] residuals(double[] y, double[][] x, double[] theta) {
    double[] residuals = times(x, theta);
    Arrays.setAll(residuals, i -> y[i] - residuals[i]);
    return residuals;
  }

  /** Returns Xᵀv + offset. */
  static double[] sums(double[][] x, double[] v, double[] offset) {
    return IntStream.range(0, x.length).mapToDouble(j -> dot(x[j], v) + offset[j]).toArray();
  }

  /** Returns Xᵀ diag(weights) X. */
  static double[][] gram(double[][] x, double[] weights) {
    double[][] gram = new double[x.length][x.length];
    for (int a = 0; a < x.length; a++) {
      double[] weighted = product(x[a], weights);
      for (int b = 0; b <= a; b++) {
        gram[a][b] = dot(weighted, x[b]);
        gram[b][a] = gram[a][b];
      }
    }
    return gram;
  }

  /** Returns a weighted least-squares fit to start from, even of collinear columns. */
  static double[] roughFit(double[][] x, double[] weights, double[] y) {
    double[] zeros = new double[x.length];
    return solve(x, weights, sums(x, product(weights, y), zeros), RIDGE).orElse(zeros);
  }

  /** Solves Xᵀ diag(weights) X θ = right, unless the weighted columns are collinear. */
  static Optional<double[]> solve(double[][] x, double[] weights, double[] right) {
    return solve(x, weights, right, 0);
  }

  static boolean collinear(double[][] x, double[] weights) {
    return solve(x, weights, new double[x.length]).isEmpty();
  }

  private static Optional<double[]> solve(
      double[][] x, double[] weights, double[] right, double ridge) {
    double[][] gram = gram(x, weights);
    int size = x.length;
    // A unit diagonal makes the test for collinearity free of the columns' units.
    double[] scale = new double[size];
    Arrays.setAll(scale, j -> gram[j][j] > 0 ? 1 / Math.sqrt(gram[j][j]) : 0);
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        matrix.set(a, b, gram[a][b] * scale[a] * scale[b] + (a == b ? ridge : 0));
      }
    }
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
    if (!solver.setA(matrix)
        || !IntStream.range(0, size).allMatch(j -> matrix.get(j, j) > LEAST_PIVOT)) {
      return Optional.empty();
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    solver.solve(new DMatrixRMaj(product(right, scale)), solution);
    return Optional.of(product(solution.getData(), scale));
  }
}
