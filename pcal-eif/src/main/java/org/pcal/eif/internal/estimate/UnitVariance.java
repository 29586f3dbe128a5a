package org.pcal.eif.internal.estimate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.eif.internal.data.Vectors;

/**
 * One unit's part in the variance of the AIPW total Σ ψ̃, under either scope. Intervals use its
 * {@linkplain #observed observed} form, and calibrations and forecasts its {@linkplain #expected
 * expected} form, which is the mean of the first over the draw.
 *
 * @param poolScope whether only the draw is random, and not also the units
 * @param counted whether a unit may stand for several observations, which a population varies one
 *     by one although they are labelled together
 */
public record UnitVariance(boolean poolScope, boolean counted) implements Serializable {
  /**
   * A weighted square c·T² for each unit. Two functions' covariance is the same sum of c·T·T′, and
   * a cluster's term is the total of its rows' √c·T.
   */
  public record Term(double[] weights, double[] values) {
    /** Returns each unit's Σ c·T²: its part in the variance. */
    public static double[] squares(List<Term> terms) {
      return sums(terms, true);
    }

    /** Returns each unit's Σ c·T. Times its part in the variance, that is its third cumulant. */
    public static double[] deviations(List<Term> terms) {
      return sums(terms, false);
    }

    private static double[] sums(List<Term> terms, boolean squared) {
      double[] sums = new double[terms.get(0).values.length];
      for (Term term : terms) {
        for (int i = 0; i < sums.length; i++) {
          sums[i] += term.weights[i] * term.values[i] * (squared ? term.values[i] : 1);
        }
      }
      return sums;
    }
  }

  /** Returns whether a unit's part is ψ̃², so that units with no answer have one too. */
  public boolean isSquaredScore() {
    return !poolScope && !counted;
  }

  /**
   * Returns the terms of an unbiased estimate of the units' parts. For a population that is ψ̃²,
   * and for a pool the terms {@linkplain #ofDraw of the draw}. A population of counted units adds
   * to those the variance of their n observations, ψ²/(nπ).
   *
   * @param means mₖ by stage from 0, and last ψ, which is zero without a label
   * @param corrections Uₖ = Σⱼ₌ₖ (Rⱼ/πⱼ)(mⱼ − mⱼ₋₁) by stage from 1
   * @param probabilities πₖ by stage from 1
   */
  public List<Term> observed(
      double[][] means, double[][] corrections, double[][] probabilities, double[] counts) {
    if (isSquaredScore()) {
      return List.of(
          new Term(Vectors.filled(counts.length, 1), Vectors.plus(means[0], 1, corrections[0])));
    }
    List<Term> terms = ofDraw(corrections, probabilities);
    if (!poolScope) {
      double[] chances = probabilities[probabilities.length - 1];
      double[] scores = means[means.length - 1];
      Term own = new Term(new double[counts.length], new double[counts.length]);
      for (int i = 0; i < counts.length; i++) {
        if (chances[i] > 0 && counts[i] > 0) {
          own.weights[i] = chances[i] / counts[i];
          own.values[i] = scores[i] / chances[i];
        }
      }
      terms.add(own);
    }
    return terms;
  }

  /**
   * Returns the terms (πₖ₋₁ − πₖ)·Uₖ² that estimate the variance of the draw. Unlike a sum over the
   * labelled units alone, they show a wild correction on a unit that has no label.
   */
  public static List<Term> ofDraw(double[][] corrections, double[][] probabilities) {
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < corrections.length; k++) {
      double[] weights = new double[corrections[k].length];
      for (int i = 0; i < weights.length; i++) {
        // The probability of a stage that was not reached may be NaN. Its Uₖ is zero.
        double drop = chance(probabilities, k, i) - chance(probabilities, k + 1, i);
        weights[i] = drop > 0 ? drop : 0;
      }
      terms.add(new Term(weights, corrections[k]));
    }
    return terms;
  }

  /**
   * Returns πₖ for a stage from 0. Adjusted for skipped tiers it may pass 1, and then counts as 1.
   */
  private static double chance(double[][] probabilities, int stage, int unit) {
    return stage == 0 ? 1 : Math.min(1, probabilities[stage - 1][unit]);
  }

  /** Returns 1/πₖ − 1/πₖ₋₁ by stage from 1, the factor of (ψ − mₖ₋₁)² in the draw's variance. */
  public static double[][] steps(double[][] probabilities) {
    double[][] steps = new double[probabilities.length][probabilities[0].length];
    for (int k = 0; k < steps.length; k++) {
      for (int i = 0; i < steps[k].length; i++) {
        steps[k][i] = 1 / chance(probabilities, k + 1, i) - 1 / chance(probabilities, k, i);
      }
    }
    return steps;
  }

  /**
   * Returns labelled units' parts under any design: Σₖ (1/πₖ − 1/πₖ₋₁)(ψ − mₖ₋₁)², plus ψ²/n for a
   * population.
   *
   * @param steps the design's {@link #steps}
   * @param losses (ψ − mₖ)² by stage from 0, and last ψ²
   * @param counts each unit's number n of observations
   */
  public double[] expected(double[][] steps, double[][] losses, double[] counts) {
    double[] parts = new double[counts.length];
    if (!poolScope) {
      Arrays.setAll(parts, i -> losses[steps.length][i] / counts[i]);
    }
    for (int k = 0; k < steps.length; k++) {
      Vectors.addTo(parts, 1, Vectors.times(steps[k], losses[k]));
    }
    return parts;
  }
}
