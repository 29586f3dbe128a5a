package org.pcal.eif.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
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
    Setup setup,
    Evidence evidence,
    double[] theta,
    FocusMap toFocus,
    Rows rows,
    double multiplicity) {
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
        basis.setup(),
        basis.evidence(),
        theta,
        focus.at(theta, labels),
        sample,
        focus.multiplicity(sample));
  }

  /** Returns the loadings of any rows. */
  public Loadings of(Rows some) {
    return new Loadings(
        setup.functional(), theta, some.covariates(), some.weights(), evidence.labels());
  }

  /** Returns the maps from ψ to the functions in focus, each in its own unit. */
  public Stream<SparseVector> standardised() {
    int functions = setup.focus().names().size();
    return IntStream.iterate(0, j -> j < functions, j -> j + 1 + functions / FUNCTIONS)
        .mapToObj(toFocus::standardised);
  }

  /** Returns some rows' loadings on each of those functions. */
  List<SparseVector> standardised(Rows some) {
    return standardised().map(of(some)::of).toList();
  }

  /**
   * Returns how far the rows of a key bear on the same functions in focus: from 0 if each bears on
   * another, to 1 if all bear on the same.
   */
  double overlap() {
    Rows whole = evidence.rows();
    if (whole.answerCount() == whole.size()) {
      return 0;
    }
    int[] owners = new KeyIndex(whole.answerKeys()).find(whole.answerKeys());
    double[] squares = new double[whole.size()];
    double joint = 0;
    for (SparseVector loadings : standardised(whole)) {
      double[] own = loadings.dense(whole.size());
      double[] totals = Vectors.sums(own, owners, whole.size());
      joint += Vectors.dot(totals, totals);
      Vectors.addTo(squares, 1, Vectors.times(own, own));
    }
    double[] roots =
        Vectors.sums(Arrays.stream(squares).map(Math::sqrt).toArray(), owners, whole.size());
    double apart = Vectors.sum(squares);
    double share = (joint - apart) / (Vectors.dot(roots, roots) - apart);
    return share > 0 ? Math.min(1, share) : 0;
  }

  /** Returns for each row about how many rows of its function would be wrong together with it. */
  public double[] together(Rows some) {
    double overlap = overlap();
    return Arrays.stream(some.shares()).map(share -> 1 + overlap * (1 / share - 1)).toArray();
  }

  /**
   * Returns how far one end of an interval is expected to lie from the estimate. It is the normal
   * one, unless errors that no label has shown could reach further: about z² of them cannot be
   * ruled out, as in Wilson's interval.
   *
   * @param unseen the effect on the estimate of one such error
   * @param scale how far the function could move, if it is one of 0/1 labels; else infinity
   */
  public static double halfWidth(double critical, double variance, double unseen, double scale) {
    double errors = critical * critical;
    return Math.max(
        critical * Math.sqrt(variance), errors * unseen / (1 + errors * unseen / scale));
  }

  /**
   * Returns the effect on an estimate of one error of size 1 among the labels: Σ (l²/π)/Σ|l|, with
   * 1/π − 1 for a pool. Rows that count for and against it, such as two groups, are taken apart,
   * since either may hold the errors.
   *
   * @param together as {@link #together}
   * @param weights how many of the pool's rows each row stands for, up to a common factor
   * @param probabilities each row's inclusion probability
   */
  public double unseen(
      SparseVector loadings,
      double[] together,
      IntToDoubleFunction weights,
      IntToDoubleFunction probabilities) {
    double[] inflated = new double[2];
    double[] mass = Vectors.filled(2, Double.MIN_NORMAL);
    for (int at = 0; at < loadings.count(); at++) {
      int row = loadings.indices()[at];
      double loading = loadings.values()[at];
      double inflation =
          1 / Math.min(1, probabilities.applyAsDouble(row)) - (setup.poolScope() ? 1 : 0);
      inflated[loading > 0 ? 1 : 0] +=
          weights.applyAsDouble(row) * together[row] * loading * loading * inflation;
      mass[loading > 0 ? 1 : 0] += weights.applyAsDouble(row) * Math.abs(loading);
    }
    return Math.max(inflated[0] / mass[0], inflated[1] / mass[1]);
  }
}
