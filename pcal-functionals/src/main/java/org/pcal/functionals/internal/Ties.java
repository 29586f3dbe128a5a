package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcal.api.Sample;

/** Finds the steps in which ties among the outcomes make fitted quantiles move. */
final class Ties {
  /** Fewer tied rows than this share move the fit by less than its standard error. */
  private static final double TIED_SHARE = 0.02;

  /** A row is on the fit within this share of the outcomes' range, which allows for rounding. */
  private static final double ON_FIT = 1e-9;

  private Ties() {}

  /**
   * The fit passes through one row for each coefficient. Where it passes through many more, the
   * outcome has ties, and the step is the widest gap from a tied value to the next.
   *
   * @param errors each row's outcome less the fit
   */
  static double step(Sample sample, double[] errors, int coefficients) {
    double[] y = sample.outcomes()[0];
    double[] values = Distribution.of(y, sample.weights()).values();
    double tolerance = ON_FIT * (values[values.length - 1] - values[0]);
    int[] onFit =
        IntStream.range(0, y.length).filter(i -> Math.abs(errors[i]) <= tolerance).toArray();
    if (onFit.length <= coefficients + TIED_SHARE * y.length) {
      return 0;
    }
    double step = 0;
    for (int row : onFit) {
      int at = Arrays.binarySearch(values, y[row] + 0.0);
      for (int next = Math.max(1, at);
          at >= 0 && next <= Math.min(values.length - 1, at + 1);
          next++) {
        step = Math.max(step, values[next] - values[next - 1]);
      }
    }
    return step;
  }
}
