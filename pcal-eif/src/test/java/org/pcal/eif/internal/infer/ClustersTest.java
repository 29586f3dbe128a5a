package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.RowScores;
import org.pcal.api.Sample;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;

/** Fully labelled tables of dependent rows, against the sandwiches' closed forms. */
class ClustersTest {
  private static final int SIZE = 45;

  /** Clusters of 1, 3, 5, … rows. */
  private static int cluster(int id) {
    return (int) Math.sqrt(id);
  }

  private static Engine engine(List<Item> items, String target, IntUnaryOperator cluster) {
    Engine engine =
        new Engine(
            items.stream().map(i -> i.withCluster(cluster.applyAsInt(i.id()))).toList(), target);
    engine.units = Units.ROWS_IN_CLUSTERS;
    return engine;
  }

  /** Returns the clusters' totals of the rows' influences on the mean. */
  private static double[] totals(List<Item> items, IntUnaryOperator cluster) {
    double mean = items.stream().mapToDouble(Item::y).average().orElseThrow();
    double[] totals =
        new double[IntStream.range(0, items.size()).map(cluster).max().orElseThrow() + 1];
    items.forEach(
        item -> totals[cluster.applyAsInt(item.id())] += (item.y() - mean) / items.size());
    return totals;
  }

  private static double cr1(List<Item> items, IntUnaryOperator cluster) {
    double[] totals = totals(items, cluster);
    return Vectors.dot(totals, totals) * totals.length / (totals.length - 1);
  }

  @Test
  void aMeanHasCr2WithBellAndMcCaffreysDegreesOfFreedom() {
    List<Item> items = Item.census(SIZE, i -> Math.sin(i) + Math.sqrt(i));
    double[] totals = totals(items, ClustersTest::cluster);
    double[] shares = new double[totals.length];
    items.forEach(item -> shares[cluster(item.id())] += 1.0 / SIZE);
    double[] scores = new double[totals.length];
    Arrays.setAll(scores, c -> totals[c] / Math.sqrt(1 - shares[c]));

    Engine engine = engine(items, "mean", ClustersTest::cluster);
    RowScores found = ((LinearInference) engine.fit().coefficients().get(0)).scores();
    assertThat(found.stdError()).isCloseTo(Math.sqrt(Vectors.dot(scores, scores)), within(1e-12));
    assertThat(found.degreesOfFreedom())
        .isCloseTo(1 / Arrays.stream(shares).map(h -> h * h / (1 - h)).sum(), within(1e-9));
    assertThat(found.thirdCumulant())
        .isCloseTo(Arrays.stream(totals).map(t -> t * t * t).sum(), within(1e-12));
    Arrays.sort(scores);
    assertThat(
            found
                .scores()
                .<double[]>reduce(own -> Arrays.stream(own).sorted().toArray(), (a, b) -> a))
        .containsExactly(scores, within(1e-12));
    engine.interval = "wald";
    assertThat(engine.fit().coefficients().get(0).degreesOfFreedom()).isEqualTo(totals.length - 1);
  }

  /** CR2 is then HC2 on the clusters' means, weighted by their sizes. */
  @Test
  void aCovariateOfWholeClustersHasTheErrorOfTheirMeans() {
    List<Item> rows =
        Item.with(Item.census(SIZE, i -> Math.sin(i) + Math.sqrt(i)), i -> Math.pow(cluster(i), 2));
    List<Item> means = new ArrayList<>();
    for (int c = 0; c <= cluster(SIZE - 1); c++) {
      int own = c;
      var y =
          rows.stream()
              .filter(i -> cluster(i.id()) == own)
              .mapToDouble(Item::y)
              .summaryStatistics();
      means.add(
          Item.of(c, y.getAverage(), 1, true)
              .withCovariates(1, c * c)
              .withWeight((double) y.getCount()));
    }
    Fit clustered = engine(rows, "ols", ClustersTest::cluster).fit();
    Fit collapsed = new Engine(means, "ols").fit();
    for (int j = 0; j < 2; j++) {
      assertThat(clustered.coefficients().get(j).stdError())
          .isCloseTo(collapsed.coefficients().get(j).stdError(), within(1e-12));
    }
  }

  /** A cancelling outcome varies between the intersections, and little between clusters. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void crossedClustersAddUpLessTheirIntersectionsAboveHalfOfOneColumn(boolean cancelling) {
    IntUnaryOperator rater = i -> i % 24 / 4;
    IntUnaryOperator effects = i -> i % 4 + rater.applyAsInt(i);
    List<Item> items =
        Item.census(
            48,
            i ->
                cancelling
                    ? effects.applyAsInt(i) % 2 + 0.01 * i
                    : effects.applyAsInt(i) + Math.sin(i));
    Engine engine = engine(items, "mean", i -> i % 4);
    engine.crossed = List.of(item -> rater.applyAsInt(item.id()));
    engine.interval = "wald";
    double first = cr1(items, i -> i % 4);
    double second = cr1(items, rater);
    double signed = first + second - cr1(items, i -> i % 24);
    assertThat(signed < 0).isEqualTo(cancelling);
    Fit fit = engine.fit();
    assertThat(fit.covariance()[0][0])
        .isCloseTo(cancelling ? Math.max(first, second) / 2 : signed, within(1e-12));
    assertThat(fit.coefficients().get(0).degreesOfFreedom()).isEqualTo(3);
  }

  @Test
  void aCrossedCovarianceMovesTowardTheColumnsSumUntilItKeepsTheFloorInEveryDirection() {
    double[][] column = {{400, 0}, {0, 4}};
    double[][] safe = {{400, 10}, {10, 4}};
    assertThat(CrossedVariance.floored(safe, List.of(column, column))).isDeepEqualTo(safe);
    // The correlation passes the floor's bound up to 2/8 of the way, and keeps it at 3/8.
    assertThat(
            CrossedVariance.floored(new double[][] {{400, 48}, {48, 4}}, List.of(column, column)))
        .isDeepEqualTo(new double[][] {{550, 30}, {30, 5.5}});
    assertThat(CrossedVariance.floored(new double[][] {{-1e6, 0}, {0, 4}}, List.of(column, column)))
        .isDeepEqualTo(new double[][] {{800, 0}, {0, 8}});
  }

  @Test
  void crossedClustersCorrelationsFollowFromTheContrasts() {
    IntUnaryOperator rater = i -> i % 48 / 8;
    List<Item> items =
        Item.with(
            Item.census(96, i -> i % 8 + rater.applyAsInt(i) * (1 + i % 8) + Math.sin(i)),
            i -> i % 8 + rater.applyAsInt(i) % 3);
    Engine engine = engine(items, "ols", i -> i % 8);
    engine.crossed = List.of(item -> rater.applyAsInt(item.id()));
    engine.interval = "wald";
    Fit fit = engine.fit();
    double[][] v = fit.covariance();
    double error = fit.linear(List.of(SparseVector.of(new double[] {1, -4}))).get(0).stdError();
    // The correlations lack the factors G/(G − 1), which differ a little between the columns.
    assertThat(Math.sqrt(v[0][0] - 8 * v[0][1] + 16 * v[1][1]))
        .isCloseTo(error, withinPercentage(3));
  }

  @Test
  void oneClusterIsTooFewAndTwoAreNot() {
    List<Item> items = Item.census(20, i -> i);
    assertThatThrownBy(engine(items, "mean", i -> 0)::fit).hasMessageContaining("two clusters");
    assertThat(engine(items, "mean", i -> i / 10).fit().warnings())
        .anyMatch(warning -> warning.contains("clusters hold the labels"));
  }

  @ParameterizedTest
  @CsvSource({"ols, auto", "ols, wald", "poisson, auto"})
  void aCountedRowIsItsObservationsWrittenOut(String target, String interval) {
    IntUnaryOperator count = id -> 1 + id % 4;
    List<Item> rows = Item.with(Item.census(20, i -> i * i % 23), i -> i % 6);
    List<Item> all = new ArrayList<>();
    for (Item row : rows) {
      for (int copy = 0; copy < count.applyAsInt(row.id()); copy++) {
        all.add(Item.of(all.size(), row.y(), 1, true).withCovariates(row.x()));
      }
    }
    Engine counted =
        new Engine(rows.stream().map(i -> i.withWeight(count.applyAsInt(i.id()))).toList(), target);
    counted.count = Optional.of(Item::weight);
    Engine written = new Engine(all, target);
    counted.interval = interval;
    written.interval = interval;
    RowScores expected = ((LinearInference) written.fit().coefficients().get(1)).scores();
    for (Fit fit : List.of(counted.fit(), counted.census())) {
      RowScores found = ((LinearInference) fit.coefficients().get(1)).scores();
      assertThat(found.stdError()).isCloseTo(expected.stdError(), within(1e-9));
      assertThat(found.thirdCumulant()).isCloseTo(expected.thirdCumulant(), within(1e-9));
      assertThat(found.degreesOfFreedom()).isCloseTo(expected.degreesOfFreedom(), within(1e-6));
    }
  }

  @Test
  void countedRowsAreWrittenOutInProportionAndWithTheirWeightsShared() {
    Sample rows = new Sample(new double[0][], new double[][] {{7, 8, 9}}, new double[] {6, 0, 1});
    Sample all = Estimation.writtenOut(rows, new double[] {3, 1, 1});
    assertThat(all.outcomes()[0]).containsExactly(7, 7, 7, 9);
    assertThat(all.weights()).containsExactly(2, 2, 2, 1);
    assertThat(Estimation.writtenOut(rows, new double[] {3e5, 1e5 - 4, 4}).size())
        .isEqualTo(75_001);
  }
}
