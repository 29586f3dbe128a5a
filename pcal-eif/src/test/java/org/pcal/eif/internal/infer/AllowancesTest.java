package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Interval;
import org.pcal.api.RowScores;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.SparseVector;

/** Each allowance for few labels against its closed form. A quarter of the rows has a label. */
class AllowancesTest {
  private static final double UNLABELLED = 0.75;

  private static List<Item> items(int labels, IntToDoubleFunction y) {
    return IntStream.range(0, 4 * labels)
        .mapToObj(i -> Item.of(i, y.applyAsDouble(i % labels), 0.25, i < labels))
        .toList();
  }

  private static Engine pool(List<Item> items) {
    return pool(new Engine(items, "mean"));
  }

  private static Engine pool(Engine engine) {
    engine.poolScope = true;
    engine.learner = Optional.empty();
    return engine;
  }

  private static RowScores scores(Engine engine) {
    return scores(engine.fit().coefficients().get(0));
  }

  private static RowScores scores(Inference inference) {
    return ((LinearInference) inference).scores();
  }

  private static void assertEnds(Interval actual, double lower, double upper) {
    assertThat(new double[] {actual.lower(), actual.upper()})
        .containsExactly(new double[] {lower, upper}, within(1e-9));
  }

  @Test
  void evenResidualsHaveStudentsDegreesOfFreedomAndAnUnseenErrorOfTwoDeviations() {
    Engine engine = pool(items(20, i -> i));
    RowScores scores = scores(engine);
    double error = 2 * Math.sqrt((20 * 20 - 1) / 12.0) * UNLABELLED / 20;
    assertThat(scores.degreesOfFreedom()).isCloseTo(19, within(1e-9));
    assertEnds(scores.unseenError(), -error, error);
    assertThat(scores.binomial()).isEmpty();
    assertThat(engine.fit().warnings()).noneMatch(warning -> warning.contains("long tail"));
  }

  @Test
  void oneLargeResidualLeavesSatterthwaitesFewDegreesOfFreedomAndAWarning() {
    IntToDoubleFunction y = i -> i == 0 ? 500 : i;
    Engine engine = pool(items(20, y));
    double mean = IntStream.range(0, 20).mapToDouble(y).average().orElseThrow();
    IntToDoubleFunction moment =
        power ->
            IntStream.range(0, 20)
                .mapToDouble(i -> Math.pow(y.applyAsDouble(i) - mean, power))
                .sum();
    double even = 3 * Math.pow(moment.applyAsDouble(2), 2) / moment.applyAsDouble(4);
    RowScores scores = scores(engine);
    assertThat(scores.degreesOfFreedom()).isCloseTo(even * Math.pow(20 / 19.0, 2), within(1e-9));
    assertThat(scores.thirdCumulant())
        .isCloseTo(UNLABELLED * UNLABELLED * moment.applyAsDouble(3) / 8000, within(1e-6));
    assertThat(engine.fit().warnings()).anyMatch(warning -> warning.contains("long tail"));
  }

  @Test
  void aGroupIsInDoubtIfTheOtherGroupsShowALongTail() {
    List<Item> items =
        items(60, i -> i == 0 ? 900 : i).stream()
            .map(item -> item.withCovariates(1, item.id() % 60 < 30 ? 0 : 1))
            .toList();
    assertThat(pool(new Engine(items, "mean", Map.of("by", "g"))).fit().warnings())
        .anyMatch(warning -> warning.contains("long tail") && warning.contains("'g[1]'"));
  }

  @Test
  void zeroOrOneLabelsAloneAreBinomial() {
    RowScores scores = scores(pool(items(40, i -> i < 10 ? 1 : 0)));
    assertThat(scores.binomial().orElseThrow().size()).isCloseTo(40 / UNLABELLED, within(1e-9));
    assertThat(scores.binomial().orElseThrow().likeness()).isCloseTo(1, within(1e-9));
    // A one can fall and a zero can rise.
    assertEnds(scores.unseenError(), -0.25 * UNLABELLED / 40, 0.75 * UNLABELLED / 40);
    assertEnds(scores.range(), 0, 1);
  }

  /** Values 0, ½ and 1 with shares ¼, ½ and ¼ have no skewness and a kurtosis of 2. */
  @Test
  void tiesMakeLabelsLessBinomial() {
    RowScores scores = scores(pool(items(40, i -> i < 10 ? 0 : i < 30 ? 0.5 : 1)));
    assertThat(scores.binomial().orElseThrow().likeness()).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void anUnseenRatingMayLieAtTheFarEnd() {
    RowScores scores = scores(pool(items(40, i -> i == 0 ? 1 : 5)));
    // The 39 fives could each fall by 4, and they are 39 in 40 of all the possible moves.
    assertThat(scores.unseenError().lower())
        .isCloseTo(-4 * UNLABELLED / 40 * 39 / 40, within(1e-9));
    assertThat(scores.binomial()).isEmpty();
  }

  @Test
  void whereNoLabelDiffersAWholeClusterMay() {
    Engine engine =
        pool(items(40, i -> 1).stream().map(item -> item.withCluster(item.id() / 8)).toList());
    engine.units = Engine.Units.WHOLE_CLUSTERS;
    RowScores scores = scores(engine);
    assertEnds(scores.unseenError(), -UNLABELLED / 5, 0);
    assertThat(scores.binomial()).isEmpty();
    assertThat(scores.degreesOfFreedom()).isCloseTo(4, within(1e-9));
  }

  /** Of 200 labels in 25 clusters of 8, half are ones: labels alone have √50 errors' deviation. */
  @Test
  void aJudgeThatWasAlwaysRightMayMisreadAClusterButCostsNoWidth() {
    Engine engine =
        new Engine(
            items(200, i -> i % 2).stream()
                .map(item -> item.withFeatures(item.y()).withCluster(item.id() / 8))
                .toList(),
            "mean");
    engine.poolScope = true;
    engine.units = Engine.Units.WHOLE_CLUSTERS;
    double deviation = Math.sqrt(50 * UNLABELLED) / 200;
    assertThat(scores(engine).unseenError().upper()).isCloseTo(deviation / 2, within(1e-4));
  }

  /** An error on both rows of a pair would leave their difference as it is. */
  @Test
  void pairsDoNotDoubleTheUnseenErrorOfTheirDifference() {
    List<Item> items =
        items(40, i -> 1).stream()
            .map(item -> item.withCovariates(1, item.id() % 2).withCluster(item.id() / 2))
            .toList();
    Engine engine = pool(new Engine(items, "mean", Map.of("by", "g")));
    engine.units = Engine.Units.WHOLE_CLUSTERS;
    Inference difference =
        engine.fit().linear(List.of(SparseVector.of(new double[] {1, -1}))).get(0);
    assertEnds(scores(difference).unseenError(), -UNLABELLED / 20, UNLABELLED / 20);
  }

  /** Three zeros among the ones are three errors seen, so 1/(3 + 1) of a cluster's rest counts. */
  @Test
  void errorsThatWereSeenLeaveLessOfAClusterInDoubt() {
    List<Item> items = items(800, i -> i < 3 ? 0 : 1);
    Engine rows = pool(items);
    Engine clusters = pool(items.stream().map(item -> item.withCluster(item.id() / 8)).toList());
    clusters.units = Engine.Units.WHOLE_CLUSTERS;
    clusters.poolScope = false;
    rows.poolScope = false;
    assertThat(scores(clusters).unseenError().lower() / scores(rows).unseenError().lower())
        .isCloseTo(1 + 7 / 4.0, within(0.02));
  }

  @Test
  void aDifferenceOfSharesLiesWithinOneOfZeroButASlopeHasNoSuchRange() {
    List<Item> items = items(40, i -> i % 3 == 0 ? 1 : 0);
    List<Item> grouped = items.stream().map(item -> item.withCovariates(1, item.id() % 2)).toList();
    Fit means = pool(new Engine(grouped, "mean", Map.of("by", "g"))).fit();
    assertEnds(
        scores(means.linear(List.of(SparseVector.of(new double[] {1, -1}))).get(0)).range(), -1, 1);
    Fit dummies = pool(new Engine(grouped, "ols")).fit();
    assertEnds(scores(dummies.coefficients().get(0)).range(), 0, 1);
    assertEnds(scores(dummies.coefficients().get(1)).range(), -1, 1);
    List<Item> spread =
        items.stream().map(item -> item.withCovariates(1, Math.sqrt(item.id()))).toList();
    assertThat(scores(pool(new Engine(spread, "ols")).fit().coefficients().get(1)).range().width())
        .isInfinite();
  }

  @Test
  void aJudgeThatWasAlwaysRightMayBeWrongByTheWholeScale() {
    List<Item> items =
        items(200, i -> i % 10 == 0 ? 0 : 1).stream()
            .map(
                item ->
                    new Item(
                        item.id(),
                        item.id(),
                        1,
                        item.x(),
                        new double[] {item.y()},
                        item.answers(),
                        item.y(),
                        item.probabilities(),
                        item.reached()))
            .toList();
    Engine engine = new Engine(items, "mean");
    engine.poolScope = true;
    Interval unseen = scores(engine).unseenError();
    assertThat(unseen.upper()).isCloseTo(UNLABELLED / 200, within(1e-5));
    assertThat(unseen.lower()).isCloseTo(-UNLABELLED / 200, within(1e-5));
  }
}
