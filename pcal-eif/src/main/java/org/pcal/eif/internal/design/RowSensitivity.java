package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;
import org.pcal.api.Features;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.OutcomePredictions;
import org.pcal.eif.internal.predict.Projection;
import org.pcal.eif.internal.solve.Scores;

/**
 * How much each row's outcome matters to the functions in focus, up to a common scale: the known
 * factor |A(x)|² for a residual's form, and otherwise the variance of ψ over plausible outcomes.
 */
@FunctionalInterface
interface RowSensitivity extends Serializable {
  /**
   * Plausible outcomes are a rough model, so no row counts for less than this share of the mean.
   */
  double LEAST_SHARE = 0.15;

  double[] of(double[][] covariates, Features features);

  /**
   * Returns the sensitivity at θ.
   *
   * @param toFocus the map from ψ to the influence on the functions in focus
   * @param free supplies level 0, which only a general functional needs
   * @param typical labelled rows that set the scale
   */
  static RowSensitivity of(
      Functional functional,
      double[] theta,
      FocusMap toFocus,
      Projection projection,
      Supplier<OutcomePredictions.Free> free,
      Rows typical,
      int outcomes) {
    if (Scores.isResidual(functional)) {
      return (x, features) ->
          Arrays.stream(
                  Projection.sensitivity(functional, theta, toFocus, x, features.size(), outcomes))
              .reduce((a, b) -> Vectors.plus(a, 1, b))
              .orElseThrow();
    }
    OutcomePredictions.Free outcome = free.get();
    RowSensitivity spread =
        (x, features) -> projection.spread(theta, toFocus, x, outcome.predict(features));
    double mean = Vectors.sum(spread.of(typical.covariates(), typical.features())) / typical.size();
    double least = mean > 0 ? LEAST_SHARE * mean : 1;
    return (x, features) -> Arrays.stream(spread.of(x, features)).map(s -> s + least).toArray();
  }
}
