package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.Sample;

/** The means of several outcomes, named after them: ψⱼ = yⱼ − θⱼ. */
record ColumnMeans(List<String> coefficients) implements Functional {
  ColumnMeans {
    coefficients = List.copyOf(coefficients);
  }

  @Override
  public Structure structure() {
    return Structure.LINEAR;
  }

  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return outcomes;
  }

  @Override
  public void score(double[] theta, double[] x, double[] y, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = y[j] - theta[j];
    }
  }

  @Override
  public double[][] jacobian(double[] theta, Sample sample) {
    double[][] jacobian = new double[theta.length][theta.length];
    double total = Arrays.stream(sample.weights()).sum();
    for (int j = 0; j < theta.length; j++) {
      jacobian[j][j] = -total;
    }
    return jacobian;
  }
}
