package org.pcal.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.google.inject.Guice;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.Analysis;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Questionnaire;
import org.pcal.core.Study;
import org.pcal.core.Task;
import org.pcal.examples.plugin.ExamplePlugin;

class ExamplesTest {
  private static final int ROWS = 6000;

  private final Random random = new Random(1);
  private final double[] y = random.doubles(ROWS, 1, 5).toArray();
  private final Pcal pcal = Pcal.create().withPlugin(new ExamplePlugin());

  @Test
  void theStudyFromArraysBeatsItsLabelsAlone() {
    Estimate estimate = FromArrays.run(noisy(y, 0.5), y);
    assertNear(estimate.coefficient("mean"), 3);
    assertThat(estimate.labels()).isEqualTo(500);
    assertThat(estimate.effectiveLabels()).isGreaterThan(1500);
  }

  /** The τ-expectile of a uniform outcome is √τ / (√τ + √(1 − τ)). */
  @Test
  void aHostsInjectorRunsTheHostsPlugin() {
    InGuice service = Guice.createInjector(new InGuice.HostModule()).getInstance(InGuice.class);
    double[] grid = IntStream.range(0, 1000).mapToDouble(i -> (i + 0.5) / 1000).toArray();
    assertThat(service.upperExpectile(grid).estimate()).isCloseTo(0.75, within(1e-5));
  }

  @Test
  void theCustomTierAndLearnerShortenAnInterval() {
    String[] verdicts = Arrays.stream(y).mapToObj(v -> v >= 3 ? "P" : "F").toArray(String[]::new);
    Model model = Model.of("y").withTiers("verdict(mark=3, cost=0.5)").withLearner("stump");
    Estimate estimate =
        run(model, noisy(y, 3), Table.empty().with("y", y).with("verdict", verdicts));
    assertNear(estimate.coefficient("mean"), 3);
    assertThat(estimate.contributions().get("verdict")).isGreaterThan(0.3);
  }

  @Test
  void aBlindRankingIsStoredUnderThePredictionsNames() {
    Study study = askedToRank(Model.of("y").withTiers("ranking"));
    Questionnaire blind = study.questionnaire().blind().asking(List.of("ranking"));
    assertThat(blind.warnings()).isEmpty();
    assertThat(blind.worklist().names()).contains("ranking_P").doesNotContain("a", "b", "c");
    List<Task> tasks = blind.tasks();
    String[] ids = tasks.stream().map(Task::id).toArray(String[]::new);
    String[] typed = new String[ids.length];
    List<String> separators = List.of(" > ", ",", "");
    // On every row b is the least, then c, then a.
    Arrays.setAll(
        typed,
        i ->
            tasks.get(i).fields().get(0).options().stream()
                .sorted(Comparator.comparingDouble(option -> Double.parseDouble(option.cell())))
                .map(option -> option.answer().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(separators.get(i % 3))));
    assertThat(typed).contains("p > q > r", "r > q > p");
    Table answers =
        study.record(Table.empty().with("id", ids).with("ranking_blind", typed)).answers();
    assertThat(IntStream.range(0, answers.size()).mapToObj(answers.column("value")::text))
        .hasSize(ids.length)
        .containsOnly("b>c>a");

    for (String wrong : List.of("P > Q", "P > P > Q", "b>c>a", "P < Q < R")) {
      Table one =
          Table.empty()
              .with("id", new String[] {ids[0]})
              .with("ranking_blind", new String[] {wrong});
      assertThatThrownBy(() -> study.record(one)).hasMessageEndingWith("as in P > Q > R.");
    }
  }

  @Test
  void aTierThatShowsThePredictionsNamesGetsAWarning() {
    record Typed(String name, Price price, List<String> inputs) implements Tier {
      @Override
      public double[][] signals(Table rows) {
        return new double[][] {rows.numbers(name)};
      }
    }
    Model model = Model.of("y").plusTier(new Typed("order", Price.of(1), List.of("a", "b")));
    assertThat(askedToRank(model).questionnaire().blind().warnings())
        .singleElement(STRING)
        .contains("'order' are not blind", "a, b by name", "Prompt.ranking");
  }

  private Study askedToRank(Model model) {
    double[] b = Arrays.copyOf(y, 200);
    Table table =
        Table.empty()
            .with("a", Arrays.stream(b).map(value -> value + 2).toArray())
            .with("b", b)
            .with("c", Arrays.stream(b).map(value -> value + 1).toArray());
    return pcal.study(table, model.withPredictions("a", "b", "c").withLabelCost(5))
        .plan(Budget.of(500).withPilot(100));
  }

  @Test
  void theCustomOptimizerDrawsAWaveWithinItsBudget() {
    Estimate estimate =
        run(Model.of("y").withOptimizer("neyman"), noisy(y, 0.5), Table.empty().with("y", y));
    assertNear(estimate.coefficient("mean"), 3);
    assertThat(estimate.labels()).isBetween(490, 500);
  }

  /** Every score of n labels that are ±1 in turn is ±1/√(n(n − 1)), once corrected for leverage. */
  @Test
  void theCustomIntervalMethodIsNamedInAnAnalysis() {
    int n = 100;
    Table signs =
        Table.empty().with("y", IntStream.range(0, n).mapToDouble(i -> i % 2 * 2 - 1).toArray());
    Estimate estimate =
        pcal.estimate(signs, Model.of("y"), Analysis.at(0.9).withInterval("bernstein"));
    double log = Math.log(20);
    double radius = Math.sqrt(2 * log / (n - 1)) + log / 3 / Math.sqrt(n * (n - 1.0));
    assertThat(estimate.coefficient("mean").upper()).isCloseTo(radius, within(1e-9));
  }

  @Test
  void anEstimandFromALossAloneGainsFromPredictions() {
    Model model = Model.of("y").withTarget("expectile(tau=0.9)");
    Estimate estimate = run(model, noisy(y, 0.3), Table.empty().with("y", y));
    assertNear(estimate.coefficient("(Intercept)"), 4);
    assertThat(estimate.effectiveLabels()).isGreaterThan(2 * estimate.labels());
  }

  @Test
  void anEstimandTakesTwoOutcomes() {
    double[] wrong = Arrays.stream(y).map(claims -> claims * random.nextDouble(0.5)).toArray();
    Model model = Model.of("wrong + claims ~ 1").withTarget("ratio");
    Estimate estimate =
        run(model, noisy(wrong, 0.1), Table.empty().with("wrong", wrong).with("claims", y));
    assertNear(estimate.coefficient("ratio"), 0.25);
  }

  /** Draws a pilot and one wave, and answers both from the truth. */
  private Estimate run(Model model, double[] predictions, Table truth) {
    Table table = Table.empty().with("w", predictions);
    Study study = pcal.study(table, model.withPredictions("w").withLabelCost(20));
    study = study.plan(Budget.of(10_000).withPilot(200));
    study = study.record(answers(study.outstanding(), truth)).plan(Budget.remaining());
    return study.record(answers(study.outstanding(), truth)).estimate(0.95);
  }

  private static Table answers(Table worklist, Table truth) {
    Table answers = Table.empty().with("id", worklist.column("id"));
    double[] ids = worklist.numbers("id");
    for (String name : truth.names()) {
      String[] cells = new String[ids.length];
      Arrays.setAll(
          cells,
          i ->
              worklist.column("fill_in").text(i).contains(name)
                  ? truth.column(name).text((int) ids[i] - 1)
                  : "");
      answers = answers.with(name, cells);
    }
    return answers;
  }

  private double[] noisy(double[] values, double deviation) {
    return Arrays.stream(values).map(value -> random.nextGaussian(value, deviation)).toArray();
  }

  private static void assertNear(Coefficient coefficient, double truth) {
    assertThat(coefficient.estimate()).isCloseTo(truth, within(3.5 * coefficient.stdError()));
    assertThat(coefficient.stdError()).isLessThan(0.05 * truth);
  }
}
