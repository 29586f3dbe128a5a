package org.pcal.eif.internal.solve;

import org.pcal.api.Functional;
import org.pcal.api.Sample;

/**
 * A solution of an estimating equation. If the Jacobian is singular, some combinations of θ are not
 * determined by it.
 *
 * @param units the coefficients' units in which to invert any Jacobian near it. Under separation
 *     the Jacobian fades in some directions, and only units from before that show which
 */
public record Root(double[] theta, double[] units) {
  /** Returns the inverse of a sample's Jacobian here. */
  public Inverse inverse(Functional functional, Sample sample) {
    return Inverse.of(Scores.jacobian(functional, theta, sample), units);
  }
}
