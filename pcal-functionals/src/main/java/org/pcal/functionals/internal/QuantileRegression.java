package org.pcal.functionals.internal;

import java.util.Optional;
import org.pcal.api.Sample;

/** Koenker and Bassett's regression quantile: r = q − 1{y ≤ η}. */
final class QuantileRegression extends Regression {
  /** A residual below this share of the outcome is rounding. */
  private static final double ON_FIT = 1e-12;

  private final double q;

  QuantileRegression(Terms terms, double q) {
    super(terms);
    this.q = q;
  }

  /** The fit passes through some rows, and rounding must not decide their side. */
  @Override
  double residual(double y, double eta) {
    return y - eta <= ON_FIT * (1 + Math.abs(y)) ? q - 1 : q;
  }

  @Override
  double[] slopes(double[] theta, Sample sample) {
    double[] residuals = errors(theta, sample);
    return Density.atZero(residuals, sample.weights(), q);
  }

  @Override
  public double[] start(Sample sample) {
    return leastSquares(sample);
  }

  /** A direction in which the covariates are collinear stays at zero, and the engine names it. */
  @Override
  public Optional<double[]> solve(Sample sample, double[] offset) {
    return Optional.of(
        new Simplex(terms.unpack(sample), q, offset)
            .solve()
            .orElseThrow(() -> unsolved("quantile-regression")));
  }

  @Override
  public double tieStep(double[] theta, Sample sample) {
    return Ties.step(sample, errors(theta, sample), theta.length);
  }
}
