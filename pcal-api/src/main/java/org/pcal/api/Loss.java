package org.pcal.api;

/** An estimand given as the minimiser of a smooth expected loss. Derivatives are optional. */
public interface Loss extends Functional {
  /** Returns the loss of one row, whose arguments are as in {@link Functional#score}. */
  double loss(double[] theta, double[] x, double[] y);

  /** Computes minus the loss's gradient, by central differences unless overridden. */
  @Override
  default void score(double[] theta, double[] x, double[] y, double[] out) {
    FiniteDifferences.descent(this, theta, x, y, out);
  }
}
