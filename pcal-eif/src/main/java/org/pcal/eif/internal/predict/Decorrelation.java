package org.pcal.eif.internal.predict;

import java.util.ArrayList;
import java.util.List;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/** The paper's matrix M, which regresses the weighted influence on its augmentation φ. */
public final class Decorrelation {
  /** Bounds M's spectral norm, since its denominator can be nearly singular. */
  private static final double BOUND = 10;

  /** A coordinate of φ is absent if the earlier ones leave less than this share of its variance. */
  private static final double SINGULAR = 1e-11;

  private Decorrelation() {}

  /**
   * Returns cross × square⁺, bounded. The norm is taken in coordinates that make the square the
   * identity. In the coefficients' own, a covariate's units or origin would decide what is cut.
   */
  public static double[][] of(double[][] cross, double[][] square) {
    double[][] whiten = whitening(square);
    if (whiten.length == 0) {
      return new double[square.length][square.length];
    }
    double[][] bounded = Matrices.bounded(Matrices.sandwich(whiten, cross), BOUND);
    double[][] restore = new double[square.length][];
    for (int j = 0; j < square.length; j++) {
      restore[j] = Matrices.times(whiten, square[j]);
    }
    return Matrices.times(restore, Matrices.times(bounded, whiten));
  }

  /** Returns W with W·square·Wᵀ = I and as many rows as the rank, by Gram–Schmidt. */
  private static double[][] whitening(double[][] square) {
    List<double[]> basis = new ArrayList<>();
    double[][] axes = Matrices.identity(square.length);
    for (int j = 0; j < axes.length; j++) {
      double[] axis = axes[j];
      for (double[] earlier : basis) {
        Vectors.addTo(axis, -Vectors.dot(earlier, Matrices.times(square, axis)), earlier);
      }
      double variance = Vectors.dot(axis, Matrices.times(square, axis));
      if (variance > SINGULAR * square[j][j]) {
        basis.add(Vectors.scaled(1 / Math.sqrt(variance), axis));
      }
    }
    return basis.toArray(double[][]::new);
  }
}
