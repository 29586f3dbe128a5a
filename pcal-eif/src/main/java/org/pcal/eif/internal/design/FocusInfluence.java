package org.pcal.eif.internal.design;

import java.io.Serializable;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.Vectors;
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

  /** Returns the sum over the outcomes of |A(x)|² times a variance, for ψ = A(x)(y − μ). */
  double[] factors(double[][] covariates, int size, double[] variances) {
    double[][] squares =
        Projection.sensitivity(functional, theta, toFocus, covariates, size, variances.length);
    double[] sum = new double[size];
    for (int q = 0; q < variances.length; q++) {
      Vectors.addTo(sum, variances[q], squares[q]);
    }
    return sum;
  }

  /** Returns the influence's variance over the outcomes that are plausible at a level. */
  double[] spread(int level, double[][] covariates, double[][] expected) {
    return projection.spreads(theta, toFocus, level, covariates, new double[][][] {expected})[0];
  }

  /** Returns the influence's variance over the classes, under each of some predictions. */
  double[][] spreads(double[][] covariates, double[][][] expected) {
    return projection.spreads(theta, toFocus, 0, covariates, expected);
  }
}
