package org.pcal.eif.internal.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;

/** Algebra on small matrices, held as arrays of rows. */
public final class Matrices {
  /** Below this, after scaling to a unit diagonal, a direction counts as absent. */
  private static final double SINGULAR = 1e-11;

  /** Mirrored entries of a symmetric matrix differ by no more than this after scaling. */
  private static final double SYMMETRIC = 1e-13;

  private Matrices() {}

  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int j = 0; j < size; j++) {
      identity[j][j] = 1;
    }
    return identity;
  }

  /** Returns a·b. With b an array of columns, this applies a to every row of data. */
  public static double[][] times(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        if (a[i][j] != 0) {
          Vectors.addTo(product[i], a[i][j], b[j]);
        }
      }
    }
    return product;
  }

  public static double[] times(double[][] a, double[] vector) {
    return Vectors.totals(a, vector);
  }

  public static double[][] times(double scale, double[][] a) {
    double[][] scaled = new double[a.length][];
    Arrays.setAll(scaled, i -> Vectors.scaled(scale, a[i]));
    return scaled;
  }

  /** Returns a·b·aᵀ. */
  public static double[][] sandwich(double[][] a, double[][] b) {
    double[][] left = times(a, b);
    double[][] product = new double[a.length][];
    Arrays.setAll(product, i -> times(a, left[i]));
    return product;
  }

  /** Returns Σ wᵢ aᵢ bᵢᵀ over the rows of two arrays of columns. */
  public static double[][] crossProducts(double[][] a, double[][] b, double[] weights) {
    double[][] products = new double[a.length][];
    for (int j = 0; j < a.length; j++) {
      double[] weighted = Vectors.times(a[j], weights);
      products[j] = new double[b.length];
      for (int l = 0; l < b.length; l++) {
        products[j][l] = a == b && l < j ? products[l][j] : Vectors.dot(b[l], weighted);
      }
    }
    return products;
  }

  /** Returns each row's inner product, over two arrays of columns. */
  public static double[] rowProducts(double[][] a, double[][] b) {
    double[] products = new double[a[0].length];
    for (int j = 0; j < a.length; j++) {
      for (int i = 0; i < products.length; i++) {
        products[i] += a[j][i] * b[j][i];
      }
    }
    return products;
  }

  /** Returns each row's squared length, over an array of columns. */
  public static double[] rowSquares(double[][] a) {
    return rowProducts(a, a);
  }

  /**
   * Returns the first column that is a linear combination of the earlier ones, or −1. The matrix
   * must be scaled to a unit diagonal.
   */
  static int dependentColumn(double[][] scaled) {
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(scaled.length, scaled.length);
    // A zero column makes the decomposition report failure, but leaves R usable up to that column.
    qr.decompose(new DMatrixRMaj(scaled));
    DMatrixRMaj r = qr.getR(null, true);
    return IntStream.range(0, scaled.length)
        .filter(j -> !(Math.abs(r.get(j, j)) > SINGULAR))
        .findFirst()
        .orElse(-1);
  }

  /** Returns the inverse, or a generalised one that does not depend on the coefficients' units. */
  public static double[][] inverse(double[][] a) {
    return Inverse.of(SparseMatrix.of(a)).dense();
  }

  /** Returns the inverse of a matrix scaled to units, unless it is singular. */
  static Optional<double[][]> regularInverse(double[][] scaled) {
    DMatrixRMaj inverse = new DMatrixRMaj(scaled);
    boolean regular =
        (invertNegativeDefinite(inverse) || CommonOps_DDRM.invert(inverse))
            && CommonOps_DDRM.elementSumAbs(inverse) < scaled.length / SINGULAR;
    return regular ? Optional.of(inverse.get2DData()) : Optional.empty();
  }

  /**
   * Inverts a large Jacobian of a concave objective in place, in a third of the time, if it is one.
   */
  private static boolean invertNegativeDefinite(DMatrixRMaj matrix) {
    if (matrix.numRows <= Newton.MANY || !MatrixFeatures_DDRM.isSymmetric(matrix, SYMMETRIC)) {
      return false;
    }
    DMatrixRMaj positive = CommonOps_DDRM.changeSign(matrix, null);
    DMatrixRMaj inverse = matrix.createLike();
    if (!CommonOps_DDRM.invertSPD(positive, inverse)) {
      return false;
    }
    CommonOps_DDRM.changeSign(inverse, matrix);
    return true;
  }

  /** Returns the pseudo-inverse of a matrix scaled to units. */
  static double[][] pseudoInverse(double[][] scaled) {
    double[][] transposed =
        spectral(
            new DMatrixRMaj(scaled),
            value -> value > SINGULAR * Math.sqrt(scaled.length) ? 1 / value : 0);
    return CommonOps_DDRM.transpose(new DMatrixRMaj(transposed), null).get2DData();
  }

  /** Returns the nearest matrix whose spectral norm is within a bound. */
  public static double[][] bounded(double[][] a, double bound) {
    return spectral(new DMatrixRMaj(a), value -> Math.min(bound, value));
  }

  /** Returns U·f(S)·Vᵀ for the singular value decomposition U·S·Vᵀ. */
  private static double[][] spectral(DMatrixRMaj a, DoubleUnaryOperator change) {
    int size = a.numRows;
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(size, size, true, true, true);
    if (!Double.isFinite(CommonOps_DDRM.elementSumAbs(a)) || !svd.decompose(a)) {
      throw new InputException(
          "The estimating function or its derivative is not a finite number on these data. Rescale"
              + " very large numbers, and check that every row is in the estimand's domain.");
    }
    double[][] values = new double[size][size];
    for (int j = 0; j < size; j++) {
      values[j][j] = change.applyAsDouble(svd.getSingularValues()[j]);
    }
    return times(
        times(svd.getU(null, false).get2DData(), values), svd.getV(null, true).get2DData());
  }
}
