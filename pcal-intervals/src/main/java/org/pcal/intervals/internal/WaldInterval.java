package org.pcal.intervals.internal;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

/** The interval of a large sample, on the plain sandwich. */
final class WaldInterval implements IntervalMethod {
  /** Beyond this Student's distribution is the normal one to seven digits, and slow to compute. */
  private static final double AS_NORMAL = 1e7;

  @Override
  public Interval interval(RowScores scores, double level) {
    return scores.conventional(level);
  }

  @Override
  public double pValue(RowScores scores, double value) {
    return pValue(value - scores.estimate(), scores.stdError(), scores.degreesOfFreedom());
  }

  /** Returns the two-sided p-value of a deviation with a standard error. */
  static double pValue(double deviation, double stdError, double freedom) {
    double size = deviation == 0 ? 0 : Math.abs(deviation) / stdError;
    return 2
        * (freedom > AS_NORMAL
            ? NormalDistribution.of(0, 1).survivalProbability(size)
            : TDistribution.of(freedom).survivalProbability(size));
  }

  @Override
  public boolean correctsForLeverage() {
    return false;
  }
}
