package org.pcal.functionals.internal;

import java.util.Arrays;
import org.pcal.api.Sample;

/** The best linear fit: r = y − η. */
final class LeastSquares extends Regression {
  LeastSquares(Terms terms) {
    super(terms);
  }

  @Override
  double residual(double y, double eta) {
    return y - eta;
  }

  @Override
  double[] slopes(double[] theta, Sample sample) {
    double[] ones = new double[sample.size()];
    Arrays.fill(ones, 1);
    return ones;
  }

  @Override
  public Structure structure() {
    return Structure.LINEAR;
  }
}
