package org.pcal.api;

import java.util.Optional;

/**
 * What an interval is made from: one coefficient or contrast, and the scores whose sum is its
 * error.
 *
 * <p>A score is the influence of one independent unit, a row or a cluster, with its weights and
 * inclusion probabilities applied. For the pool's own value only the draw is random, and so only
 * answered units have one. The summaries here cost nothing more, where {@link #scores} is a pass.
 */
public interface RowScores {
  /** Returns the estimate. */
  double estimate();

  /** Returns its standard error, which is zero if no label differs from the others. */
  double stdError();

  /** Returns the degrees of freedom of that standard error: at least 1, and perhaps infinite. */
  double degreesOfFreedom();

  /** Returns Student's quantile on those degrees of freedom, for a two-sided confidence level. */
  double critical(double level);

  /**
   * Returns the sum of the scores' cubes, with the part that a curved estimating equation adds.
   * Over the variance, it is the slope at which the variance grows with the true value.
   */
  double thirdCumulant();

  /**
   * Returns how far the true value would lie below and above the estimate if the labels had missed
   * an error that is expected once among them. The lower end is at most 0, and the upper at least
   * 0.
   */
  Interval unseenError();

  /**
   * How nearly the estimate is a binomial share, whose variance follows from its true value.
   *
   * @param size the effective number n of labels, over the finite-population correction for a pool
   * @param likeness 1 if the scores take two values, as those of labels alone do, and down to 0 if
   *     their kurtosis beyond two values is a normal sample's or more
   */
  record Binomial(double size, double likeness) {}

  /** Returns that, if the estimate is linear in independent labels that are 0 or 1. */
  default Optional<Binomial> binomial() {
    return Optional.empty();
  }

  /** Returns the values that the coefficient can take, from −∞ to ∞ if that is not known. */
  Interval range();

  /**
   * Returns estimate ± critical × stdError, or what the estimand's {@link Functional#interval}
   * makes of them.
   */
  Interval conventional(double level);

  /**
   * Returns the scores in blocks, in no order and perhaps without zeros. Their squares add up to at
   * most the variance. The rest of it comes from many small terms, such as the predictions on
   * unanswered rows, and is as good as normal.
   */
  Blocks<double[]> scores();

  /** Returns the only source of randomness. */
  long seed();
}
