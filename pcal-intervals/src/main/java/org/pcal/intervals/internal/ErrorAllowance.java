package org.pcal.intervals.internal;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.pcal.api.Interval;
import org.pcal.api.RowScores;

/**
 * Allows for errors that no label showed. If errors of size e put the true value at a distance δ,
 * they give a variance of at least eδ − δ²/n. The score test then cannot rule out δ up to z²e/(1 +
 * z²/n): about 3.8 errors at the confidence level 0.95. That is Wilson's interval for no event in n
 * trials, and Tango's for pairs that never differ.
 */
final class ErrorAllowance {
  private ErrorAllowance() {}

  /** Returns an interval that reaches as far as those errors, and no further than the range. */
  static Interval widen(RowScores scores, double level, double lower, double upper) {
    double square = Math.pow(normalQuantile(level), 2);
    double errors = square / (1 + square / size(scores));
    Interval one = scores.unseenError();
    Interval range = scores.range();
    return new Interval(
        Math.max(range.lower(), Math.min(lower, scores.estimate() + errors * one.lower())),
        Math.min(range.upper(), Math.max(upper, scores.estimate() + errors * one.upper())));
  }

  /** Returns the p-value of a true value under this allowance alone. */
  static double pValue(RowScores scores, double value) {
    double deviation = value - scores.estimate();
    double one = deviation < 0 ? scores.unseenError().lower() : scores.unseenError().upper();
    double variance = Math.max(0, deviation * (one - deviation / size(scores)));
    return WaldInterval.pValue(deviation, Math.sqrt(variance), Double.POSITIVE_INFINITY);
  }

  /** Returns n, which is infinite unless the outcome is 0 or 1. */
  static double size(RowScores scores) {
    return scores.binomial().map(RowScores.Binomial::size).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns z for a two-sided confidence level. */
  static double normalQuantile(double level) {
    return NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
  }
}
