package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Interval;
import org.pcal.api.Sample;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.Item;

/** A table that is summed block by block gives what the same rows give when they are held. */
class CensusTest {
  @ParameterizedTest
  @CsvSource({
    "ols, 31, ROWS_IN_CLUSTERS",
    "logistic, 2, ROWS",
    "huber, 31, ROWS",
    "quantile, 31, ROWS",
    "quantile-regression, 5, ROWS"
  })
  void givesWhatTheHeldRowsDo(String target, int values, Units units) {
    List<Item> items = Item.census(90, i -> i * i % 97 % values);
    items = target.equals("quantile") ? items : Item.with(items, i -> i % 4);
    Engine engine = new Engine(items.stream().map(i -> i.withCluster(i.id() / 5)).toList(), target);
    engine.units = units;
    Fit held = engine.fit();
    Fit streamed = engine.census();
    for (int j = 0; j < held.theta().length; j++) {
      Interval expected = held.coefficients().get(j).interval(0.9).orElseThrow();
      Interval found = streamed.coefficients().get(j).interval(0.9).orElseThrow();
      assertThat(new double[] {found.lower(), found.upper()})
          .containsExactly(new double[] {expected.lower(), expected.upper()}, within(1e-7));
    }
    assertThat(streamed.labels()).isEqualTo(90);
    assertThat(streamed.effectiveLabels()).isEqualTo(90);
    assertThat(streamed.contributions()).containsExactly(0);
    assertThat(streamed.shareRemovedBy(features -> features)).isZero();
    assertThat(streamed.warnings()).isEqualTo(held.warnings());
  }

  @Test
  void aSampleOfTheRowsStartsALargeTableButAllOfThemDecideIt() {
    Engine engine = new Engine(Item.census(5500, i -> i), "mean");
    assertThat(engine.census().theta()).containsExactly(new double[] {2749.5}, within(1e-9));
    assertThat(new Engine(engine.items, "quantile").census().theta()).containsExactly(2749);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "huber"})
  void collinearCovariatesAreNamed(String target) {
    Engine engine = new Engine(Item.with(Item.census(30, Math::sin), i -> 2), target);
    assertThatThrownBy(engine::fit).hasMessageContaining("collinear");
    assertThatThrownBy(engine::census).hasMessageContaining("collinear");
  }

  @Test
  void everyLabelMustLieInTheTargetsDomain() {
    Engine engine = new Engine(Item.census(30, i -> i == 7 ? 2 : i % 2), "proportion");
    Sample all = engine.evidence().labels();
    assertThatThrownBy(engine::fit).hasMessageContaining("2");
    assertThatThrownBy(engine::census).hasMessageContaining("2");
    assertThatThrownBy(() -> Estimation.truth(engine.setup(), all)).hasMessageContaining("2");
    assertThat(Estimation.truth(new Engine(engine.items, "mean").setup(), all))
        .containsExactly(new double[] {16 / 30.0}, within(1e-12));
  }
}
