package org.pcal.eif.internal.design;

import java.io.Serializable;
import org.pcal.api.Functional;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.Projection;

/**
 * A row's influence on the functions in focus, at a rough θ and for outcomes that it might have.
 *
 * @param toFocus the map from ψ to that influence
 */
record FocusInfluence(
    Functional functional, double[] theta, FocusMap toFocus, Projection projection)
    implements Serializable {

  /** Returns |A(x)|² for each outcome, where ψ = A(x)(y − μ). */
  double[][] factors(double[][] covariates, int size, int outcomes) {
    return Projection.sensitivity(functional, theta, toFocus, covariates, size, outcomes);
  }

  /** Returns the influence's variance over the outcomes that are plausible at a stage. */
  double[] spread(int stage, double[][] covariates, double[][] expected) {
    return projection.spreads(theta, toFocus, stage, covariates, new double[][][] {expected})[0];
  }

  /** Returns the influence's variance over the classes, under each of some predictions. */
  double[][] spreads(double[][] covariates, double[][][] expected) {
    return projection.spreads(theta, toFocus, 0, covariates, expected);
  }
}
