package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Functional;
import org.pcal.api.Sample;

/** A regression whose estimating function is ψ = x·r(y, η), with η = xᵀθ. */
abstract class Regression implements Functional {
  private final List<String> terms;

  Regression(List<String> terms) {
    this.terms = terms;
  }

  /** Returns r(y, η). */
  abstract double residual(double y, double eta);

  /** Returns −∂r/∂η for every row, or an estimate of its expectation where r is not smooth. */
  abstract double[] slopes(double[] theta, Sample sample);

  @Override
  public final List<String> coefficients() {
    return terms;
  }

  @Override
  public final void score(double[] theta, double[] x, double[] y, double[] out) {
    double residual = residual(y[0], Columns.dot(theta, x));
    for (int j = 0; j < out.length; j++) {
      out[j] = x[j] * residual;
    }
  }

  @Override
  public final double[][] scores(double[] theta, Sample sample) {
    double[] residuals = residuals(theta, sample);
    double[][] scores = new double[theta.length][];
    Arrays.setAll(scores, j -> Columns.product(sample.covariates()[j], residuals));
    return scores;
  }

  @Override
  public final double[][] jacobian(double[] theta, Sample sample) {
    double[] weights = Columns.product(sample.weights(), slopes(theta, sample));
    double[][] jacobian = Columns.gram(sample.covariates(), weights);
    for (double[] row : jacobian) {
      Arrays.setAll(row, b -> -row[b]);
    }
    return jacobian;
  }

  /** Returns r(y, η) for every row. */
  final double[] residuals(double[] theta, Sample sample) {
    double[] values = Columns.times(sample.covariates(), theta);
    double[] y = sample.outcomes()[0];
    for (int i = 0; i < values.length; i++) {
      values[i] = residual(y[i], values[i]);
    }
    return values;
  }
}
