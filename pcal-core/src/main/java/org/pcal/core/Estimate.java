package org.pcal.core;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Estimates with their intervals, diagnostics and provenance. */
public final class Estimate {
  Estimate() {}

  /** Returns every coefficient, in the estimand's order. */
  public List<Coefficient> coefficients() {
    throw new UnsupportedOperationException();
  }

  /** Returns one coefficient. */
  public Coefficient coefficient(String name) {
    throw new UnsupportedOperationException();
  }

  /** Returns a function of the coefficients such as {@code a - b}, by the delta method. */
  public Coefficient contrast(String expression) {
    throw new UnsupportedOperationException();
  }

  /** Returns a smooth function of the coefficients, by the delta method. */
  public Coefficient contrast(String name, ToDoubleFunction<double[]> function) {
    throw new UnsupportedOperationException();
  }

  /** Returns every coefficient with intervals that all cover at once. */
  public List<Coefficient> simultaneous() {
    throw new UnsupportedOperationException();
  }

  /** Returns the covariance matrix of the estimates. */
  public double[][] covariance() {
    throw new UnsupportedOperationException();
  }

  /** Returns the confidence level. */
  public double level() {
    throw new UnsupportedOperationException();
  }

  /** Returns the number of labelled rows that entered. */
  public int labels() {
    throw new UnsupportedOperationException();
  }

  /** Returns the number of uniformly drawn labels that would be as precise alone. */
  public double effectiveLabels() {
    throw new UnsupportedOperationException();
  }

  /** Returns the share by which {@code predictions}, then each tier, lowers the variance. */
  public Map<String, Double> contributions() {
    throw new UnsupportedOperationException();
  }

  /** Returns the reasons to doubt the result, in words. */
  public List<String> warnings() {
    throw new UnsupportedOperationException();
  }

  /** Returns the settings with their defaults filled in, the rows and versions, in order. */
  public Map<String, String> provenance() {
    throw new UnsupportedOperationException();
  }
}
