package org.pcal.core;

import java.util.List;
import org.pcal.core.internal.compare.Differences;

/**
 * Some coefficients compared with each other. All the pairs' intervals, and so all the ranks', hold
 * at once with the estimate's confidence.
 */
public final class Comparison {
  private final Differences differences;

  Comparison(Differences differences) {
    this.differences = differences;
  }

  /**
   * The difference between two coefficients. Without an interval, all but its estimate are NaN.
   *
   * @param name {@code first - second}
   * @param estimate the first's estimate less the second's
   * @param stdError its standard error
   * @param lower the least value of its simultaneous interval
   * @param upper the greatest
   * @param pValue the two-sided p-value of no difference, for this pair alone
   * @param adjustedPValue that p-value adjusted for all pairs, by the step-down maximum
   */
  public record Pair(
      String name,
      double estimate,
      double stdError,
      double lower,
      double upper,
      double pValue,
      double adjustedPValue) {}

  /**
   * A coefficient's place among the others, where 1 is the largest.
   *
   * @param name the coefficient
   * @param estimate its estimate, which is 0 for a reference
   * @param rank 1 plus the number of greater estimates; the last if it has none itself
   * @param lower the best place that it may have: 1 plus the number that are surely above it
   * @param upper the worst: the number compared, less those that are surely below it
   */
  public record Rank(String name, double estimate, int rank, int lower, int upper) {}

  /** Returns every pair once, in the order of the coefficients. */
  public List<Pair> pairs() {
    return differences.pairs();
  }

  /** Returns the ranks, best first. */
  public List<Rank> ranks() {
    return differences.ranks();
  }
}
