package org.pcal.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An estimand: the θ at which an estimating function ψ(θ; x, y) has mean zero.
 *
 * <p>Only {@link #coefficients} and {@link #score} are needed. To give a loss instead, implement
 * {@link Loss}. A functional is immutable and knows nothing of tiers or budgets.
 */
public interface Functional extends Serializable {
  /** Returns the names of θ's elements. */
  List<String> coefficients();

  /**
   * Computes ψ for one row.
   *
   * @param theta the coefficients
   * @param x the row's covariates, as in {@link Sample#covariates()}
   * @param y the row's outcomes
   * @param out receives one value for each coefficient; it holds zeros on entry
   */
  void score(double[] theta, double[] x, double[] y, double[] out);

  /** Returns ψ for every row, unweighted, as one column a coefficient. Override it for speed. */
  default double[][] scores(double[] theta, Sample sample) {
    double[][] scores = new double[theta.length][sample.size()];
    double[] x = new double[sample.covariates().length];
    double[] y = new double[sample.outcomes().length];
    double[] out = new double[theta.length];
    for (int i = 0; i < sample.size(); i++) {
      for (int j = 0; j < x.length; j++) {
        x[j] = sample.covariates()[j][i];
      }
      for (int j = 0; j < y.length; j++) {
        y[j] = sample.outcomes()[j][i];
      }
      Arrays.fill(out, 0);
      score(theta, x, y, out);
      for (int j = 0; j < out.length; j++) {
        scores[j][i] = out[j];
      }
    }
    return scores;
  }

  /**
   * Returns J with J[a][b] = Σ wᵢ ∂ψₐ/∂θ_b, by central differences unless overridden. A ψ with
   * jumps must override it with a smoothed estimate.
   */
  default double[][] jacobian(double[] theta, Sample sample) {
    return FiniteDifferences.jacobian(this, theta, sample);
  }

  /** Returns where Newton's method starts: zeros unless overridden. */
  default double[] start(Sample sample) {
    return new double[coefficients().size()];
  }

  /**
   * Solves Σ wᵢ ψ(θ; xᵢ, yᵢ) + offset = 0, or returns nothing to leave that to Newton's method. A ψ
   * with jumps needs its own solver, which returns where the sum changes sign.
   *
   * @param offset the correction from predictions, one value a coefficient; zeros for labels alone
   * @throws InputException naming the coefficient, if there is no solution
   */
  default Optional<double[]> solve(Sample sample, double[] offset) {
    return Optional.empty();
  }

  /**
   * Returns what is reported in the place of θ's elements, which are then hidden; none by default.
   * The focus, contrasts and backtests use these names.
   */
  default List<Quantity> reported() {
    return List.of();
  }

  /**
   * Returns names that are worth 0 by definition, as a reference player is; none by default.
   * Contrasts may use them, and they take part in comparisons and ranks.
   */
  default List<String> references() {
    return List.of();
  }

  /**
   * Returns the classes from {@link Context#findClasses}, if the outcome is one of them. The
   * outcomes y are then one 0/1 indicator for each class, in order.
   */
  default Optional<Classes> classes() {
    return Optional.empty();
  }

  /** Returns the words in which the one outcome may be written, if there are any beside numbers. */
  default Optional<Vocabulary> vocabulary() {
    return Optional.empty();
  }

  /**
   * Returns the functional to design and estimate with, given the weighted labelled rows: this one
   * by default. It must define the same θ, but its ψ may depend on the outcome's distribution, as
   * ranks, risk sets and a U-statistic's projection do. That ψ also meets rows and outcomes that
   * are not among these. Adapting it again must replace what it has learnt.
   *
   * <p>If the {@link #structure} is general, ψ is never evaluated before it is adapted.
   *
   * @throws InputException if the labels do not determine the estimand
   */
  default Functional adaptedTo(Sample labelled) {
    return this;
  }

  /** Returns what PCAL may assume of ψ. The more, the faster and the steadier in small samples. */
  default Structure structure() {
    return Structure.GENERAL;
  }

  /**
   * Returns category columns that ψ needs beside the formula. Each follows the formula's columns in
   * x, as an index into {@link Context#levels}: the first is at {@code
   * x[context.covariates().size()]}.
   */
  default List<String> factors() {
    return List.of();
  }

  /**
   * Returns columns of numbers that ψ needs as ranks. Each follows the {@link #factors} in x, as
   * the weighted share of all rows that lie below the row's value, plus half of those at it.
   */
  default List<String> ranked() {
    return List.of();
  }

  /**
   * Returns whether ψ adds a formula's {@linkplain Context#hasOffset offset} to its linear
   * predictor. If not, as by default, such a formula is refused.
   */
  default boolean takesOffset() {
    return false;
  }

  /**
   * Checks labelled rows before they are used.
   *
   * @throws InputException if an outcome is outside the estimand's domain
   */
  default void check(Sample sample) {}

  /**
   * Returns the increasing values at which ψ jumps, to get intervals by test inversion; none by
   * default. This is for a single coefficient whose ψ falls as θ grows and is continuous from the
   * right, as a quantile's is.
   */
  default double[] jumps(Sample sample) {
    return new double[0];
  }

  /**
   * As {@link #jumps(Sample)}, for one of several coefficients, each of whose ψ depends on no
   * other.
   */
  default double[] jumps(Sample sample, int coefficient) {
    return coefficients().size() == 1 ? jumps(sample) : new double[0];
  }

  /**
   * Returns the step in which ties among the outcomes make a regression's fit move, as on a scale
   * of ratings; 0 by default. Every interval then reaches at least the next step.
   */
  default double tieStep(double[] theta, Sample sample) {
    return 0;
  }

  /**
   * Returns the values that a coefficient can take: any number unless overridden.
   *
   * @param outcomes the values that the outcome can take, from −∞ to ∞ if that is not known
   */
  default Interval range(int coefficient, Interval outcomes) {
    return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns a coefficient's conventional interval, which an {@link IntervalMethod} starts from:
   * estimate ± critical × stdError unless overridden.
   *
   * @param coefficient its position in θ
   * @param estimate its estimate
   * @param stdError its standard error
   * @param critical the normal or Student quantile of the wanted level
   * @param labels Kish's effective number of labelled rows, for when the standard error is zero;
   *     infinite if the value is known exactly
   */
  default Interval interval(
      int coefficient, double estimate, double stdError, double critical, double labels) {
    return new Interval(estimate - critical * stdError, estimate + critical * stdError);
  }

  /** The form of an estimating function. */
  enum Structure {
    /** Any ψ. */
    GENERAL,
    /**
     * ψ = A(x)·(y − μ(x, θ)) for one outcome y or a vector of them, with a factor A that is free of
     * θ. It must accept any real y, since it is also given predictions.
     */
    RESIDUAL,
    /** As {@link #RESIDUAL}, with μ linear in θ, so that the Jacobian is constant. */
    LINEAR
  }
}
