package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.Item;

/** Which coefficients have no interval or an exact value, and what the warnings say of them. */
class NoIntervalTest {
  /** Every other row of 80 is labelled. The rows that pass a test are a second group. */
  private static Engine groups(IntToDoubleFunction y, IntPredicate second) {
    Engine engine =
        new Engine(
            Item.with(Item.sample(80, 2, y), i -> second.test(i) ? 1 : 0),
            "mean",
            Map.of("by", "g"));
    engine.learner = Optional.empty();
    return engine;
  }

  private static void assertSecondLacksAnInterval(Engine engine, double estimate, String cause) {
    Fit fit = engine.fit();
    Inference second = fit.coefficients().get(1);
    assertThat(fit.coefficients().get(0).interval(0.95)).isPresent();
    assertThat(second.interval(0.95)).isEmpty();
    assertThat(second.estimate()).isCloseTo(estimate, within(1e-12));
    assertThat(List.of(second.stdError(), second.pValue(0), fit.covariance()[0][1]))
        .containsOnly(Double.NaN);
    assertThat(fit.warnings())
        .singleElement()
        .asString()
        .contains(cause, "'g[1]'")
        .doesNotContain("g[0]");
  }

  @Test
  void aGroupWithNoLabelHasNoEstimate() {
    assertSecondLacksAnInterval(groups(Math::sin, i -> i == 1), Double.NaN, "do not determine");
  }

  @Test
  void oneLabelShowsNoVariance() {
    assertSecondLacksAnInterval(groups(Math::sin, i -> i == 2), Math.sin(2), "single labelled row");
  }

  @Test
  void norDoesOneCluster() {
    Engine plain = groups(i -> i < 8 ? i : Math.sin(i), i -> i < 8);
    Engine engine =
        new Engine(
            plain.items.stream().map(i -> i.withCluster(i.id() < 8 ? 0 : i.id())).toList(),
            "mean",
            Map.of("by", "g"));
    engine.learner = Optional.empty();
    engine.units = Units.ROWS_IN_CLUSTERS;
    assertSecondLacksAnInterval(engine, 3, "One cluster");
  }

  @Test
  void norDoEqualLabelsOnAnUnknownScale() {
    assertSecondLacksAnInterval(
        groups(i -> i < 20 ? 0.3 : Math.sin(i), i -> i < 20), 0.3, "No variation");
  }

  @Test
  void waldsIntervalIsWithheldWhereItWouldHaveNoWidth() {
    Engine engine = groups(i -> i < 20 || i % 4 == 0 ? 1 : 0, i -> i < 20);
    assertThat(engine.fit().coefficients().get(1).interval(0.95)).isPresent();
    engine.interval = "wald";
    assertSecondLacksAnInterval(engine, 1, "No variation");
  }

  @Test
  void withNoIntervalAtAllThereIsNoResult() {
    assertThatThrownBy(new Engine(Item.census(20, i -> 3), "mean")::fit)
        .hasMessageContaining("No variation");
    assertThatThrownBy(new Engine(Item.census(4, i -> i), "mean")::fit)
        .hasMessageContaining("Too few labels");
    assertThatThrownBy(new Engine(Item.census(20, i -> 1e200 * i), "mean")::fit)
        .hasMessageContaining("no finite");
  }

  @Test
  void separationLeavesTheOtherCoefficient() {
    Engine engine =
        new Engine(
            Item.with(Item.census(40, i -> i < 10 ? 1 : i % 2), i -> i < 10 ? 1 : 0), "logistic");
    double[] theta = engine.fit().theta();
    assertThat(theta[0]).isCloseTo(0, within(1e-6));
    assertThat(theta[1]).isNaN();
  }

  /** The first ten rows were sure to be asked, but the last of them may have no answer. */
  @ParameterizedTest
  @CsvSource({
    "mean, true",
    "mean, false",
    "ols, true",
    "ols, false",
    "quantile, true",
    "quantile, false"
  })
  void aPoolsGroupIsKnownExactlyOnceAllItsRowsAreLabelled(String target, boolean complete) {
    List<Item> items = new ArrayList<>(Item.sample(80, 2, Math::sin));
    for (int id = 0; id < 10; id++) {
      items.set(id, Item.of(id, id, 1, complete || id < 9));
    }
    Engine engine =
        new Engine(
            Item.with(items, i -> i < 10 ? 0 : 1),
            target,
            target.equals("ols") ? Map.of() : Map.of("by", "g"));
    engine.learner = Optional.empty();
    engine.poolScope = true;
    Inference first = engine.fit().coefficients().get(0);
    if (complete) {
      assertThat(first.estimate()).isCloseTo(target.equals("quantile") ? 4 : 4.5, within(1e-9));
      assertThat(first.interval(0.95).orElseThrow().width()).isCloseTo(0, within(1e-9));
    } else {
      assertThat(first.interval(0.95)).isEmpty();
    }
  }
}
