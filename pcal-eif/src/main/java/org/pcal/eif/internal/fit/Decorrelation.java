package org.pcal.eif.internal.fit;

import org.pcal.eif.internal.solve.Matrices;

/** The paper's matrix M, which regresses the weighted influence on its augmentation φ. */
public final class Decorrelation {
  /** Bounds M's spectral norm, since its denominator can be nearly singular. */
  private static final double BOUND = 10;

  private Decorrelation() {}

  /** Returns cross × square⁺, bounded. */
  public static double[][] of(double[][] cross, double[][] square) {
    return Matrices.bounded(Matrices.times(cross, Matrices.inverse(square)), BOUND);
  }
}
