package org.pcal.functionals.internal;

import java.util.Arrays;
import org.pcal.api.Sample;

/** Log-linear regression by quasi-likelihood: r = y − e^η, for any y ≥ 0. */
final class Poisson extends Regression {
  private final String outcome;

  Poisson(Terms terms, String outcome) {
    super(terms);
    this.outcome = outcome;
  }

  @Override
  double residual(double y, double eta) {
    return y - Math.exp(eta);
  }

  @Override
  double[] slopes(double[] theta, Sample sample) {
    double[] values = terms.times(theta, sample);
    Arrays.setAll(values, i -> Math.exp(values[i]));
    return values;
  }

  /** Fits the logarithm of y drawn halfway to its mean. From zero, large counts would overflow. */
  @Override
  public double[] start(Sample sample) {
    double[] y = sample.outcomes()[0];
    double[] weights = sample.weights();
    double[] exposure = Arrays.stream(terms.offset(sample)).map(Math::exp).toArray();
    double mean = Columns.dot(weights, y) / Columns.dot(weights, exposure);
    if (terms.isPacked()) {
      double[] start = new double[coefficients().size()];
      start[0] = mean > 0 && coefficients().get(0).equals(Terms.INTERCEPT) ? Math.log(mean) : 0;
      return start;
    }
    double[] logs = new double[y.length];
    Arrays.setAll(logs, i -> mean > 0 ? Math.log((y[i] / exposure[i] + mean) / 2) : 0);
    return Columns.roughFit(terms.unpack(sample).covariates(), weights, logs);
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
