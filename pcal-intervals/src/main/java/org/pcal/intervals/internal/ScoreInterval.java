package org.pcal.intervals.internal;

import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

/**
 * Inverts a score test whose variance at a true value θ is V + b(θ − θ̂), with b the third cumulant
 * over V. For a 0/1 outcome that is Wilson's interval. No end comes inside the conventional one.
 */
final class ScoreInterval implements IntervalMethod {
  @Override
  public Interval interval(RowScores scores, double level) {
    double z = scores.critical(level);
    double shift = z * z * slope(scores) / 2;
    double half = Math.hypot(z * scores.stdError(), shift);
    Interval least = scores.conventional(level);
    return UnseenErrors.widen(
        scores,
        level,
        Math.min(least.lower(), scores.estimate() + shift - half),
        Math.max(least.upper(), scores.estimate() + shift + half));
  }

  @Override
  public double pValue(RowScores scores, double value) {
    double deviation = value - scores.estimate();
    double variance = Math.pow(scores.stdError(), 2) + Math.max(0, slope(scores) * deviation);
    return Math.max(
        WaldInterval.pValue(deviation, Math.sqrt(variance), scores.degreesOfFreedom()),
        UnseenErrors.pValue(scores, value));
  }

  private static double slope(RowScores scores) {
    return scores.stdError() > 0
        ? scores.thirdCumulant() / scores.stdError() / scores.stdError()
        : 0;
  }
}
