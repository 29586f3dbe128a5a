package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Interval;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.SparseVector;

/** Quantiles, whose intervals invert a test, and regressions that ties make move in steps. */
class InversionTest {
  private static final double Z = 1.959963984540054;

  private static Engine quantile(List<Item> items, double q) {
    Engine engine = new Engine(items, "quantile", Map.of("q", "" + q));
    engine.interval = "wald";
    return engine;
  }

  /** Returns the z of Σ (q − 1{y ≤ θ}) if k of 100 outcomes are at most θ. */
  private static double z(double q, int k) {
    return (100 * q - k) / Math.sqrt(k * (1 - q) * (1 - q) + (100 - k) * q * q);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.255, 0.8})
  void theEndsAreTheOutcomesAtWhichTheTestChangesItsVerdict(double q) {
    Fit fit = quantile(Item.census(100, i -> i + 1), q).fit();
    Inference found = fit.coefficients().get(0);
    int lower = IntStream.rangeClosed(1, 100).filter(k -> z(q, k) <= Z).min().orElseThrow();
    int upper = IntStream.rangeClosed(1, 100).filter(k -> z(q, k) < -Z).min().orElseThrow();
    assertThat(found.estimate()).isEqualTo(Math.ceil(100 * q));
    assertThat(found.interval(0.95)).contains(new Interval(lower, upper));
    assertThat(found.stdError()).isCloseTo((upper - lower) / 2.0 / Z, within(1e-9));
    assertThat(found.degreesOfFreedom()).isInfinite();
    assertThat(fit.warnings()).isEmpty();

    NormalDistribution normal = NormalDistribution.of(0, 1);
    assertThat(found.pValue(found.estimate())).isEqualTo(1);
    assertThat(found.pValue(lower))
        .isCloseTo(2 * normal.survivalProbability(z(q, lower)), within(1e-6));
    assertThat(found.pValue(upper))
        .isCloseTo(2 * normal.cumulativeProbability(z(q, upper - 1)), within(1e-6));
  }

  /** Of 60 labels, 3.6 are expected below the 0.06 quantile, and e^−3.6 is just over 0.025. */
  @ParameterizedTest
  @CsvSource({"0.06, true", "0.065, false", "0.94, true", "0.935, false"})
  void anEndThatTheLabelsCutOffIsNamed(double q, boolean named) {
    Engine engine = quantile(Item.census(60, i -> i), q);
    engine.interval = "auto";
    assertThat(engine.fit().warnings().toString().contains("cannot reach past")).isEqualTo(named);
  }

  /** Of 100 ratings, 30 or 45 are a 4 and the rest a 5. Only 45 is within chance of a half. */
  @ParameterizedTest
  @CsvSource({"30, 5", "45, 4"})
  void aQuantileMayBeTheTopRating(int fours, double lower) {
    Fit fit = quantile(Item.census(100, i -> i < fours ? 4 : 5), 0.5).fit();
    assertThat(fit.theta()).containsExactly(5);
    assertThat(fit.coefficients().get(0).interval(0.95)).contains(new Interval(lower, 5));
    assertThat(fit.warnings()).isEmpty();
  }

  /** If the median is 0, n labels are all 1 with a chance of 2⁻ⁿ at most. */
  @ParameterizedTest
  @CsvSource({"5, 0", "40, 1"})
  void anEndThatTheLabelsCutOffRunsToTheEndOfAKnownRange(int labels, double lower) {
    Inference found = quantile(Item.census(labels, i -> 1), 0.5).fit().coefficients().get(0);
    assertThat(found.interval(0.95)).contains(new Interval(lower, 1));
  }

  @Test
  void equalLabelsGiveOneValueWithAWarningOrNoInterval() {
    List<Item> equal = Item.sample(80, 2, i -> 3.5);
    Fit fit = quantile(equal, 0.5).fit();
    assertThat(fit.coefficients().get(0).interval(0.95)).contains(new Interval(3.5, 3.5));
    assertThat(fit.warnings()).singleElement().asString().contains("'quantile' are all equal");
    assertThatThrownBy(quantile(equal, 0.99)::fit)
        .hasMessageContainingAll("No variation", "--scale");
    for (String target : List.of("huber", "quantile-regression")) {
      assertThatThrownBy(new Engine(Item.with(equal, i -> i / 2 % 2), target)::fit)
          .hasMessageContaining("No variation")
          .hasMessageNotContaining("--scale");
    }
  }

  @Test
  void anExtremeQuantileIsNotToldToBeAQuantile() {
    assertThat(quantile(Item.census(100, i -> i), 0.95).fit().warnings())
        .singleElement()
        .asString()
        .startsWith("Few labelled outcomes lie beyond 'quantile'");
  }

  @Test
  void goodPredictionsBringTheEstimateNearThePoolsOwn() {
    // The labelled rows are a little low, which the one feature shows on the others.
    List<Item> items =
        Item.sample(400, 4, i -> i % 4 == 0 ? i - 30 : i + 10).stream()
            .map(item -> item.withFeatures(item.y() + 3 * Math.sin(item.id())))
            .toList();
    Engine engine = quantile(items, 0.5);
    engine.poolScope = true;
    double truth = items.stream().mapToDouble(Item::y).sorted().toArray()[199];
    Inference predicted = engine.fit().coefficients().get(0);
    assertThat(predicted.estimate()).isCloseTo(truth, within(6.0));
    assertThat(predicted.interval(0.95).orElseThrow().contains(truth)).isTrue();
    engine.learner = Optional.empty();
    Inference alone = engine.fit().coefficients().get(0);
    assertThat(alone.estimate()).isLessThan(truth - 20);
    assertThat(predicted.stdError()).isLessThan(alone.stdError());
  }

  /** The predictions are those of ψ at a 5. At a 4 they would double its standard deviation. */
  @Test
  void predictionsDoNotWidenTheIntervalOfATiedMedian() {
    List<Item> items =
        Item.sample(360, 10, i -> i % 40 == 0 ? 4 : 5).stream()
            .map(item -> item.withFeatures(item.y()))
            .toList();
    Engine engine = new Engine(items, "quantile", Map.of("q", "0.5"));
    engine.poolScope = true;
    // Nine of 36 labels are a 4. If the median were, the sign test's p-value would be 0.002.
    assertThat(engine.fit().coefficients().get(0).interval(0.95)).contains(new Interval(5, 5));
  }

  /** Ties leave ψ a mean other than 0, which a fitted constant would seem to explain. */
  @Test
  void withNothingToLearnFromNoVarianceIsSaidToBeRemoved() {
    List<Item> items =
        Item.sample(360, 10, i -> i % 40 == 0 ? 4 : 5).stream().map(Item::withFeatures).toList();
    assertThat(quantile(items, 0.5).fit().contributions()).containsExactly(0);
  }

  @Test
  void aRegressionOfRatingsReachesTheNextRating() {
    // The groups' medians are 2 and 4, and nine ratings in ten are tied there.
    List<Item> items =
        Item.with(
            Item.census(200, i -> 2 + 2 * (i % 2) + (i < 10 ? -1 : i < 20 ? 1 : 0)), i -> i % 2);
    Engine engine = new Engine(items, "quantile-regression");
    engine.interval = "wald";
    Fit fit = engine.fit();
    for (Inference coefficient : fit.coefficients()) {
      Interval ends = coefficient.interval(0.95).orElseThrow();
      assertThat(new double[] {ends.lower(), ends.upper()})
          .containsExactly(new double[] {1, 3}, within(1e-9));
      assertThat(coefficient.pValue(2.9)).isEqualTo(1);
    }
    // Twice the slope moves by two steps.
    Inference twice = fit.linear(List.of(SparseVector.of(new double[] {0, -2}))).get(0);
    assertThat(twice.interval(0.95).orElseThrow().width()).isCloseTo(4, within(1e-9));
  }

  @Test
  void aStepMovesEachEndOutByHalfOfIt() {
    Engine engine = new Engine(Item.census(20, i -> i), "mean");
    engine.interval = "wald";
    LinearInference smooth = (LinearInference) engine.fit().coefficients().get(0);
    LinearInference stepped = new LinearInference(smooth.method(), smooth.scores(), 1);
    Interval ends = smooth.interval(0.95).orElseThrow();
    assertThat(stepped.interval(0.95))
        .contains(new Interval(ends.lower() - 0.5, ends.upper() + 0.5));
    assertThat(stepped.pValue(ends.lower() - 0.5)).isCloseTo(0.05, within(1e-6));
    assertThat(stepped.pValue(ends.upper() + 0.5)).isCloseTo(0.05, within(1e-6));
  }
}
