package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;

/** Every summary of the rows is the same however they are cut into blocks or counted. */
class RowScoresTest {
  private static double[] summary(Fit fit, int coefficient) {
    FunctionScores scores =
        (FunctionScores) ((LinearInference) fit.coefficients().get(coefficient)).scores();
    Uncertainty own = scores.uncertainty();
    return new double[] {
      own.variance(),
      own.cubes(),
      own.freedom(),
      own.labels(),
      own.weightedLabels(),
      own.unseen().lower(),
      own.unseen().upper(),
      own.longTailed() ? 1 : 0,
      fit.coefficients().get(coefficient).interval(0.95).orElseThrow().lower(),
      fit.coefficients().get(coefficient).interval(0.95).orElseThrow().upper()
    };
  }

  /** The outcomes are 0 or 1, 0 or 1 with ties, a rating, and a skewed number. */
  private static double outcome(String kind, int id) {
    return switch (kind) {
      case "share" -> id * id % 7 < 2 ? 1 : 0;
      case "ties" -> id * id % 11 % 3 / 2.0;
      case "rating" -> 1 + id * id % 13 % 5;
      default -> Math.exp(3 * Math.sin(id * id));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"share", "ties", "rating", "number"})
  void blocksAndCountsChangeNothing(String kind) {
    List<Item> rows =
        Item.with(Item.census(30, i -> outcome(kind, i)), i -> i % 5 < 2 ? 1 : 0).stream()
            .map(item -> item.withWeight(1 + item.id() % 4))
            .toList();
    List<Item> all = new ArrayList<>();
    for (Item row : rows) {
      for (int copy = 0; copy < row.weight(); copy++) {
        all.add(Item.of(all.size(), row.y(), 1, true).withCovariates(row.x()));
      }
    }
    Engine written = new Engine(all, "ols");
    Engine counted = new Engine(rows, "ols");
    counted.count = Optional.of(Item::weight);
    for (int j = 0; j < 2; j++) {
      double[] expected = summary(written.fit(), j);
      for (Fit fit : List.of(written.census(), counted.fit(), counted.census())) {
        assertThat(summary(fit, j)).containsExactly(expected, within(1e-8));
      }
    }
  }

  /** With k ones among n rows, the sum's skewness is (n − 2k)/√(nk(n − k)). */
  @ParameterizedTest
  @CsvSource({"7, true", "8, false"})
  void aSumIsLongTailedFromASkewnessOf0Point3(int ones, boolean longTailed) {
    Engine engine = new Engine(Item.census(80, i -> i < ones ? 50 : i / 1000.0), "mean");
    assertThat(summary(engine.census(), 0)[7] == 1).isEqualTo(longTailed);
    assertThat(summary(engine.fit(), 0)[7] == 1).isEqualTo(longTailed);
  }

  /** The residuals are symmetric, so only the number of large ones can tell. */
  @ParameterizedTest
  @CsvSource({"4, 100, true", "4, 50, false", "8, 200, false"})
  void orIfFewerThanSixOfManyLabelsCarryItsVariance(int large, int labels, boolean longTailed) {
    Engine engine =
        new Engine(
            Item.sample(2 * labels, 2, i -> (i % 4 - 1) * (i < 2 * large ? 50 : i / 1000.0)),
            "mean");
    engine.learner = Optional.empty();
    assertThat(summary(engine.fit(), 0)[7] == 1).isEqualTo(longTailed);
  }

  @Test
  void eachSideOfADifferenceHasItsOwnUnseenError() {
    // Of the 10 rows that count for it 2 are ones, and of the 40 against it 30 are.
    Engine engine =
        new Engine(
            Item.with(Item.census(50, i -> i < 2 || i >= 20 ? 1 : 0), i -> i < 10 ? 1 : 0), "ols");
    double[] found = summary(engine.fit(), 1);
    // An error moves a group's mean by its rows' mean distance to the end over n, and the greater
    // side counts.
    assertThat(found[5]).isCloseTo(-Math.max(0.2 / 10, 0.25 / 40), within(1e-12));
    assertThat(found[6]).isCloseTo(Math.max(0.8 / 10, 0.75 / 40), within(1e-12));
  }

  @Test
  void predictionsOnUnlabelledRowsAddDegreesOfFreedomToAPopulationAlone() {
    List<Item> items =
        Item.sample(400, 10, i -> 9 * Math.cos(i) + Math.sin(i * i)).stream()
            .map(item -> item.withFeatures(Math.cos(item.id())))
            .toList();
    Engine engine = new Engine(items, "mean");
    double[] population = summary(engine.fit(), 0);
    engine.poolScope = true;
    assertThat(summary(engine.fit(), 0)[2]).isBetween(20.0, 39.0001);
    // Nine rows in ten are unlabelled, and their predictions make up most of the variance.
    assertThat(population[2]).isGreaterThan(200);
  }

  @Test
  void aPackedGroupsMeanHasItsOwnLeverages() {
    List<Item> items = Item.with(Item.census(20, Math::sin), i -> i < 5 ? 0 : 1);
    double[] grouped = summary(new Engine(items, "mean", Map.of("by", "g")).fit(), 0);
    double[] alone = summary(new Engine(Item.census(5, Math::sin), "mean").fit(), 0);
    assertThat(Arrays.copyOf(grouped, 3)).containsExactly(Arrays.copyOf(alone, 3), within(1e-12));
  }
}
