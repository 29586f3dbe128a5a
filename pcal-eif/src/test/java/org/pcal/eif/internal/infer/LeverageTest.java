package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Functional;
import org.pcal.api.RowScores;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.Vectors;

/** HC2 for each form of ψ, and the third cumulant with an equation's curvature. */
class LeverageTest {
  private static final List<Item> ITEMS =
      Item.with(Item.census(20, i -> i + 3 * Math.sin(i)), i -> Math.pow(i, 1.5));

  /** Least squares on 2x + 1, whose ψ is not the covariates times a number. */
  private record Stretched(String first, Functional.Structure structure) implements Functional {
    @Override
    public List<String> coefficients() {
      return List.of(first, "b");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] = y[0] - theta[0] - theta[1] * (2 * x[1] + 1);
      out[1] = (2 * x[1] + 1) * out[0];
    }
  }

  /** Returns the slope's standard error, if a row with the hat value h has a given leverage. */
  private static double slopeError(DoubleUnaryOperator leverage) {
    double[] x = ITEMS.stream().mapToDouble(item -> item.x()[1]).toArray();
    double[] y = ITEMS.stream().mapToDouble(Item::y).toArray();
    double[] dx = Vectors.plus(x, -Vectors.sum(x) / 20, Vectors.filled(20, 1));
    double squares = Vectors.dot(dx, dx);
    double variance = 0;
    for (int i = 0; i < 20; i++) {
      double residual = y[i] - Vectors.sum(y) / 20 - dx[i] * Vectors.dot(dx, y) / squares;
      double h = leverage.applyAsDouble(1 / 20.0 + dx[i] * dx[i] / squares);
      variance += Math.pow(dx[i] * residual / squares, 2) / (1 - h);
    }
    return Math.sqrt(variance);
  }

  @Test
  void aRegressionHasItsHatValues() {
    for (Engine engine :
        List.of(new Engine(ITEMS, "ols"), new Engine(ITEMS, "huber", Map.of("delta", "99")))) {
      assertThat(engine.fit().coefficients().get(1).stdError())
          .isCloseTo(slopeError(h -> h), within(1e-9));
    }
  }

  /**
   * The design is found from a declared form or an intercept. Without either, rows count equally.
   */
  @ParameterizedTest
  @CsvSource({"a, LINEAR, true", "(Intercept), GENERAL, true", "a, GENERAL, false"})
  void soDoesAPluginWhoseDesignCanBeFound(String first, Functional.Structure form, boolean found) {
    Engine engine = new Engine(ITEMS, "ols");
    engine.target = new Stretched(first, form);
    assertThat(2 * engine.fit().coefficients().get(1).stdError())
        .isCloseTo(slopeError(h -> found ? h : 1 / 20.0), within(1e-7));
  }

  private static RowScores scores(List<Item> items, String target) {
    Engine engine = new Engine(items, target);
    engine.interval = "wald";
    return ((LinearInference) engine.fit().coefficients().get(0)).scores();
  }

  @Test
  void aLogarithmLowersTheSlopeOfTheVarianceByItsCurvature() {
    List<Item> items = Item.census(200, i -> i % 10 == 0 ? 1 : 0);
    // For a mean p the slope of p(1 − p)/n is (1 − 2p)/n. The log takes V off it, and log odds all.
    RowScores mean = scores(items, "mean");
    assertThat(mean.thirdCumulant() / Math.pow(mean.stdError(), 2))
        .isCloseTo(0.8 / 200, within(1e-12));
    RowScores log = scores(items, "poisson");
    double variance = Math.pow(log.stdError(), 2);
    assertThat(log.thirdCumulant() / variance).isCloseTo(0.8 / 20 - variance, within(1e-4));
    RowScores odds = scores(items, "logistic");
    assertThat(odds.thirdCumulant() / Math.pow(odds.stdError(), 2)).isCloseTo(0, within(1e-4));
  }
}
