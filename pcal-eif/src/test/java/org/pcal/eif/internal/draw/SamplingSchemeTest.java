package org.pcal.eif.internal.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.eif.internal.Engine.LABEL_PRICE;
import static org.pcal.eif.internal.Engine.TIER_PRICE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.MarginalSlopes;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Allowance.Cap;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.design.PaperDesign;
import org.pcal.eif.internal.estimate.Estimator;

/** Draws from 120 rows with one tier, under a design that depends on the first feature alone. */
class SamplingSchemeTest {
  private static final int SIZE = 120;
  private static final int PILOT = 12;
  private static final double WHOLE_PRICE = TIER_PRICE + LABEL_PRICE;
  private static final List<String> GROUPS = List.of("rare", "common");

  private final Engine engine = new Engine(Item.generate(SIZE, 1, false, 2), "ols");

  SamplingSchemeTest() {
    engine.learner = Optional.empty();
    engine.group = item -> item.id() % 8 == 0 ? 0 : 1;
    engine.optimizer =
        problem ->
            rows ->
                new double[][] {
                  Arrays.stream(rows.features().columns()[0]).map(x -> intensity(1, x)).toArray(),
                  Arrays.stream(rows.features().columns()[0]).map(x -> intensity(2, x)).toArray()
                };
  }

  private static double intensity(int stage, double feature) {
    return stage == 1 ? 0.5 + 0.1 * Math.abs(feature) : 0.2 + 0.1 * Math.abs(feature);
  }

  private Purchases pilot() {
    return engine.scheme(false).pilot(PILOT);
  }

  private Drawn wave(Purchases soFar, Allowance allowance) {
    return engine.scheme(false).draw(soFar, engine.answers(soFar), 1).apply(allowance);
  }

  private static Allowance limits(double budget, int leastLabels, Cap... caps) {
    return new Allowance(budget, List.of(caps), leastLabels, GROUPS);
  }

  /** Counts the rows outside the pilot that were asked for at least a stage. */
  private long asked(Drawn drawn, int stage, Predicate<Item> among) {
    Purchases all = drawn.purchases();
    List<Item> items = engine.itemsOf(all.rows());
    return IntStream.range(0, items.size())
        .filter(i -> !all.inPilot()[i] && all.asked()[i] >= stage && among.test(items.get(i)))
        .count();
  }

  private double uniform(Hashes.Stream stream, long key) {
    return Hashes.uniform(stream.of(engine.seed), key);
  }

  /** Returns the overall probability that draws a row, of which the pilot has given it 0.1. */
  private double hurdle(Item item) {
    return 0.1 + 0.9 * uniform(Hashes.Stream.DRAW, Engine.key(item));
  }

  /** A unit reaches a stage exactly if its uniform number is below its recorded probability. */
  private void assertDrawnByItsProbabilities(Purchases before, Drawn drawn) {
    Purchases all = drawn.purchases();
    long[] keys = engine.setup().unit().keys(all.rows());
    for (int i = 0; i < keys.length; i++) {
      assertThat(all.probabilities()[0][i]).isBetween(all.probabilities()[1][i], 1.0);
      for (int k = 0; k < 2 && !all.inPilot()[i]; k++) {
        double margin = all.probabilities()[k][i] - uniform(Hashes.Stream.DRAW, keys[i]);
        assertThat(k < all.asked()[i] ? margin : -margin).isGreaterThan(-1e-12);
      }
    }
    assertThat(drawn.spend()).isCloseTo(all.price() - before.price(), within(1e-9));
  }

  @Test
  void thePilotIsTheRowsWithTheSmallestUniformNumbers() {
    long[] first =
        Arrays.stream(engine.rows(engine.items).keys())
            .boxed()
            .sorted(Comparator.comparingDouble(key -> uniform(Hashes.Stream.PILOT, key)))
            .limit(PILOT)
            .mapToLong(Long::longValue)
            .toArray();
    assertThat(pilot().rows().keys()).containsExactlyInAnyOrder(first);
    assertThat(pilot().pilot().share()).isEqualTo(0.1);
    assertThat(engine.scheme(false).on(engine.pool(), 2).pilot(PILOT).rows().keys())
        .isNotEqualTo(pilot().rows().keys());
    for (int size : new int[] {1, SIZE}) {
      assertThat(engine.scheme(false).pilot(size).rows().size()).isEqualTo(size);
    }
    for (int size : new int[] {0, SIZE + 1}) {
      assertThatThrownBy(() -> engine.scheme(false).pilot(size)).hasMessageContaining("1 to 120");
    }
  }

  @Test
  void aPilotOfClustersHoldsThatManyRowsOnAverage() {
    engine.units = Units.WHOLE_CLUSTERS;
    Purchases pilot = engine.scheme(false).pilot(14);
    assertThat(pilot.rows().size()).isEqualTo(15);
    assertThat(pilot.pilot().share()).isEqualTo(5 / 40.0);
  }

  /** The budgets stop the design at a scale well below 1, and well above it. */
  @ParameterizedTest
  @ValueSource(doubles = {100, 600})
  void answersAreBoughtInTheOrderOfTheirThresholdsUntilOneIsTooDear(double budget) {
    record Offer(int stage, double threshold) {}
    Purchases pilot = pilot();
    List<Item> piloted = engine.itemsOf(pilot.rows());
    List<Offer> offers =
        engine.items.stream()
            .filter(item -> !piloted.contains(item))
            .flatMap(
                item ->
                    IntStream.of(1, 2)
                        .mapToObj(
                            k -> new Offer(k, hurdle(item) / intensity(k, item.features()[0]))))
            .sorted(Comparator.comparingDouble(Offer::threshold))
            .toList();
    int bought = 0;
    double spend = 0;
    for (; spend + (offers.get(bought).stage == 1 ? TIER_PRICE : LABEL_PRICE) <= budget; bought++) {
      spend += offers.get(bought).stage == 1 ? TIER_PRICE : LABEL_PRICE;
    }
    double scale = offers.get(bought).threshold;

    Drawn drawn = wave(pilot, Allowance.of(budget));
    assertThat(drawn.spend()).isEqualTo(spend);
    assertThat(drawn.continues()).isFalse();
    assertThat(asked(drawn, 1, any -> true) + asked(drawn, 2, any -> true)).isEqualTo(bought);
    assertDrawnByItsProbabilities(pilot, drawn);
    List<Item> items = engine.itemsOf(drawn.purchases().rows());
    for (int i = 0; i < items.size(); i++) {
      for (int k = 1; k <= 2; k++) {
        double overall = Math.min(1, scale * intensity(k, items.get(i).features()[0]));
        assertThat(drawn.purchases().probabilities()[k - 1][i])
            .isCloseTo(Math.max(0, (overall - 0.1) / 0.9), within(1e-12));
      }
    }
  }

  @Test
  void twoWavesBuyWhatOneOfTheirJointSpendWould() {
    Drawn first = wave(pilot(), Allowance.of(150));
    Drawn second = wave(first.purchases(), Allowance.of(150));
    Purchases once = wave(pilot(), Allowance.of(first.spend() + 150)).purchases();
    assertDrawnByItsProbabilities(first.purchases(), second);
    assertThat(second.purchases().asked()).isEqualTo(once.asked());
    assertThat(second.purchases().probabilities()).isDeepEqualTo(once.probabilities());
  }

  @ParameterizedTest
  @EnumSource(names = {"ROWS", "WHOLE_CLUSTERS"})
  void aCapStopsItsOwnStageAndThoseAfterIt(Units units) {
    engine.units = units;
    Drawn fewLabels = wave(pilot(), limits(300, 0, new Cap("labels", 2, 9, false)));
    assertThat(asked(fewLabels, 2, any -> true)).isEqualTo(9);
    assertThat(asked(fewLabels, 1, any -> true)).isEqualTo(SIZE - PILOT);
    assertDrawnByItsProbabilities(pilot(), fewLabels);

    Drawn fewAnswers = wave(pilot(), limits(300, 0, new Cap("money", 1, 15 * TIER_PRICE, true)));
    assertThat(asked(fewAnswers, 1, any -> true)).isEqualTo(15);
    assertThat(fewAnswers.spend()).isEqualTo(15 * WHOLE_PRICE);
    assertDrawnByItsProbabilities(pilot(), fewAnswers);
  }

  @ParameterizedTest
  @EnumSource(names = {"ROWS", "WHOLE_CLUSTERS"})
  void eachGroupGetsItsLeastNumberOfLabels(Units units) {
    engine.units = units;
    Predicate<Item> rare = item -> item.id() % 8 == 0;
    assertThat(asked(wave(pilot(), Allowance.of(220)), 2, rare)).isLessThan(6);
    Drawn drawn = wave(pilot(), limits(220, 6));
    assertThat(asked(drawn, 2, rare)).isEqualTo(6);
    assertThat(drawn.spend()).isBetween(220 - 3 * WHOLE_PRICE, 220.0);
    assertDrawnByItsProbabilities(pilot(), drawn);

    assertThatThrownBy(() -> wave(pilot(), limits(100, 6))).hasMessageContaining("the budget");
    assertThatThrownBy(() -> wave(pilot(), limits(220, 6, new Cap("the cap", 2, 11, false))))
        .hasMessageContaining("within the cap");
  }

  @Test
  void aGroupThatTheDesignPassesOverGetsAScaleOfItsOwn() {
    Predicate<Item> rare = item -> item.features()[0] > 0.5;
    DoubleUnaryOperator intensity = x -> x > 0.5 ? 0.1 + 0.02 * x : 0.6;
    engine.group = item -> rare.test(item) ? 0 : 1;
    engine.optimizer =
        problem ->
            rows -> {
              double[] both = Arrays.stream(rows.features().columns()[0]).map(intensity).toArray();
              return new double[][] {both, both};
            };
    List<Item> piloted = engine.itemsOf(pilot().rows());
    double[] thresholds =
        engine.items.stream()
            .filter(rare.and(item -> !piloted.contains(item)))
            .mapToDouble(item -> hurdle(item) / intensity.applyAsDouble(item.features()[0]))
            .sorted()
            .toArray();

    Drawn drawn = wave(pilot(), limits(300, 6));
    assertThat(asked(drawn, 2, rare)).isEqualTo(6);
    // Stages with the same probability are bought together, so the last 3 of the budget are left.
    assertThat(drawn.spend()).isEqualTo(33 * WHOLE_PRICE);
    List<Item> items = engine.itemsOf(drawn.purchases().rows());
    for (int i :
        IntStream.range(0, items.size()).filter(at -> rare.test(items.get(at))).toArray()) {
      double overall = thresholds[6] * intensity.applyAsDouble(items.get(i).features()[0]);
      assertThat(drawn.purchases().probabilities()[1][i])
          .isCloseTo((overall - 0.1) / 0.9, within(1e-12));
    }
  }

  @Test
  void aRoundWithNothingToAskGivesWayToTheNext() {
    engine.learner = Optional.of(new MarginalSlopes());
    engine.optimizer = Engine.optimizer("exact");
    engine.moot = item -> item.id() >= 40;
    Purchases pilot = engine.pilotOf(engine.moot.negate());
    Drawn drawn = engine.scheme(true).draw(pilot, engine.answers(pilot), 1).apply(Allowance.of(80));
    assertThat(drawn.round()).isEqualTo(2);
    assertThat(drawn.spend()).isEqualTo(80);
  }

  @Test
  void aMootTierIsNeitherPaidForNorBoughtAlone() {
    engine.moot = item -> item.id() % 2 == 0;
    Drawn drawn = wave(pilot(), Allowance.of(200));
    assertThat(asked(drawn, 1, engine.moot)).isEqualTo(asked(drawn, 2, engine.moot)).isPositive();
    assertThat(drawn.spend())
        .isEqualTo(
            TIER_PRICE * asked(drawn, 1, engine.moot.negate())
                + LABEL_PRICE * asked(drawn, 2, any -> true));
    assertDrawnByItsProbabilities(pilot(), drawn);
  }

  @Test
  void aBudgetMustBuyOneLabelAndMayBuyThemAll() {
    assertThatThrownBy(() -> wave(pilot(), Allowance.of(WHOLE_PRICE - 1)))
        .hasMessageContaining("too small for one label, which costs 9");
    assertThat(wave(pilot(), Allowance.of(WHOLE_PRICE)).spend()).isPositive();
    Drawn all = wave(pilot(), Allowance.of((SIZE - PILOT) * WHOLE_PRICE));
    assertThat(asked(all, 2, any -> true)).isEqualTo(SIZE - PILOT);
    assertThat(all.purchases().probabilities()[1]).containsOnly(1);
    assertThat(all.notes()).anyMatch(note -> note.contains("every row is labelled"));
  }

  @Test
  void thePapersDrawKeepsTheDesignsOwnProbabilitiesWhateverTheyCost() {
    engine.estimator = Estimator.paper(new PaperDesign(1e-6, 0));
    Drawn drawn = wave(pilot(), Allowance.of(50));
    assertDrawnByItsProbabilities(pilot(), drawn);
    assertThat(drawn.purchases().probabilities()[1])
        .containsExactly(
            engine.itemsOf(drawn.purchases().rows()).stream()
                .mapToDouble(item -> intensity(2, item.features()[0]))
                .toArray());
    assertThat(drawn.notes()).anyMatch(note -> note.contains("above the budget of 50"));
    assertThat(wave(pilot(), Allowance.of(drawn.spend())).notes())
        .noneMatch(note -> note.contains("above the budget"));
    assertThat(wave(pilot(), limits(50, 1)).spend()).isLessThanOrEqualTo(50);
  }

  @Test
  void anEscalatingWaveBuysTheTierAndThenLabelsAmongItsRows() {
    engine.learner = Optional.of(new MarginalSlopes());
    engine.optimizer = Engine.optimizer("exact");
    SamplingScheme scheme = engine.scheme(true);
    Purchases pilot = scheme.pilot(40);
    Drawn first = scheme.draw(pilot, engine.answers(pilot), 1).apply(Allowance.of(200));
    assertThat(first.continues()).isTrue();
    assertThat(asked(first, 2, any -> true)).isZero();
    assertDrawnByItsProbabilities(pilot, first);

    Purchases answered = first.purchases();
    double left = 200 - first.spend();
    Drawn second = scheme.draw(answered, engine.answers(answered), 2).apply(Allowance.of(left));
    assertThat(second.continues()).isFalse();
    assertThat(second.purchases().rows().keys()).isEqualTo(answered.rows().keys());
    assertThat(second.spend()).isBetween(left - LABEL_PRICE, left);
    assertDrawnByItsProbabilities(answered, second);
  }

  /** If the probabilities are true, each row's inverse ones add up to the number of draws. */
  @Test
  void rowsArePickedAsOftenAsTheirRecordedProbabilitiesSay() {
    int draws = 400;
    Purchases pilot = pilot();
    double[][] picks = new double[2][SIZE];
    double[][] inverses = new double[2][SIZE];
    for (engine.seed = 0; engine.seed < draws; engine.seed++) {
      Purchases all = wave(pilot, limits(300, 5, new Cap("answers", 1, 55, false))).purchases();
      List<Item> items = engine.itemsOf(all.rows());
      for (int i = 0; i < items.size(); i++) {
        for (int k = 0; k < all.asked()[i] && !all.inPilot()[i]; k++) {
          picks[k][items.get(i).id()]++;
          inverses[k][items.get(i).id()] += 1 / all.probabilities()[k][i];
        }
      }
    }
    for (int k = 0; k < 2; k++) {
      double[] count = picks[k];
      double[] sum = inverses[k];
      double[] z =
          IntStream.range(0, SIZE)
              .filter(id -> count[id] > 0)
              .mapToDouble(id -> (sum[id] / draws - 1) / Math.sqrt((draws / count[id] - 1) / draws))
              .toArray();
      assertThat(z).hasSize(SIZE - PILOT);
      assertThat(Arrays.stream(z)).allMatch(value -> Math.abs(value) < 4.5);
      assertThat(Arrays.stream(z).map(value -> value * value).sum() / z.length).isBetween(0.6, 1.5);
    }
  }
}
