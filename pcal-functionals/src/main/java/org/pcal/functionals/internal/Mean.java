package org.pcal.functionals.internal;

import java.util.List;
import org.pcal.api.Functional;
import org.pcal.api.Sample;

/** The outcome's mean in each group: ψ_g = 1{row is in g}·(y − θ_g). */
class Mean implements Functional {
  private final Groups groups;

  Mean(Groups groups) {
    this.groups = groups;
  }

  @Override
  public List<String> coefficients() {
    return groups.names();
  }

  @Override
  public List<String> factors() {
    return groups.factors();
  }

  @Override
  public Structure structure() {
    return Structure.LINEAR;
  }

  @Override
  public void score(double[] theta, double[] x, double[] y, double[] out) {
    int group = groups.of(x);
    out[group] = y[0] - theta[group];
  }

  @Override
  public double[][] scores(double[] theta, Sample sample) {
    double[][] scores = new double[theta.length][sample.size()];
    double[] y = sample.outcomes()[0];
    int[] group = groups.of(sample);
    for (int i = 0; i < group.length; i++) {
      scores[group[i]][i] = y[i] - theta[group[i]];
    }
    return scores;
  }

  @Override
  public double[][] jacobian(double[] theta, Sample sample) {
    double[][] jacobian = new double[theta.length][theta.length];
    double[] weights = sample.weights();
    int[] group = groups.of(sample);
    for (int i = 0; i < group.length; i++) {
      jacobian[group[i]][group[i]] -= weights[i];
    }
    return jacobian;
  }
}
