package org.pcal.intervals.internal;

import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

/**
 * Inverts a score test, whose variance at a true value θ̂ + δ is V + bδ − cδ². The slope b is the
 * third cumulant over V. For 0/1 labels alone c is 1/n, which makes this Wilson's interval.
 *
 * <p>The less the scores are like such labels, the more of b is noise. Then c falls to 0, and the
 * variance may no longer fall below V: no end lies inside the conventional interval.
 */
final class ScoreInterval implements IntervalMethod {
  /**
   * The variance keeps at least this share of V. For 100 labels at the confidence level 0.95, the
   * exact binomial coverage of Wilson's interval falls to 0.84 at a rare rate. This keeps it above
   * 0.91 at every rate.
   */
  private static final double LEAST_VARIANCE = 1.0 / 3;

  /** The variance V + bδ − cδ², which stays above a share of the squared standard error. */
  private record Variance(
      double atEstimate, double slope, double curvature, double least, double freedom) {
    static Variance of(RowScores scores) {
      double likeness = scores.binomial().map(RowScores.Binomial::likeness).orElse(0.0);
      double curvature = likeness / ErrorAllowance.size(scores);
      // Wilson's variance is p(1 − p)/n, where the standard error has n − 1.
      double variance = Math.pow(scores.stdError(), 2) * (1 - curvature);
      return new Variance(
          variance,
          variance > 0 ? scores.thirdCumulant() / variance : 0,
          curvature,
          1 - likeness * (1 - LEAST_VARIANCE),
          // A binomial variance follows from the mean, so it needs no Student's t.
          scores.binomial().isPresent() ? Double.POSITIVE_INFINITY : scores.degreesOfFreedom());
    }

    /** Returns the δ on one side, −1 or 1, at which δ² is z² times the variance. */
    double root(double z, int side) {
      double square = 1 + z * z * curvature;
      double shift = z * z * slope / 2;
      return (shift + side * Math.sqrt(shift * shift + square * z * z * atEstimate)) / square;
    }
  }

  @Override
  public Interval interval(RowScores scores, double level) {
    Variance variance = Variance.of(scores);
    double t = scores.critical(level);
    double z = scores.binomial().isPresent() ? ErrorAllowance.normalQuantile(level) : t;
    double estimate = scores.estimate();
    Interval conventional = scores.conventional(level);
    double least = Math.sqrt(variance.least) * z / t;
    return ErrorAllowance.widen(
        scores,
        level,
        estimate + Math.min(variance.root(z, -1), least * (conventional.lower() - estimate)),
        estimate + Math.max(variance.root(z, 1), least * (conventional.upper() - estimate)));
  }

  @Override
  public double pValue(RowScores scores, double value) {
    Variance variance = Variance.of(scores);
    double deviation = value - scores.estimate();
    double there =
        Math.max(
            variance.least * Math.pow(scores.stdError(), 2),
            variance.atEstimate + deviation * (variance.slope - variance.curvature * deviation));
    return Math.max(
        WaldInterval.pValue(deviation, Math.sqrt(there), variance.freedom),
        ErrorAllowance.pValue(scores, value));
  }
}
