package org.pcal.eif.internal.design;

import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.Loadings;
import org.pcal.eif.internal.solve.Solver;

/**
 * The {@link Loadings} of a random sample of the pool's rows. They show what each function in focus
 * rests on, even where the labels so far show little or nothing of it.
 *
 * @param toFocus the map from ψ to the influences, at θ from all labels
 * @param multiplicity how many rows of the pool each stands for
 */
public record PoolLoadings(
    double[] theta, FocusMap toFocus, Rows rows, Loadings loadings, double multiplicity) {
  static PoolLoadings of(DesignBasis basis) {
    Functional functional = basis.setup().functional();
    Sample labels = basis.evidence().labels();
    double[] theta = Solver.rough(functional, labels);
    Rows rows = basis.focus().sample();
    return new PoolLoadings(
        theta,
        basis.focus().at(theta, labels),
        rows,
        new Loadings(functional, theta, rows.covariates(), rows.weights(), labels),
        basis.focus().multiplicity());
  }

  /**
   * Returns how far one end of an interval is expected to lie from the estimate. It is the normal
   * one, unless errors that no label has shown could reach further: about z² of them cannot be
   * ruled out, as in Wilson's interval.
   *
   * @param unseen the effect on the estimate of one such error
   */
  public static double halfWidth(double critical, double variance, double unseen) {
    return Math.max(critical * Math.sqrt(variance), critical * critical * unseen);
  }

  /** Returns the factor of a row's squared loading in the variance: 1/π, less 1 for a pool. */
  public static double inflation(double probability, boolean poolScope) {
    return 1 / probability - (poolScope ? 1 : 0);
  }
}
