package org.pcal.eif.internal.infer;

import java.util.Optional;
import org.pcal.api.Interval;

/** An estimate that has no honest interval. */
record NoInterval(double estimate, Uncertainty.Lack cause) implements Inference {
  @Override
  public double stdError() {
    return Double.NaN;
  }

  @Override
  public Optional<Interval> interval(double level) {
    return Optional.empty();
  }

  @Override
  public double pValue(double value) {
    return Double.NaN;
  }

  @Override
  public double degreesOfFreedom() {
    return 1;
  }
}
