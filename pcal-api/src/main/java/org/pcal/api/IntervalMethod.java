package org.pcal.api;

/**
 * Turns row scores into a confidence interval, for coefficients and contrasts alike. It holds only
 * settings, and may be called from several threads.
 */
@FunctionalInterface
public interface IntervalMethod {
  /**
   * Returns the interval at a two-sided level between 0 and 1. It holds the estimate, grows with
   * the level, and follows the estimate's units and origin.
   */
  Interval interval(RowScores scores, double level);

  /**
   * Returns the two-sided p-value of a true value: one less the least level whose interval holds
   * it. The default finds that by bisection, and goes no lower than 10⁻¹⁵.
   */
  default double pValue(RowScores scores, double value) {
    double outside = 0;
    double inside = Math.log(1e-15);
    // Thirty halvings of the logarithm leave the p-value about seven digits.
    for (int step = 0; step < 30; step++) {
      double middle = (outside + inside) / 2;
      if (interval(scores, -Math.expm1(middle)).contains(value)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return value == scores.estimate() ? 1 : Math.exp(inside);
  }

  /**
   * Returns whether the scores are corrected for leverage, as in the HC2 and CR2 sandwiches, with
   * Bell and McCaffrey's degrees of freedom. They are by default; else they are HC0 and CR1.
   */
  default boolean correctsForLeverage() {
    return true;
  }
}
