package org.pcal.api;

/**
 * Weighted rows with their outcomes, as a {@link Functional} sees them.
 *
 * @param covariates the formula's columns, then one column for each of {@link Functional#factors()}
 * @param outcomes the outcome's columns
 * @param weights each row's weight, never negative
 */
public record Sample(double[][] covariates, double[][] outcomes, double[] weights) {
  /** Returns the number of rows. */
  public int size() {
    return weights.length;
  }
}
