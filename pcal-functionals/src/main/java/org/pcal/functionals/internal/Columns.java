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

  /** Returns Σ aᵢbᵢ, in four partial sums so that the additions overlap. */
  static double dot(double[] a, double[] b) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int whole = a.length & ~3;
    for (int i = 0; i < whole; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (int i = whole; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  static double[] product(double[] left, double[] right) {
    return multiply(left, right, new double[left.length]);
  }

  /** Writes the elementwise product into an array, which may be one of the two, and returns it. */
  static double[] multiply(double[] left, double[] right, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = left[i] * right[i];
    }
    return into;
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
