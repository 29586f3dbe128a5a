package org.pcal.eif.internal.infer;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/**
 * The floor under crossed clusters' variance. With few clusters the columns' variances less their
 * intersections' can fall near zero, or below, and then fail to cover.
 */
final class CrossedVariance {
  /** The variance is held at this share of each single column's. */
  private static final double LEAST_OF_ONE_COLUMN = 0.5;

  /** A covariance that breaks the floor moves toward the columns' sum in so many steps. */
  private static final int STEPS = 8;

  /** Added to a unit diagonal, this lets a singular matrix pass for positive definite. */
  private static final double RIDGE = 1e-9;

  private CrossedVariance() {}

  /** Returns one function's variance, given the greatest of a single column. */
  static double floored(double signed, double ofColumn) {
    return Math.max(signed, LEAST_OF_ONE_COLUMN * ofColumn);
  }

  /**
   * Returns a covariance that keeps the floor in every direction. As much of the intersections is
   * taken off as allows that: the plain sum of the columns always does.
   */
  static double[][] floored(double[][] signed, List<double[][]> ofColumns) {
    double[][] sum = ofColumns.stream().reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
    for (int step = 0; step < STEPS; step++) {
      double share = step / (double) STEPS;
      double[][] blend = Vectors.plus(Matrices.times(1 - share, signed), share, sum);
      if (ofColumns.stream()
          .allMatch(own -> isSemidefinite(Vectors.plus(blend, -LEAST_OF_ONE_COLUMN, own), sum))) {
        return blend;
      }
    }
    return sum;
  }

  /** Tests a matrix in the units of another's diagonal. */
  private static boolean isSemidefinite(double[][] matrix, double[][] units) {
    DMatrixRMaj scaled = new DMatrixRMaj(matrix.length, matrix.length);
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < matrix.length; b++) {
        double scale = Math.sqrt(units[a][a]) * Math.sqrt(units[b][b]);
        scaled.set(a, b, (scale > 0 ? matrix[a][b] / scale : 0) + (a == b ? RIDGE : 0));
      }
    }
    return MatrixFeatures_DDRM.isPositiveDefinite(scaled);
  }
}
