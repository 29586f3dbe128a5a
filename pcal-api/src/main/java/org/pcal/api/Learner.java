package org.pcal.api;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Weighted regression. A learner holds only settings and may be called from several threads. A poor
 * one costs width but never coverage. One that holds a process or a native handle implements {@link
 * AutoCloseable}, and is closed when the command ends.
 */
@FunctionalInterface
public interface Learner {
  /**
   * Fits a predictor f that makes Σ wᵢ (yᵢ − f(xᵢ))² small on new rows. It must cope with a single
   * row, no features, constant or repeated features and a constant target.
   *
   * @param features the rows xᵢ
   * @param target the finite values yᵢ
   * @param weights the weights wᵢ ≥ 0, not all zero, on any scale
   * @param seed the only source of randomness
   */
  Predictor fit(Features features, double[] target, double[] weights, long seed);

  /**
   * Prepares many fits on subsets of the same rows. Override it only to share work among them.
   *
   * @param features all the rows
   * @param weights their weights
   * @param folds each row's fold, from 0 to 30
   */
  default FoldFitter prepare(Features features, double[] weights, int[] folds) {
    return (target, included, seed) -> {
      int[] rows =
          IntStream.range(0, folds.length).filter(i -> (included >> folds[i] & 1) == 1).toArray();
      return fit(
          features.select(rows),
          Features.select(target, rows),
          Features.select(weights, rows),
          seed);
    };
  }

  /**
   * Returns how this learner fits an outcome with two values, or classes. The design then uses the
   * variance that the probabilities imply. By default there is none, and such an outcome is
   * regressed like any other.
   */
  default Optional<Classifier> classifier() {
    return Optional.empty();
  }

  /** Returns the learner for one of PCAL's fits: this one for all, by default. */
  default Learner forPurpose(Purpose purpose) {
    return this;
  }

  /** Returns whether it needs {@link Features#cells()}, which cost time to carry along. */
  default boolean readsCells() {
    return false;
  }

  /** What a learner is fitting. */
  enum Purpose {
    /** The outcome, from the free columns and any cheap answers. */
    OUTCOME,
    /** A tier's answer, from what was known before it. */
    ANSWER,
    /** What is left of a numeric outcome, from a tier's {@linkplain Tier#features features}. */
    CORRECTION,
    /** A gain: the squared error that an answer would remove, or its share of that. */
    GAIN
  }

  /** Fits predictors on some folds of the rows given to {@link #prepare}, from one thread. */
  @FunctionalInterface
  interface FoldFitter {
    /**
     * Fits a predictor that depends on no target outside the included folds.
     *
     * @param target one value for every prepared row
     * @param included bit j is set if fold j is used; the folds used hold some weight
     * @param seed the only source of randomness
     */
    Predictor fit(double[] target, int included, long seed);
  }
}
