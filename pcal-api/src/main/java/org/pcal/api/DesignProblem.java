package org.pcal.api;

import java.util.List;

/**
 * Minimise Σᵢ Σₖ Δᵢₖ/πᵢₖ subject to multiplicity × Σᵢ Σₖ priceᵢₖ πᵢₖ ≤ budget, the limits, and 1 ≥
 * πᵢ₁ ≥ … ≥ πᵢₖ ≥ floor.
 *
 * @param rows a random sample of the pool
 * @param multiplicity how many rows of the pool each of them stands for
 * @param budget the most that may be spent in expectation; it pays for the floor
 * @param floor the least probability of a label, above 0
 * @param limits further constraints, often none
 * @param criterion the variance as a function of the probabilities, for iterative optimizers
 * @param seed the only source of randomness
 */
public record DesignProblem(
    Candidates rows,
    double multiplicity,
    double budget,
    double floor,
    List<Limit> limits,
    Criterion criterion,
    long seed) {

  /** Returns a problem over a whole pool with fixed gains and no limits. */
  public static DesignProblem of(Candidates rows, double budget, double floor) {
    return new DesignProblem(rows, 1, budget, floor, List.of(), probabilities -> rows.gains(), 0);
  }

  /** The variance of the estimate as a function of the probabilities of the problem's rows. */
  @FunctionalInterface
  public interface Criterion {
    /**
     * Returns the D for which the variance's gradient at π is −Dᵢₖ/πᵢₖ². For the default estimator
     * that is always {@link Candidates#gains()}. For the published one it is each pilot row's own
     * gain under the best decorrelation matrix at π, which is noisy and may be negative.
     */
    double[][] gainsAt(double[][] probabilities);
  }

  /**
   * Bounds on the expected number of rows of the pool that reach a level. A tier's own budget
   * arrives as the number of rows that it pays for.
   *
   * @param name the limit in the user's words, for messages
   * @param level the level, from 1 to K
   * @param group the group that is counted, or −1 for all rows
   * @param least the lower bound, or 0
   * @param most the upper bound, or infinity
   */
  public record Limit(String name, int level, int group, double least, double most) {}
}
