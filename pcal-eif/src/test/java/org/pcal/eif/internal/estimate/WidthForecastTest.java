package org.pcal.eif.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.BudgetForecast;
import org.pcal.eif.internal.design.PoolLoadings;

/**
 * Forecasts from a pilot of 100 rows in 400, under a design in which a budget counts uniform
 * labels.
 */
class WidthForecastTest {
  private static final double Z = 1.959963984540054;

  private static double noise(int id) {
    return Math.sin(id * id);
  }

  private record Uniform(PoolLoadings loadings, double factor) implements BudgetForecast {
    @Override
    public double fullPrice() {
      return 300;
    }

    @Override
    public double[][] probabilities(double budget, Rows labelled) {
      double[][] probabilities = new double[labelled.stages()][];
      Arrays.fill(probabilities, Vectors.filled(labelled.size(), (100 + budget) / 400));
      return probabilities;
    }

    @Override
    public double[][] allocation(double budget) {
      return new double[][] {{budget}, {budget}};
    }

    @Override
    public double varianceFactor(double budget) {
      return factor;
    }
  }

  private static Engine alone(List<Item> items, String target, Map<String, String> options) {
    Engine engine = new Engine(items, target, options);
    engine.learner = Optional.empty();
    return engine;
  }

  private static Engine mean(IntToDoubleFunction y) {
    return alone(Item.sample(400, 4, y), "mean", Map.of());
  }

  private static Engine groups(IntToDoubleFunction y, IntToDoubleFunction group) {
    return alone(Item.with(Item.sample(400, 4, y), group), "mean", Map.of("by", "g"));
  }

  private static WidthForecast forecast(Engine engine) {
    Purchases pilot = engine.pilotOf(Item::labelled);
    PoolLoadings loadings = engine.scheme(false).forecast(pilot, engine.answers(pilot)).loadings();
    return WidthForecast.of(engine.setup(), new Uniform(loadings, 1), engine.evidence(), Z);
  }

  /** Returns the squared deviations of some of the pilot's labels. */
  private static double[] squares(Engine engine, Predicate<Item> among) {
    double[] y =
        engine.items.stream().filter(among.and(Item::labelled)).mapToDouble(Item::y).toArray();
    double mean = Vectors.sum(y) / y.length;
    return Arrays.stream(y).map(value -> (value - mean) * (value - mean)).toArray();
  }

  /** Returns the width for a variance, with Student's quantile by its first-order expansion. */
  private static double width(double variance, double labels) {
    return 2 * Z * (1 + (Z * Z + 1) / (4 * (labels - 1))) * Math.sqrt(variance);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMeanHasStudentsWidthAtTheNewNumberOfLabels(boolean poolScope) {
    Engine engine = mean(WidthForecastTest::noise);
    engine.poolScope = poolScope;
    double[] squares = squares(engine, any -> true);
    double spread = Vectors.sum(squares) / 100;
    double unbiased = Vectors.sum(squares) / 99;
    double ofTable = poolScope ? 0 : unbiased / 400;
    double ofDraw = unbiased * (1 / 160.0 - 1 / 400.0);
    WidthForecast forecast = forecast(engine);
    assertThat(forecast.widest(60)).isCloseTo(width(ofTable + ofDraw, 160), within(1e-9));
    assertThat(Vectors.sum(forecast.losses().inFocus()[0])).isCloseTo(spread / 400, within(1e-12));
    assertThat(forecast.under(new Uniform(forecast.design().loadings(), 0.5)).widest(60))
        .isCloseTo(width(ofTable + ofDraw / 2, 160), within(1e-9));

    // The relative error of a sample variance is √((kurtosis − 1)/n), and 2 parts in 101 are
    // shrunk.
    double error = Math.sqrt((Vectors.dot(squares, squares) / 100 / spread / spread - 1) / 100);
    assertThat(forecast.at(60).of(0, 2) / forecast.widest(60))
        .isCloseTo(Math.exp(error * 99 / 101), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 50, 100})
  void aShareHasAboutWilsonsWidth(int ones) {
    double p = ones / 100.0;
    double wilson =
        2 * Z * Math.sqrt(p * (1 - p) / 160 + Z * Z / (4 * 160 * 160)) / (1 + Z * Z / 160);
    // Near a half the forecast is Wald's width, which is greater by the factor √(1 + z²/n), from
    // the pilot's unbiased variance.
    assertThat(forecast(mean(i -> i < 4 * ones ? 1 : 0)).widest(60) / wilson)
        .isBetween(0.999, (1 + Z * Z / 320) * Math.sqrt(100 / 99.0));
  }

  @Test
  void aGroupOfAllOnesOrAllZerosHasTheWidthOfAnErrorOnOneSide() {
    WidthForecast forecast = forecast(groups(i -> i < 100 ? 1 : 0, i -> i < 100 ? 0 : 1));
    assertThat(forecast.at(60).of(0, 0)).isCloseTo(Z * Z / (40 + Z * Z), withinPercentage(1));
    assertThat(forecast.at(60).of(1, 0)).isCloseTo(Z * Z / (120 + Z * Z), withinPercentage(1));
  }

  @Test
  void aGroupsVarianceIsShrunkTowardTheCommonOneAndOneWithNoLabelHasThat() {
    // The first group has 160 rows with 40 labels, the second 240 with 60.
    Engine engine = groups(i -> (i < 160 ? 1 : 3) * noise(i), i -> i < 160 ? 0 : 1);
    double first = Vectors.sum(squares(engine, item -> item.id() < 160)) / 40;
    double second = Vectors.sum(squares(engine, item -> item.id() >= 160)) / 60;
    double common = (first / 160 + second / 240) / (39 / 40.0 / 160 + 59 / 60.0 / 240);
    WidthForecast forecast = forecast(engine);
    assertThat(forecast.at(100).of(0, 0))
        .isCloseTo(width((40 * first + 2 * common) / 41 / 80, 80), within(1e-9));
    assertThat(forecast.widest(100))
        .isCloseTo(width((60 * second + 2 * common) / 61 / 120, 120), within(1e-9));

    Engine unseen = groups(WidthForecastTest::noise, i -> i % 4 == 1 ? 1 : 0);
    double spread = Vectors.sum(squares(unseen, any -> true)) / 100;
    assertThat(forecast(unseen).at(100).of(1, 0))
        .isCloseTo(2 * Z * Math.sqrt(spread / 50), withinPercentage(3));
  }

  @Test
  void clustersAddWhatTheirLabelledPairsShow() {
    IntToDoubleFunction y = i -> noise(Math.floorDiv(i, 8));
    Engine engine =
        alone(
            Item.sample(400, 4, y).stream().map(i -> i.withCluster(i.id() / 8)).toList(),
            "mean",
            Map.of());
    engine.units = Units.ROWS_IN_CLUSTERS;
    double spread = Vectors.sum(squares(engine, any -> true)) / 100;
    // Each cluster has two equal labels, whose product adds as much as their squares do in the
    // pilot.
    assertThat(forecast(engine).widest(100))
        .isCloseTo(width(spread * 100 / 99 / 200 + spread / 100, 200), within(1e-9));
  }

  @Test
  void predictionsAreForecastToLeaveWhatTheyLeaveOfThePilot() {
    List<Item> items =
        Item.sample(400, 4, i -> 2 * Math.cos(i) + noise(i)).stream()
            .map(item -> item.withFeatures(Math.cos(item.id())))
            .toList();
    Engine engine = new Engine(items, "mean");
    engine.poolScope = true;
    assertThat(forecast(engine).widest(0))
        .isCloseTo(
            width(Math.pow(engine.fit().coefficients().get(0).stdError(), 2), 100),
            withinPercentage(1));
  }

  /**
   * A judge that is never wrong leaves no variance, so errors that no label showed set the width.
   */
  @ParameterizedTest
  @ValueSource(strings = {"number", "share", "rare"})
  void withNoFurtherBudgetAPerfectJudgesForecastIsThePilotsOwnInterval(String outcome) {
    int ones = outcome.equals("rare") ? 12 : 160;
    IntToDoubleFunction y = i -> outcome.equals("number") ? noise(i) : i < ones ? 1 : 0;
    Engine engine =
        new Engine(
            Item.sample(400, 4, y).stream().map(i -> i.withFeatures(i.y())).toList(), "mean");
    engine.poolScope = true;
    double width = engine.fit().coefficients().get(0).interval(0.95).orElseThrow().width();
    assertThat(forecast(engine).widest(0)).isCloseTo(width, withinPercentage(10));
  }

  @Test
  void aCountedRowVariesAsItsObservationsDo() {
    Engine engine = mean(WidthForecastTest::noise);
    engine.count = Optional.of(item -> 5);
    double spread = Vectors.sum(squares(engine, any -> true)) / 99;
    assertThat(forecast(engine).widest(100))
        .isCloseTo(width(spread / 2000 + spread / 400, 200), within(1e-9));
  }

  @Test
  void theBudgetForAWidthIsTheLeastThatBringsEveryFunctionToIt() {
    WidthForecast forecast = forecast(groups(i -> (1 + i % 3) * noise(i), i -> i % 3));
    for (double budget : new double[] {20, 150, 299}) {
      assertThat(forecast.budgetFor(forecast.widest(budget), 0)).isBetween(budget, 1.01 * budget);
    }
    assertThat(forecast.budgetFor(forecast.widest(150), 1)).isGreaterThan(160);
    assertThat(forecast.budgetFor(forecast.widest(0), 0)).isZero();
    assertThat(forecast.budgetFor(forecast.widest(300), 0)).isEqualTo(300);
    assertThat(forecast.budgetFor(0.99 * forecast.widest(300), 0)).isInfinite();
  }
}
