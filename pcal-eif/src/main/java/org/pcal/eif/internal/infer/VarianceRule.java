package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance;

/**
 * Which variance is wanted.
 *
 * @param unit a row's or cluster's part in it
 * @param corrected whether residuals are corrected for leverage, row by row or cluster by cluster
 * @param inSample the share of the labelled rows' residuals that was fitted on those rows: one for
 *     all, or one for each coefficient
 */
record VarianceRule(UnitVariance unit, boolean corrected, double[] inSample)
    implements Serializable {
  /** A unit with a leverage above this is fitted exactly, and its residual says nothing. */
  static final double FITTED_EXACTLY = 1 - 1e-6;

  boolean poolScope() {
    return unit.poolScope();
  }

  /** Returns the rule for one function, which takes the greatest share among its coefficients. */
  VarianceRule along(SparseVector direction) {
    return inSample.length == 1
        ? this
        : new VarianceRule(
            unit,
            corrected,
            new double[] {
              Arrays.stream(Vectors.select(inSample, direction.indices())).max().orElse(1)
            });
  }

  /**
   * Returns the share of the residuals that was fitted on the labelled rows. Call {@link #along}
   * first to get one function's.
   */
  double fittedShare() {
    return inSample[0];
  }

  /**
   * Returns the HC2 factor 1/(1 − h), which restores the variance of a fitted residual. The part of
   * the fit that predictions take over uses the whole pool, where the unit's leverage is only hπ.
   */
  double inflation(double leverage, double probability) {
    return corrected && leverage < FITTED_EXACTLY
        ? 1 / (1 - leverage * (fittedShare() + (1 - fittedShare()) * probability))
        : 1;
  }
}
