package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Sample;

/** Log-linear regression by quasi-likelihood: r = y − e^η, for any y ≥ 0. */
final class Poisson extends Regression {
  private final String outcome;

  Poisson(List<String> terms, String outcome) {
    super(terms);
    this.outcome = outcome;
  }

  @Override
  double residual(double y, double eta) {
    return y - Math.exp(eta);
  }

  @Override
  double[] slopes(double[] theta, Sample sample) {
    double[] values = Columns.times(sample.covariates(), theta);
    Arrays.setAll(values, i -> Math.exp(values[i]));
    return values;
  }

  /** Fits the logarithm of y drawn halfway to its mean. From zero, large counts would overflow. */
  @Override
  public double[] start(Sample sample) {
    double[] y = sample.outcomes()[0];
    double[] weights = sample.weights();
    double mean = Columns.dot(weights, y) / Arrays.stream(weights).sum();
    double[] logs =
        Arrays.stream(y).map(value -> mean > 0 ? Math.log((value + mean) / 2) : 0).toArray();
    return Columns.roughFit(sample.covariates(), weights, logs);
  }

  @Override
  public Structure structure() {
    return Structure.RESIDUAL;
  }

  @Override
  public void check(Sample sample) {
    Outcomes.requireUpTo(
        Double.MAX_VALUE,
        sample,
        outcome,
        "Poisson regression needs values of at least 0. Correct it, or use ols");
  }
}
