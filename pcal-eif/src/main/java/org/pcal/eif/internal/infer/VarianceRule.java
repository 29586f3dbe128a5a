package org.pcal.eif.internal.infer;

import java.io.Serializable;

/**
 * Which variance is wanted.
 *
 * @param poolScope whether only the draw is random
 * @param counted whether a row may stand for several observations
 * @param corrected whether residuals are corrected for leverage, row by row or cluster by cluster
 * @param inSample the share of the labelled rows' residuals that was fitted on those rows
 */
record VarianceRule(boolean poolScope, boolean counted, boolean corrected, double inSample)
    implements Serializable {
  /** A unit with a leverage above this is fitted exactly, and its residual says nothing. */
  static final double FITTED_EXACTLY = 1 - 1e-6;

  /**
   * Returns the factor that restores the variance of a fitted residual. What predictions take over
   * is fitted on the whole pool, where the unit's leverage is smaller by its probability.
   */
  double inflation(double leverage, double probability) {
    return corrected && leverage < FITTED_EXACTLY
        ? 1 / (1 - leverage * (inSample + (1 - inSample) * probability))
        : 1;
  }
}
