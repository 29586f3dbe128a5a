package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Solution;
import org.pcal.eif.internal.solve.Matrices;

/**
 * Intervals for a single coefficient whose ψ falls in steps, such as a quantile: the values that a
 * test of Σ wψ̃ = 0 does not reject. No density is needed, so ties do no harm.
 */
final class Inversion {
  private final Functional functional;
  private final Sample sample;
  private final ScoreVariance scoreVariance;
  private final double offset;
  private final double estimate;
  private final double[] jumps;

  Inversion(
      Functional functional,
      Sample sample,
      ScoreVariance scoreVariance,
      Solution solution,
      double[] jumps) {
    this.functional = functional;
    this.sample = sample;
    this.scoreVariance = scoreVariance;
    this.offset = solution.offset()[0];
    this.estimate = solution.theta()[0];
    this.jumps = jumps;
  }

  /** Runs from the first value not shown to be below θ, to the first shown to be at or above it. */
  Interval interval(double critical) {
    int found = Arrays.binarySearch(jumps, estimate);
    int middle = Math.min(jumps.length - 1, found < 0 ? -found - 1 : found);
    double lower = jumps[first(0, middle, at -> statistic(jumps[at]) <= critical)];
    double upper = jumps[first(middle, jumps.length - 1, at -> statistic(jumps[at]) < -critical)];
    return new Interval(Math.min(lower, estimate), Math.max(upper, estimate));
  }

  /** Returns the number of labelled rows at or beyond the estimate, on the side that has fewer. */
  int tail() {
    double[] above = functional.scores(new double[] {Math.nextDown(estimate)}, sample)[0];
    double[] below = functional.scores(new double[] {estimate}, sample)[0];
    return (int)
        Math.min(
            Arrays.stream(above).filter(s -> s > 0).count(),
            Arrays.stream(below).filter(s -> s < 0).count());
  }

  /** Returns the p-value of θ = 0, which needs ψ's sum to change sign there. */
  double pValue(double freedom) {
    double excess = Math.max(0, Math.max(statistic(0), -statistic(-Double.MIN_NORMAL)));
    return Student.pValue(excess, 1, freedom);
  }

  private double statistic(double theta) {
    double[][] scores = functional.scores(new double[] {theta}, sample);
    double sum = Vectors.dot(scores[0], sample.weights()) + offset;
    return sum == 0 ? 0 : sum / Math.sqrt(scoreVariance.at(scores, Matrices.identity(1))[0][0]);
  }

  /** Returns the first index that passes a test which all later ones pass, or the last. */
  private static int first(int from, int to, IntPredicate test) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
