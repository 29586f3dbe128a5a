package org.pcal.api;

import java.io.Serializable;

/** A smooth function of θ that is reported as a coefficient, as F1 is of a table's cells. */
public interface Quantity extends Serializable {
  /** Returns the name under which it is reported. */
  String name();

  /** Returns its value, or NaN where it is not defined. */
  double value(double[] theta);

  /** Returns its gradient, by central differences unless overridden. */
  default double[] gradient(double[] theta) {
    return FiniteDifferences.gradient(this, theta);
  }

  /** Returns the values that it can take: any number unless overridden. */
  default Interval range() {
    return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
