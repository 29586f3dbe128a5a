package org.pcal.intervals.internal;

import org.pcal.api.Interval;
import org.pcal.api.RowScores;

/**
 * Allows for errors that no label showed. If k of them are expected among the labels, all go unseen
 * with probability e^−k, so k up to −log(α/2) cannot be ruled out: 3.7 at the level 0.95.
 */
final class UnseenErrors {
  private UnseenErrors() {}

  /** Returns an interval that reaches as far as those errors, and no further than the range. */
  static Interval widen(RowScores scores, double level, double lower, double upper) {
    double errors = -Math.log((1 - level) / 2);
    Interval one = scores.unseenError();
    Interval range = scores.range();
    return new Interval(
        Math.max(range.lower(), Math.min(lower, scores.estimate() + errors * one.lower())),
        Math.min(range.upper(), Math.max(upper, scores.estimate() + errors * one.upper())));
  }

  /** Returns the p-value of a true value under this allowance alone. */
  static double pValue(RowScores scores, double value) {
    double deviation = value - scores.estimate();
    double one = deviation < 0 ? -scores.unseenError().lower() : scores.unseenError().upper();
    return deviation == 0 ? 1 : Math.min(1, 2 * Math.exp(-Math.abs(deviation) / one));
  }
}
