package org.pcal.eif.internal.infer;

import java.util.Optional;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

/**
 * An interval method applied to a function's row scores.
 *
 * @param step the distance in which ties make the estimate move, or 0. An end then lies half a step
 *     further out, and at least a whole step from the estimate
 */
record LinearInference(IntervalMethod method, RowScores scores, double step) implements Inference {
  @Override
  public double estimate() {
    return scores.estimate();
  }

  @Override
  public double stdError() {
    return scores.stdError();
  }

  @Override
  public Optional<Interval> interval(double level) {
    Interval smooth = method.interval(scores, level);
    return Optional.of(
        step == 0
            ? smooth
            : new Interval(
                Math.min(estimate() - step, smooth.lower() - step / 2),
                Math.max(estimate() + step, smooth.upper() + step / 2)));
  }

  @Override
  public double pValue(double value) {
    double deviation = value - estimate();
    return Math.abs(deviation) <= step
        ? 1
        : method.pValue(scores, value - Math.signum(deviation) * step / 2);
  }

  @Override
  public double degreesOfFreedom() {
    return scores.degreesOfFreedom();
  }
}
