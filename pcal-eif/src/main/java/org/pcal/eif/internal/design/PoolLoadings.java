package org.pcal.eif.internal.design;

import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.Loadings;
import org.pcal.eif.internal.solve.Solver;

/**
 * The {@link Loadings} of a random sample of the pool's rows. They show what each function in focus
 * rests on, even where the labels so far show little or nothing of it.
 *
 * @param theta a rough estimate from the labels
 * @param toFocus the map from ψ to the influences
 * @param multiplicity how many rows of the pool each stands for
 */
public record PoolLoadings(
    Setup setup, Sample labels, double[] theta, FocusMap toFocus, Rows rows, double multiplicity) {
  /** Where all functions in focus are summed up, this many stand for any more. */
  private static final int FUNCTIONS = 200;

  static PoolLoadings of(DesignBasis basis) {
    return of(basis, basis.focus().sample());
  }

  static PoolLoadings of(DesignBasis basis, Rows sample) {
    Sample labels = basis.evidence().labels();
    double[] theta = Solver.rough(basis.setup().functional(), labels);
    FocusJacobian focus = basis.focus();
    return new PoolLoadings(
        basis.setup(), labels, theta, focus.at(theta, labels), sample, focus.multiplicity(sample));
  }

  /** Returns the loadings of any rows. */
  public Loadings of(Rows some) {
    return new Loadings(setup.functional(), theta, some.covariates(), some.weights(), labels);
  }

  /** Returns some rows' loadings on each of the functions in focus, in that function's own unit. */
  List<SparseVector> standardised(Rows some) {
    Loadings loadings = of(some);
    int functions = setup.focus().names().size();
    return IntStream.iterate(0, j -> j < functions, j -> j + 1 + functions / FUNCTIONS)
        .mapToObj(j -> loadings.of(toFocus.standardised(j)))
        .toList();
  }

  /**
   * Returns how far one end of an interval is expected to lie from the estimate. It is the normal
   * one, unless errors that no label has shown could reach further: about z² of them cannot be
   * ruled out, as in Wilson's interval.
   *
   * @param unseen the effect on the estimate of one such error
   * @param inverseSize 1/n of Wilson's interval for a mean of 0/1 labels, and otherwise 0
   */
  public static double halfWidth(
      double critical, double variance, double unseen, double inverseSize) {
    double errors = critical * critical;
    return Math.max(critical * Math.sqrt(variance), errors * unseen / (1 + errors * inverseSize));
  }

  /** Returns the factor of a row's squared loading in the variance: 1/π, less 1 for a pool. */
  public static double inflation(double probability, boolean poolScope) {
    return 1 / probability - (poolScope ? 1 : 0);
  }
}
