package org.pcal.examples.plugin;

import java.util.List;
import org.pcal.api.InputException;
import org.pcal.api.Loss;

/**
 * An estimand from a loss alone: least squares in which errors above the fit weigh τ and those
 * below it 1 − τ.
 *
 * @param coefficients the formula's columns
 * @param tau τ, between 0 and 1
 */
public record Expectile(List<String> coefficients, double tau) implements Loss {
  /** Checks τ. */
  public Expectile {
    if (!(tau > 0 && tau < 1)) {
      throw new InputException("Option tau must lie between 0 and 1, but is " + tau + ".");
    }
    coefficients = List.copyOf(coefficients);
  }

  @Override
  public double loss(double[] theta, double[] x, double[] y) {
    double error = y[0];
    for (int j = 0; j < theta.length; j++) {
      error -= theta[j] * x[j];
    }
    return (error > 0 ? tau : 1 - tau) * error * error;
  }
}
