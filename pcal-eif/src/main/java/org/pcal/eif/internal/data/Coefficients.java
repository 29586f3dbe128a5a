package org.pcal.eif.internal.data;

import java.util.List;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.Quantity;

/** What is reported of θ: its elements, or the quantities that stand in their place. */
public final class Coefficients {
  /** The name of a formula's constant term. */
  public static final String INTERCEPT = "(Intercept)";

  private final List<String> names;
  private final List<Quantity> quantities;

  private Coefficients(List<String> names, List<Quantity> quantities) {
    this.names = names;
    this.quantities = quantities;
  }

  /** Returns what a functional reports. */
  public static Coefficients of(Functional functional) {
    return functional.reported().isEmpty()
        ? new Coefficients(functional.coefficients(), List.of())
        : of(functional.reported());
  }

  public static Coefficients of(List<Quantity> quantities) {
    return new Coefficients(quantities.stream().map(Quantity::name).toList(), quantities);
  }

  public List<String> names() {
    return names;
  }

  /** Returns whether these are θ's own elements. */
  public boolean areElements() {
    return quantities.isEmpty();
  }

  public double[] values(double[] theta) {
    return areElements() ? theta : quantities.stream().mapToDouble(q -> q.value(theta)).toArray();
  }

  /** Returns one coefficient's gradient in θ. */
  public SparseVector gradient(int coefficient, double[] theta) {
    return areElements()
        ? SparseVector.unit(coefficient)
        : SparseVector.of(quantities.get(coefficient).gradient(theta));
  }

  /** Returns the gradient in θ of a function, given its gradient in the coefficients. */
  public SparseVector chain(SparseVector gradient, double[] theta) {
    if (areElements()) {
      return gradient;
    }
    double[] sum = new double[theta.length];
    for (int at = 0; at < gradient.count(); at++) {
      Vectors.addTo(
          sum, gradient.values()[at], quantities.get(gradient.indices()[at]).gradient(theta));
    }
    return SparseVector.of(sum);
  }

  /** Returns the values that a coefficient is known to be able to take. */
  public Interval range(int coefficient) {
    return areElements()
        ? new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
        : quantities.get(coefficient).range();
  }
}
