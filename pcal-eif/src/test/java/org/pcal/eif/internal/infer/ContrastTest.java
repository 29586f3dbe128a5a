package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.pcal.api.Interval;
import org.pcal.api.Quantity;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;

/** Functions of a line's intercept a and slope b, under Wald's intervals with normal quantiles. */
class ContrastTest {
  private static final double Z = 1.959963984540054;

  private static Fit line(double intercept, double slope) {
    Engine engine =
        new Engine(
            Item.with(
                Item.census(40, i -> intercept + slope * (i % 5) + Math.sin(i * i)), i -> i % 5),
            "ols");
    engine.interval = "wald";
    return engine.fit();
  }

  private record Of(ToDoubleFunction<double[]> function) implements Quantity {
    @Override
    public String name() {
      return "f";
    }

    @Override
    public double value(double[] theta) {
      return function.applyAsDouble(theta);
    }
  }

  private static Inference contrast(Fit fit, ToDoubleFunction<double[]> function) {
    return fit.contrast(new Of(function)).orElseThrow();
  }

  private static void assertEnds(Inference inference, double lower, double upper) {
    Interval ends = inference.interval(0.95).orElseThrow();
    assertThat(ends.lower()).isCloseTo(lower, within(1e-5));
    assertThat(ends.upper()).isCloseTo(upper, within(1e-5));
  }

  @Test
  void aStraightFunctionIsALinearCombination() {
    Fit fit = line(1, 2);
    double[][] v = fit.covariance();
    Inference found = contrast(fit, t -> t[0] - 3 * t[1] + 7);
    double error = Math.sqrt(v[0][0] - 6 * v[0][1] + 9 * v[1][1]);
    double value = fit.theta()[0] - 3 * fit.theta()[1] + 7;
    assertEnds(found, value - Z * error, value + Z * error);
    assertThat(found.noEffect()).isZero();
  }

  @Test
  void aMonotoneFunctionHasTheTransformedEndsAndTheSamePValues() {
    Fit fit = line(1, 0.1);
    Inference slope = fit.coefficients().get(1);
    Interval ends = slope.interval(0.95).orElseThrow();
    Inference odds = contrast(fit, t -> Math.exp(t[1]));
    assertEnds(odds, Math.exp(ends.lower()), Math.exp(ends.upper()));
    assertThat(odds.stdError()).isCloseTo(odds.estimate() * slope.stdError(), within(1e-6));
    assertThat(odds.degreesOfFreedom()).isEqualTo(slope.degreesOfFreedom());
    assertThat(odds.noEffect()).isEqualTo(1);
    for (double value : new double[] {0, 0.3}) {
      assertThat(odds.pValue(Math.exp(value))).isCloseTo(slope.pValue(value), within(1e-6));
    }
    assertThat(contrast(fit, t -> Math.exp(t[1]) - 2).noEffect()).isZero();
  }

  @Test
  void aRatioHasFiellersInterval() {
    Fit fit = line(1, 0.5);
    double[] t = fit.theta();
    double[][] v = fit.covariance();
    // The roots in r of (a − rb)² = z²·Var(a − rb).
    double square = t[1] * t[1] - Z * Z * v[1][1];
    double middle = (t[0] * t[1] - Z * Z * v[0][1]) / square;
    double half = Math.sqrt(middle * middle - (t[0] * t[0] - Z * Z * v[0][0]) / square);
    Inference ratio = contrast(fit, c -> c[0] / c[1]);
    assertEnds(ratio, middle - half, middle + half);
    assertThat(ratio.noEffect()).isEqualTo(1);
    assertThat(contrast(fit, c -> c[0] / c[1] + c[0]).noEffect()).isZero();
  }

  @Test
  void aDenominatorThatMayBeZeroLeavesAnEndOpen() {
    Fit fit = line(1, 0.1);
    Interval slope = fit.coefficients().get(1).interval(0.95).orElseThrow();
    assertThat(slope.contains(0) && fit.theta()[1] > 0).isTrue();
    assertEnds(contrast(fit, t -> 1 / t[1]), 1 / slope.upper(), Double.POSITIVE_INFINITY);
    assertEnds(contrast(fit, t -> -1 / t[1]), Double.NEGATIVE_INFINITY, -1 / slope.upper());
    assertEnds(contrast(fit, t -> t[1] * t[1]), 0, slope.upper() * slope.upper());
  }

  @Test
  void aFunctionThatIsNotDefinedAtTheEstimateHasNoInference() {
    assertThat(line(1, 2).contrast(new Of(t -> Math.log(-t[1])))).isEmpty();
  }
}
