package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Sample;

/** Koenker and Bassett's regression quantile: r = q − 1{y ≤ η}. */
final class QuantileRegression extends Regression {
  /** Fewer tied rows than this share move the fit by less than its standard error. */
  private static final double TIED_SHARE = 0.02;

  private final double q;

  QuantileRegression(Terms terms, double q) {
    super(terms);
    this.q = q;
  }

  /** The fit passes through some rows, and rounding must not decide their side. */
  @Override
  double residual(double y, double eta) {
    return y - eta <= 1e-12 * (1 + Math.abs(y)) ? q - 1 : q;
  }

  @Override
  double[] slopes(double[] theta, Sample sample) {
    double[] residuals = errors(theta, sample);
    return Density.atZero(residuals, sample.weights(), q);
  }

  @Override
  public double[] start(Sample sample) {
    Sample full = terms.unpack(sample);
    return Columns.roughFit(full.covariates(), full.weights(), full.outcomes()[0]);
  }

  /** A direction in which the covariates are collinear stays at zero, and the engine names it. */
  @Override
  public Optional<double[]> solve(Sample sample, double[] offset) {
    return Optional.of(
        new Simplex(terms.unpack(sample), q, offset)
            .solve()
            .orElseThrow(() -> unsolved("quantile-regression")));
  }

  /**
   * The fit passes through one row for each coefficient. Where it passes through many more, the
   * outcome has ties, and the step is the widest gap from a tied value to the next.
   */
  @Override
  public double tieStep(double[] theta, Sample sample) {
    double[] y = sample.outcomes()[0];
    double[] errors = errors(theta, sample);
    double[] values = Distribution.of(y, sample.weights()).values();
    double tolerance = 1e-9 * (values[values.length - 1] - values[0]);
    int[] onFit =
        IntStream.range(0, y.length).filter(i -> Math.abs(errors[i]) <= tolerance).toArray();
    if (onFit.length <= theta.length + TIED_SHARE * y.length) {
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
