package org.pcal.eif.internal.infer;

import java.util.Optional;
import org.pcal.api.Interval;

/** The estimate of one coefficient or contrast, with its interval at any level. */
public interface Inference {
  /** Returns the estimate, or NaN if the labels do not determine it. */
  double estimate();

  /** Returns the standard error, or NaN if there is no interval. */
  double stdError();

  /** Returns the interval, unless no honest one exists. */
  Optional<Interval> interval(double level);

  /** Returns the two-sided p-value of a true value, or NaN if there is no interval. */
  double pValue(double value);

  /** Returns the value whose p-value is reported. */
  default double noEffect() {
    return 0;
  }

  /** Returns the standard error's degrees of freedom. */
  double degreesOfFreedom();
}
