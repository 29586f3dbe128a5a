package org.pcal.eif.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.infer.Fit;

/** Compares the engine with {@link PooledReference}, on tables where no floor binds. */
class PooledReferenceTest {
  private static final int CLUSTERS = 80;
  private static final double PRECISION = 1e-9;

  static List<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (String target : List.of("mean", "ols", "logistic")) {
      for (int tiers = 0; tiers <= 2; tiers++) {
        for (Units units : Units.values()) {
          cases.add(Arguments.of(target, tiers, units));
        }
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void estimateAndVarianceAgreeInBothScopes(String target, int tiers, Units units) {
    List<Item> items =
        Item.generate(3 * CLUSTERS, tiers, units == Units.WHOLE_CLUSTERS, 1).stream()
            .map(item -> target.equals("mean") ? item.withCovariates(1) : item)
            .map(item -> target.equals("logistic") ? item.withLabel(item.y() > 0 ? 1 : 0) : item)
            .toList();
    Engine engine = new Engine(items, target);
    engine.units = units;
    PooledReference reference =
        new PooledReference(engine.items, engine.folds(), target.equals("logistic"));
    // A factor of zero would leave its stage untested.
    assertThat(Arrays.stream(reference.lambda)).allMatch(factor -> factor > 0.05);

    for (boolean poolScope : new boolean[] {false, true}) {
      engine.poolScope = poolScope;
      boolean byCluster = poolScope ? units == Units.WHOLE_CLUSTERS : units != Units.ROWS;
      for (String interval : byCluster ? List.of("wald") : List.of("wald", "auto")) {
        engine.interval = interval;
        compare(engine, reference, byCluster);
      }
    }
  }

  private static void compare(Engine engine, PooledReference reference, boolean byCluster) {
    Fit fit = engine.fit();
    assertThat(fit.theta()).containsExactly(reference.theta, within(PRECISION));

    boolean hc2 = engine.interval.equals("auto");
    double cr1 = byCluster && !engine.poolScope ? CLUSTERS / (CLUSTERS - 1.0) : 1;
    IntFunction<Integer> unit = i -> byCluster ? engine.items.get(i).cluster() : i;
    IntToDoubleFunction factor = hc2 ? reference::hc2 : i -> cr1;
    ToDoubleFunction<double[]> sandwich =
        c ->
            engine.poolScope
                ? reference.poolVariance(c, unit, factor)
                : reference.populationVariance(c, unit, factor);
    // Without HC2, the part of the draw's variance that the labels fitted gets HC1's n/(n − p).
    int p = reference.theta.length;
    double hc1 = hc2 ? 0 : (1 - reference.lambda[0]) * p / (fit.labels() - p);

    double[][] combinations =
        p == 1 ? new double[][] {{1}} : new double[][] {{1, 0}, {0, 1}, {1, 1}};
    double[] plain = Arrays.stream(combinations).mapToDouble(sandwich).toArray();
    for (int at = 0; at < plain.length; at++) {
      double[] c = combinations[at];
      double expected = plain[at] + hc1 * reference.poolVariance(c, i -> i, i -> 1);
      double stdError = fit.linear(List.of(SparseVector.of(c))).get(0).stdError();
      assertThat(stdError * stdError / expected)
          .as("%s, pool scope %s", engine.interval, engine.poolScope)
          .isCloseTo(1, within(PRECISION));
    }
    if (p == 2) {
      double[][] covariance = fit.covariance();
      double correlation = (plain[2] - plain[0] - plain[1]) / 2 / Math.sqrt(plain[0] * plain[1]);
      assertThat(covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]))
          .isCloseTo(correlation, within(PRECISION));
    }
  }
}
