package org.pcal.functionals.internal;

import java.util.Arrays;
import org.pcal.api.Sample;

/** Logistic regression by quasi-likelihood: r = y − 1/(1 + e^−η), for y from 0 to 1. */
final class Logistic extends Regression {
  private final String outcome;

  Logistic(Terms terms, String outcome) {
    super(terms);
    this.outcome = outcome;
  }

  static double probability(double eta) {
    return 1 / (1 + Math.exp(-eta));
  }

  /** Returns p(1 − p), in a form that keeps its digits where p is near 1. */
  static double variance(double eta) {
    double odds = Math.exp(-Math.abs(eta));
    return odds / ((1 + odds) * (1 + odds));
  }

  @Override
  double residual(double y, double eta) {
    return y - probability(eta);
  }

  @Override
  double[] slopes(double[] theta, Sample sample) {
    double[] values = terms.times(theta, sample);
    Arrays.setAll(values, i -> variance(values[i]));
    return values;
  }

  @Override
  public Structure structure() {
    return Structure.RESIDUAL;
  }

  @Override
  public void check(Sample sample) {
    Outcomes.requireUpTo(
        1, sample, outcome, "logistic regression needs values from 0 to 1. Recode it, or use ols");
  }
}
