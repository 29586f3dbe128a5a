package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Functional;
import org.pcal.api.Sample;

/** The least θ with P(y ≤ θ) ≥ q: ψ = q − 1{y ≤ θ}. */
record Quantile(double q) implements Functional {
  @Override
  public List<String> coefficients() {
    return List.of("quantile");
  }

  @Override
  public void score(double[] theta, double[] x, double[] y, double[] out) {
    out[0] = y[0] <= theta[0] ? q - 1 : q;
  }

  @Override
  public double[][] scores(double[] theta, Sample sample) {
    double[] y = sample.outcomes()[0];
    double[] scores = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      scores[i] = y[i] <= theta[0] ? q - 1 : q;
    }
    return new double[][] {scores};
  }

  @Override
  public double[][] jacobian(double[] theta, Sample sample) {
    double[] residuals = Arrays.stream(sample.outcomes()[0]).map(y -> y - theta[0]).toArray();
    double[] density = Density.atZero(residuals, sample.weights(), q);
    return new double[][] {{-Columns.dot(sample.weights(), density)}};
  }

  /** An offset that points beyond the labelled outcomes gives the least or greatest of them. */
  @Override
  public Optional<double[]> solve(Sample sample, double[] offset) {
    Distribution outcomes = Distribution.of(sample.outcomes()[0], sample.weights());
    if (outcomes.values().length == 0) {
      return Optional.empty();
    }
    return Optional.of(new double[] {outcomes.reaching(q * outcomes.total() + offset[0])});
  }

  @Override
  public double[] jumps(Sample sample) {
    return Distribution.of(sample.outcomes()[0], sample.weights()).values();
  }
}
