package org.pcal.examples.plugin;

import java.util.List;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Sample;

/**
 * An estimand from an estimating function of two outcome columns: the ratio of their means, such as
 * false claims per claim under the formula {@code wrong + claims ~ 1}.
 */
public record Ratio() implements Functional {
  @Override
  public List<String> coefficients() {
    return List.of("ratio");
  }

  @Override
  public void score(double[] theta, double[] x, double[] y, double[] out) {
    out[0] = y[0] - theta[0] * y[1];
  }

  @Override
  public void check(Sample sample) {
    if (sample.outcomes().length != 2) {
      throw new InputException("A ratio needs two outcomes, as in 'wrong + claims ~ 1'.");
    }
  }
}
