package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.function.Supplier;
import org.pcal.api.Features;

/** Predicts the gains Δₖ of the stages after some stage, from what that stage knows of a row. */
interface StageGains extends Serializable {
  /**
   * Allows for one error of two standard deviations that the labels failed to show. With n labels,
   * 4/n of the outcome's variance is added to the label's gain on every row, so a pilot without
   * mistakes gives a design close to uniform.
   */
  double UNSEEN = 4;

  /**
   * What is known of some rows.
   *
   * @param features the free features, and the signals of the tiers so far
   * @param prices each paid stage's price, which is zero where it is moot
   * @param expected gives the predicted outcome, which not every model needs
   */
  record Known(
      double[][] covariates, Features features, double[][] prices, Supplier<double[][]> expected) {
    int size() {
      return features.size();
    }
  }

  /** Returns one column for each later stage, before survey weights. */
  double[][] predict(Known rows);

  /**
   * Returns an estimate, from the labelled rows, of a row's summed gains on average over the pool.
   */
  double total();
}
