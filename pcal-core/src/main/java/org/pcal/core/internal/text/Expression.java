package org.pcal.core.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A smooth function of the coefficients. */
@FunctionalInterface
public interface Expression {
  /** Returns the value and the gradient at θ. */
  Value at(double[] theta);

  /**
   * Parses coefficients' names and numbers joined by {@code + - * / ^}, parentheses, {@code exp},
   * {@code log} and {@code sqrt}. The names of references are worth 0.
   */
  static Expression parse(String text, List<String> coefficients, List<String> references) {
    int only = coefficients.indexOf(text.strip());
    if (only >= 0) {
      return coefficient(only);
    }
    return references.contains(text.strip())
        ? constant(0)
        : new ExpressionParser(text, coefficients, references).parse();
  }

  /** Returns a number. */
  static Expression constant(double value) {
    return theta -> new Value(value, new double[theta.length]);
  }

  /** Returns one coefficient. */
  static Expression coefficient(int index) {
    return theta -> {
      double[] gradient = new double[theta.length];
      gradient[index] = 1;
      return new Value(theta[index], gradient);
    };
  }

  /** Returns a function whose gradient is taken by central differences with the given steps. */
  static Expression of(ToDoubleFunction<double[]> function, double[] steps) {
    return theta -> {
      double[] gradient = new double[theta.length];
      for (int j = 0; j < theta.length; j++) {
        double[] above = theta.clone();
        double[] below = theta.clone();
        above[j] += steps[j];
        below[j] -= steps[j];
        double run = above[j] - below[j];
        gradient[j] = (function.applyAsDouble(above) - function.applyAsDouble(below)) / run;
      }
      return new Value(function.applyAsDouble(theta.clone()), gradient);
    };
  }

  /**
   * A function at one point.
   *
   * @param value its value
   * @param gradient its gradient
   */
  record Value(double value, double[] gradient) {
    /** Returns whether the function is defined and smooth at the point. */
    public boolean isFinite() {
      return Double.isFinite(value) && Arrays.stream(gradient).allMatch(Double::isFinite);
    }

    Value map(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
      return chain(function.applyAsDouble(value), derivative.applyAsDouble(value), this, 0);
    }

    Value apply(char operator, Value right) {
      double a = value;
      double b = right.value;
      return switch (operator) {
        case '+' -> chain(a + b, 1, right, 1);
        case '-' -> chain(a - b, 1, right, -1);
        case '*' -> chain(a * b, b, right, a);
        case '/' -> chain(a / b, 1 / b, right, -a / (b * b));
        default ->
            chain(Math.pow(a, b), b * Math.pow(a, b - 1), right, Math.pow(a, b) * Math.log(a));
      };
    }

    /** The chain rule. Zeros are skipped, so that a² needs no logarithm of a negative a. */
    private Value chain(double result, double slope, Value other, double otherSlope) {
      double[] sum = new double[gradient.length];
      for (int j = 0; j < sum.length; j++) {
        sum[j] += gradient[j] == 0 ? 0 : slope * gradient[j];
        sum[j] += other.gradient[j] == 0 ? 0 : otherSlope * other.gradient[j];
      }
      return new Value(result, sum);
    }
  }
}
