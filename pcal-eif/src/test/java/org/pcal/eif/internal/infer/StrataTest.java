package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.StratifiedDraw;

/** Means of two groups that cut across three strata, against the textbook's formula. */
class StrataTest {
  /** Each stratum has 12 clusters of two rows, of which so many are labelled. */
  private static final int[] LABELLED = {4, 6, 9};

  private static int stratum(Item item) {
    return item.id() / 24;
  }

  private static List<Item> items(boolean census) {
    Random random = new Random(4);
    return IntStream.range(0, 72)
        .mapToObj(
            id -> {
              int drawn = census ? 12 : LABELLED[id / 24];
              return Item.of(
                      id,
                      Math.floorDiv(id, 24) + random.nextGaussian(),
                      drawn / 12.0,
                      id % 24 < 2 * drawn)
                  .withCovariates(1, id % 3 == 0 ? 1 : 0)
                  .withCluster(id / 2);
            })
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "TABLE, false, ROWS",
    "TABLE, false, ROWS_IN_CLUSTERS",
    "ANSWERS, true, ROWS",
    "ANSWERS, false, ROWS",
    "ANSWERS, true, WHOLE_CLUSTERS",
    "ANSWERS, false, WHOLE_CLUSTERS"
  })
  void onlyTheSpreadWithinStrataCounts(StratifiedDraw draw, boolean poolScope, Units units) {
    Engine engine = new Engine(items(draw == StratifiedDraw.TABLE), "mean", Map.of("by", "g"));
    engine.learner = Optional.empty();
    engine.interval = "wald";
    engine.stratified = draw;
    engine.stratum = StrataTest::stratum;
    engine.poolScope = poolScope;
    engine.units = units;
    Fit fit = engine.fit();

    double[] variances = new double[3];
    double[][] combinations = {{1, 0}, {0, 1}, {1, 1}};
    for (int at = 0; at < 3; at++) {
      variances[at] = variance(engine, combinations[at], 1);
      // CR1's factor for 36 clusters applies to the population's own part, which is not centred.
      double expected = variance(engine, combinations[at], units == Units.ROWS ? 1 : 36 / 35.0);
      Inference found = fit.linear(List.of(SparseVector.of(combinations[at]))).get(0);
      assertThat(found.stdError()).isCloseTo(Math.sqrt(expected), within(1e-12));
    }
    double[][] covariance = fit.covariance();
    assertThat(covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]))
        .isCloseTo(
            (variances[2] - variances[0] - variances[1])
                / 2
                / Math.sqrt(variances[0] * variances[1]),
            within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"ROWS, 69", "ROWS_IN_CLUSTERS, 33"})
  void eachStratumCostsOneDegreeOfFreedomAndTheScoresAreCentred(Units units, int freedom) {
    Engine engine = new Engine(items(true).stream().map(i -> i.withCovariates(1)).toList(), "mean");
    engine.stratified = StratifiedDraw.TABLE;
    engine.stratum = StrataTest::stratum;
    engine.units = units;
    LinearInference mean = (LinearInference) engine.fit().coefficients().get(0);
    assertThat(mean.degreesOfFreedom()).isCloseTo(freedom, within(1e-9));
    double squares =
        mean.scores().scores().reduce(s -> Arrays.stream(s).map(v -> v * v).sum(), Double::sum);
    assertThat(Math.sqrt(squares)).isCloseTo(mean.stdError(), within(1e-12));
    engine.interval = "wald";
    assertThat(engine.fit().coefficients().get(0).stdError())
        .isCloseTo(mean.stdError(), within(1e-12));
  }

  @Test
  void aStratumOfOneUnitKeepsItsDistanceFromTheEstimate() {
    double[] y = {9, 1, 2, 3, 4, 5};
    Engine engine =
        new Engine(IntStream.range(0, 6).mapToObj(i -> Item.of(i, y[i], 1, true)).toList(), "mean");
    engine.interval = "wald";
    engine.stratified = StratifiedDraw.TABLE;
    engine.stratum = item -> Math.min(1, item.id());
    assertThat(engine.fit().coefficients().get(0).stdError())
        .isCloseTo(Math.sqrt(5 * 5 + 5 / 4.0 * 10) / 6, within(1e-12));
  }

  /**
   * Returns Σ (1 − f)·n/(n − 1)·Σ (t − t̄)² over the strata, where t is a unit's influence and f
   * the share that was labelled. A population adds the table's own variance, Σ f·t².
   */
  private static double variance(Engine engine, double[] combination, double populationFactor) {
    List<Item> labelled = engine.items.stream().filter(Item::labelled).toList();
    ToDoubleFunction<Item> weight = item -> 1 / item.probabilities()[1];
    double[] sizes = new double[2];
    double[] totals = new double[2];
    for (Item item : labelled) {
      sizes[(int) item.x()[1]] += weight.applyAsDouble(item);
      totals[(int) item.x()[1]] += weight.applyAsDouble(item) * item.y();
    }
    double variance = 0;
    for (int h = 0; h < 3; h++) {
      Map<Integer, Double> byUnit = new HashMap<>();
      for (Item item : labelled) {
        int g = (int) item.x()[1];
        double t = combination[g] * weight.applyAsDouble(item) * (item.y() - totals[g] / sizes[g]);
        if (stratum(item) == h) {
          byUnit.merge(
              engine.units == Units.ROWS ? item.id() : item.cluster(), t / sizes[g], Double::sum);
        }
      }
      double n = byUnit.size();
      double sum = byUnit.values().stream().mapToDouble(t -> t).sum();
      double squares = byUnit.values().stream().mapToDouble(t -> t * t).sum();
      double share = engine.stratified == StratifiedDraw.TABLE ? 0 : LABELLED[h] / 12.0;
      variance += (1 - share) * n / (n - 1) * (squares - sum * sum / n);
      variance += engine.poolScope ? 0 : populationFactor * share * squares;
    }
    return variance;
  }
}
