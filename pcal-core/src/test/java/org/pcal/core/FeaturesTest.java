package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Candidates;
import org.pcal.api.Factory;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Optimizer;
import org.pcal.api.Plugin;
import org.pcal.api.Predictor;
import org.pcal.api.Table;

/** Text, vectors and many columns, against the laws that made the data. */
class FeaturesTest {
  private static final int ROWS = 1000;
  private static final int LABELS = 300;
  private static final Model MEAN =
      Model.of("y").withPredictions("w").withLabelCost(1).withScope(Model.Scope.POOL);

  private final Pcal pcal = Pcal.create();
  private final Random random = new Random(1);

  /** Each reply has ten of forty words, and each word moves it by 1/√10: a variance of 1. */
  private final int[][] words =
      IntStream.range(0, ROWS)
          .mapToObj(i -> random.ints(10, 0, 40).toArray())
          .toArray(int[][]::new);

  private final double[] said =
      column(i -> Arrays.stream(words[i]).map(w -> w % 2 * 2 - 1).sum() / Math.sqrt(10));
  private final String[] replies =
      texts(i -> Arrays.stream(words[i]).mapToObj(w -> "w" + w).collect(Collectors.joining(" ")));
  private final double[] judged = noise();
  private final double[] rest = noise();
  private final double[] outcome = column(i -> judged[i] + said[i] + 0.5 * rest[i]);
  private final Table table = labelled(outcome).with("w", judged).with("reply", replies);

  @Test
  void textRemovesMostOfWhatItsWordsExplain() {
    // The judge leaves a variance of 1.25, and the words' true effects would leave 0.25.
    assertThat(ratio(table, "text(reply)")).isBetween(Math.sqrt(0.25 / 1.25), 0.8);
  }

  @Test
  void textPredictsClasses() {
    Table classes =
        table.with(
            "y", texts(i -> i >= LABELS ? "" : said[i] > 0.5 ? "a" : said[i] < -0.5 ? "b" : "c"));
    assertThat(ratio(classes, "text(reply)")).isLessThan(0.9);
  }

  @Test
  void oneTellingWordIsFoundAmongMany() {
    Table refusals =
        table
            .with("y", labelled(column(i -> i % 5 == 0 ? 1 : 0)).column("y"))
            .with(
                "reply",
                texts(i -> replies[i] + (i % 5 == 0 ? " 抱歉 " : " ") + replies[ROWS - 1 - i]));
    assertThat(estimate(refusals, "text(reply)").sources().get("text(reply)")).isGreaterThan(0.95);
  }

  @Test
  void freeTextAndListsAreRecognisedAndSaidSo() {
    Table both = table.with("e", texts(i -> "[" + rest[i] + ", " + i % 7 + "]"));
    Estimate guessed = estimate(both, "reply", "e");
    assertThat(guessed.coefficients())
        .isEqualTo(estimate(both, "text(reply)", "vector(e)").coefficients());
    assertThat(String.join(" ", guessed.warnings()))
        .contains("taken as text(reply)", "taken as vector(e)");
    assertThat(estimate(both, "factor(reply)").warnings()).isEmpty();
  }

  @Test
  void anEmbeddingIsLearntFromManyWeakDirections() {
    double[][] e =
        IntStream.range(0, ROWS)
            .mapToObj(i -> random.doubles(60).map(u -> random.nextGaussian()).toArray())
            .toArray(double[][]::new);
    Table embedded =
        labelled(column(i -> judged[i] + Arrays.stream(e[i]).sum() / Math.sqrt(60) + rest[i] / 2))
            .with("w", judged)
            .with("e", texts(i -> Arrays.toString(e[i])));
    // Least squares on 240 rows would leave 0.25 (1 + 60/180) of the judge's 1.25.
    assertThat(ratio(embedded, "vector(e)")).isCloseTo(Math.sqrt(0.333 / 1.25), within(0.06));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 400})
  void uselessColumnsAndTextCostNoWidth(int count) {
    Table wide = useless(labelled(column(i -> judged[i] + rest[i])), count);
    assertThat(ratio(wide, "f*", "text(reply)")).isLessThan(1.015);
  }

  @Test
  void aStrongColumnAndAUShapedOneAreFoundAmongUselessOnes() {
    double[] bent = noise();
    Table wide =
        useless(labelled(column(i -> outcome[i] + 2 * Math.abs(bent[i]))), 200)
            .with("f7", said)
            .with("f8", bent);
    assertThat(ratio(wide, "f*")).isLessThan(1.05 * ratio(wide, "f7", "f8")).isLessThan(0.4);
  }

  @Test
  void aPatternPassesOverColumnsThatHaveAnotherUseOrCameWithTheLabels() {
    Table noted = table.with("x", rest).with("second rater", table.column("y"));
    Estimate all = estimate(noted, "*");
    assertThat(all.coefficients()).isEqualTo(estimate(noted, "x", "text(reply)").coefficients());
    assertThat(all.warnings()).anyMatch(warning -> warning.endsWith("features: second rater."));
    assertThatThrownBy(() -> estimate(noted, "g*")).hasMessageContaining("No column matches");
  }

  @Test
  void aRatersNotesAreLeftOutAndTheOutcomeIsRefused() {
    Table noted =
        table.with("note", texts(i -> i >= LABELS ? "" : outcome[i] > 0 ? "good" : "bad"));
    assertThat(ratio(noted, "text(note)")).isEqualTo(1);
    assertThatThrownBy(() -> estimate(table, "text(y)")).hasMessageContaining("has to be bought");
    assertThatThrownBy(() -> estimate(table, "txt(reply)")).hasMessageContaining("'text'");
  }

  @Test
  void eachSourceHasTheShareThatItAloneRemoves() {
    Table judges = table.with("x", said).with("idle", noise());
    Model model = MEAN.withPredictions("w", "idle").withFeatures("x").withTiers("none");
    Map<String, Double> sources = pcal.estimate(judges, model, Analysis.at(0.9)).sources();
    assertThat(sources.keySet()).containsExactly("w", "idle", "x");
    // Without either of the two, 1.25 would be left instead of 0.25.
    assertThat(sources.get("w")).isCloseTo(0.8, within(0.05));
    assertThat(sources.get("x")).isCloseTo(0.8, within(0.05));
    assertThat(sources.get("idle")).isCloseTo(0, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFoldsFeaturesAndGainsDoNotChangeWhenItsOwnLabelsDo(boolean twoValues) {
    double[] y = column(i -> twoValues ? (outcome[i] > 0 ? 1 : 0) : Math.exp(outcome[i]));
    Table wide = useless(labelled(y), 20).with("row", column(i -> i));
    Seen before = plan(wide);
    // Rows whose gains one label leaves as they were are its fold. Then all that fold's change.
    Seen probed =
        plan(wide.with("y", labelled(column(i -> i == 17 ? 1 - y[i] : y[i])).column("y")));
    boolean[] inFold = new boolean[ROWS];
    IntStream.range(0, ROWS).forEach(i -> inFold[i] = before.gains[i] == probed.gains[i]);
    Seen after =
        plan(wide.with("y", labelled(column(i -> inFold[i] ? y[i / 2] : y[i])).column("y")));

    int[] fold = IntStream.range(0, ROWS).filter(i -> inFold[i]).toArray();
    assertThat(fold).contains(17).hasSizeBetween(160, 240);
    for (int row = 0; row < ROWS; row++) {
      assertThat(after.gains[row] == before.gains[row]).isEqualTo(inFold[row]);
      assertThat(after.scores[row] == before.scores[row]).isEqualTo(inFold[row]);
    }
  }

  /** Each row's gain, and the sum of all the scores of its text from which it was predicted. */
  private record Seen(double[] gains, double[] scores) {}

  private Seen plan(Table rows) {
    Seen seen = new Seen(new double[ROWS], new double[ROWS]);
    Optimizer spy =
        problem -> {
          Candidates all = problem.rows();
          double[] ids = named(all.features(), "row");
          IntStream.range(0, ROWS).forEach(i -> seen.gains[(int) ids[i]] = all.gains()[0][i]);
          return some -> new double[some.levels()][some.size()];
        };
    Model model = MEAN.withFeatures("row", "f*", "text(reply)");
    pcal.study(rows, model.withOptimizer(spy)).plan(Budget.of(100));
    Learner scores =
        (features, target, weights, seed) ->
            input -> {
              double[] ids = named(input, "row");
              // A fit is also asked about its own rows, to see how much it has gained.
              boolean own = Arrays.equals(ids, named(features, "row"));
              if (!own && input.names().contains("score of text(reply)")) {
                double[] score = named(input, "score of text(reply)");
                IntStream.range(0, ids.length).forEach(i -> seen.scores[(int) ids[i]] += score[i]);
              }
              return named(input, "w");
            };
    pcal.withThreads(1).estimate(rows, model.withLearner(scores), Analysis.at(0.9));
    return seen;
  }

  @Test
  void aLearnerKnowsItsFeaturesItsCellsAndItsPurposeAndIsClosed() {
    Curious curious = new Curious(null, new EnumMap<>(Learner.Purpose.class), new ArrayList<>());
    Plugin plugin =
        new Plugin() {
          @Override
          public List<Factory<Learner>> learners() {
            return List.of(new Factory<>("curious", "", (options, context) -> curious));
          }
        };
    Table voted = table.with("vote", labelled(rest).column("y"));
    Model model =
        MEAN.withFeatures("text(reply)")
            .withTiers("column(vote, cost=0.1)")
            .withLearner("stack(curious)");
    try (Pcal own = pcal.withPlugin(plugin)) {
      own.study(voted, model).plan(Budget.of(50));
      assertThat(curious.closings).isEmpty();
    }
    assertThat(curious.closings).hasSize(1);
    assertThat(curious.seen.keySet()).containsExactly(Learner.Purpose.values());
    assertThat(curious.seen.get(Learner.Purpose.CORRECTION).names()).contains("feature 1 of vote");
    Features rows = curious.seen.get(Learner.Purpose.OUTCOME);
    assertThat(rows.cells().names()).containsExactly("w", "reply");
    assertThat(rows.cells().numbers("w")).isEqualTo(named(rows, "w"));
  }

  private record Curious(Purpose purpose, Map<Purpose, Features> seen, List<Boolean> closings)
      implements Learner, AutoCloseable {
    @Override
    public Predictor fit(Features features, double[] target, double[] weights, long seed) {
      seen.put(purpose, features);
      return rows -> new double[rows.size()];
    }

    @Override
    public Learner forPurpose(Purpose other) {
      return new Curious(other, seen, closings);
    }

    @Override
    public boolean readsCells() {
      return true;
    }

    @Override
    public void close() {
      closings.add(true);
    }
  }

  private static double[] named(Features features, String name) {
    return features.columns()[features.names().indexOf(name)];
  }

  private Table useless(Table labels, int count) {
    Table wide = labels.with("w", judged).with("reply", replies);
    for (int j = 0; j < count; j++) {
      wide = wide.with("f" + j, noise());
    }
    return wide;
  }

  /** Returns the first coefficient's standard error with some features, over that without. */
  private double ratio(Table rows, String... features) {
    return estimate(rows, features).coefficients().get(0).stdError()
        / estimate(rows).coefficients().get(0).stdError();
  }

  private Estimate estimate(Table rows, String... features) {
    return pcal.estimate(rows, MEAN.withFeatures(features), Analysis.at(0.9));
  }

  private static Table labelled(double[] y) {
    return Table.empty().with("y", column(i -> i < LABELS ? y[i] : Double.NaN));
  }

  private double[] noise() {
    return column(i -> random.nextGaussian());
  }

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private static String[] texts(IntFunction<String> value) {
    return IntStream.range(0, ROWS).mapToObj(value).toArray(String[]::new);
  }
}
