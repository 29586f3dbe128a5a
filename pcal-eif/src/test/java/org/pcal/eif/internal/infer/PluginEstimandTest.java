package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.Quantity;
import org.pcal.api.Sample;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.SparseVector;

/** What a plugin may declare of its estimand beyond ψ, here of the means of y and of y·x. */
class PluginEstimandTest {
  private static class Means implements Functional {
    @Override
    public List<String> coefficients() {
      return List.of("a", "b");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] = y[0] - theta[0];
      out[1] = y[0] * x[1] - theta[1];
    }
  }

  private record Metric(String name, ToDoubleFunction<double[]> function) implements Quantity {
    @Override
    public double value(double[] theta) {
      return function.applyAsDouble(theta);
    }
  }

  private static Fit fit(Functional target) {
    Engine engine =
        new Engine(Item.with(Item.census(30, i -> 2 + Math.sin(i)), i -> -1 - i % 3), "ols");
    engine.target = target;
    return engine.fit();
  }

  private static double step(Fit fit, double... combination) {
    return ((LinearInference) fit.linear(List.of(SparseVector.of(combination))).get(0)).step();
  }

  @Test
  void aBoundThatItsOwnIntervalKeepsIsItsRange() {
    Fit fit =
        fit(
            new Means() {
              @Override
              public Interval interval(
                  int j, double estimate, double error, double critical, double labels) {
                // The end toward zero stops at a quarter of the estimate.
                double reach = critical * error;
                return j == 0
                    ? new Interval(Math.max(estimate / 4, estimate - reach), estimate + reach)
                    : new Interval(estimate - reach, Math.min(estimate / 4, estimate + reach));
              }
            });
    assertThat(fit.coefficients())
        .extracting(own -> ((LinearInference) own).scores().range())
        .containsExactly(
            new Interval(fit.theta()[0] / 4, Double.POSITIVE_INFINITY),
            new Interval(Double.NEGATIVE_INFINITY, fit.theta()[1] / 4));
  }

  @Test
  void aReportedMetricThatIsNotDefinedHasNoEstimateAndNorHasAContrastOfIt() {
    Fit fit =
        fit(
            new Means() {
              @Override
              public List<Quantity> reported() {
                return List.of(
                    new Metric("sum", t -> t[0] + t[1]), new Metric("none", t -> Double.NaN));
              }
            });
    double[] plain = fit(new Means()).theta();
    assertThat(fit.theta()[0]).isCloseTo(plain[0] + plain[1], within(1e-9));
    assertThat(fit.theta()[1]).isNaN();
    assertThat(fit.contrast(new Metric("both", t -> t[0] + t[1])).orElseThrow().interval(0.95))
        .isEmpty();
  }

  @Test
  void tiesMoveAFunctionByTheGreaterOfItsPositiveAndItsNegativePart() {
    Fit unknownDesign =
        fit(
            new Means() {
              @Override
              public double tieStep(double[] theta, Sample sample) {
                return 0.5;
              }
            });
    assertThat(step(unknownDesign, 3, -1)).isEqualTo(1.5);
    assertThat(step(unknownDesign, 1, -4)).isEqualTo(2);

    // With x from 0 to 3, least squares gives the intercept the weights 0.7, 0.4, 0.1 and −0.2.
    List<Item> ratings = Item.with(Item.census(200, i -> i < 12 ? 1 : i < 24 ? 3 : 2), i -> i % 4);
    Fit regression = new Engine(ratings, "quantile-regression").fit();
    assertThat(step(regression, 1, 0)).isCloseTo(1.2, within(1e-9));
    assertThat(step(regression, -1, 0)).isCloseTo(1.2, within(1e-9));
    assertThat(step(regression, 0, 1)).isCloseTo(0.4, within(1e-9));
  }
}
