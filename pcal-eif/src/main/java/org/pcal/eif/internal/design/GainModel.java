package org.pcal.eif.internal.design;

import java.io.Serializable;
import org.pcal.api.Features;
import org.pcal.eif.internal.predict.OutcomePredictions;

/**
 * Predicts one fold's gains from the free columns.
 *
 * @param free predicts the outcome from the free columns
 */
record GainModel(StageGains gains, OutcomePredictions.Free free) implements Serializable {
  /** Every label is given this share of the mean gain at least, so that any budget can be spent. */
  private static final double LEAST_LABEL_GAIN = 1e-9;

  /** Returns Δₖ as one column a stage, before survey weights and moot tiers. */
  double[][] predict(double[][] covariates, Features features, double[][] prices) {
    return scaled(
        gains.predict(
            new StageGains.Known(covariates, features, prices, () -> free.predict(features))));
  }

  /**
   * Makes the mean total gain about 1, in place, so that the noise in a fold's own estimate of it
   * does not favour that fold.
   */
  double[][] scaled(double[][] columns) {
    double scale = gains.total() > 0 ? 1 / gains.total() : 1;
    for (int k = 0; k < columns.length; k++) {
      double least = k == columns.length - 1 ? LEAST_LABEL_GAIN : 0;
      for (int i = 0; i < columns[k].length; i++) {
        columns[k][i] = scale * columns[k][i] + least;
      }
    }
    return columns;
  }
}
