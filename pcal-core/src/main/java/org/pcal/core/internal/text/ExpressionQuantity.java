package org.pcal.core.internal.text;

import org.pcal.api.Quantity;

/** An expression of the coefficients, in the form that the engine takes. */
public record ExpressionQuantity(String name, Expression expression) implements Quantity {
  @Override
  public double value(double[] coefficients) {
    return expression.at(coefficients).value();
  }

  @Override
  public double[] gradient(double[] coefficients) {
    return expression.at(coefficients).gradient();
  }
}
