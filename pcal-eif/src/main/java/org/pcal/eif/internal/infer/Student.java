package org.pcal.eif.internal.infer;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Student's distribution, or the normal one for infinite degrees of freedom. */
public final class Student {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** Beyond this Student's distribution is the normal one to seven digits, and slow to compute. */
  private static final double AS_NORMAL = 1e7;

  /** The level at which an interval is judged where none has been asked for. */
  static final double USUAL_LEVEL = 0.95;

  private Student() {}

  /** Returns the multiple of a standard error that gives a two-sided interval at a level. */
  public static double critical(double level, double freedom) {
    double tail = (1 - level) / 2;
    return freedom > AS_NORMAL
        ? NORMAL.inverseSurvivalProbability(tail)
        : TDistribution.of(freedom).inverseSurvivalProbability(tail);
  }

  /** Returns the two-sided p-value of a deviation, given its standard error. */
  public static double pValue(double deviation, double stdError, double freedom) {
    double size = deviation == 0 ? 0 : Math.abs(deviation) / stdError;
    return 2
        * (freedom > AS_NORMAL
            ? NORMAL.survivalProbability(size)
            : TDistribution.of(freedom).survivalProbability(size));
  }
}
