package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.ASKED;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.without;

import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;

/** Tables that are unusual but sound. */
class AwkwardDataTest {
  private static final Items ITEMS = Items.of(3000);
  private static final Table TABLE = ITEMS.withPilot(200);

  private static void assertNearTheTruth(Estimate estimate) {
    Coefficient slope = estimate.coefficient("x");
    assertThat(slope.stdError()).isBetween(0.04, 0.17);
    assertThat(slope.estimate()).isCloseTo(2, within(3 * slope.stdError()));
  }

  @Test
  void anOrderSetsTheReferenceAndAMisspeltValueIsNamed() {
    Table table =
        Table.empty()
            .with("size", Items.texts(60, i -> i % 2 == 0 ? "small" : "large"))
            .with("y", numbers(60, i -> i % 2 + i % 3));
    Model model = Model.of("y ~ size");
    Estimate right =
        PCAL.estimate(table, model.plusOrder("size", "Small", "medium", "large"), Analysis.at(0.9));
    assertThat(right.coefficient("size[large]").estimate()).isCloseTo(1, within(1e-9));
    assertThat(right.warnings()).isEmpty();
    assertThat(
            PCAL.estimate(table, model.plusOrder("size", "smal", "large"), Analysis.at(0.9))
                .warnings())
        .singleElement()
        .asString()
        .contains("lists smal,", "lacks small,");
  }

  @Test
  void aConstantPrediction() {
    Table table = without(TABLE, "preference").with("w2", numbers(3000, i -> 1));
    Estimate estimate = ITEMS.run(table, ASKED.withTiers("none"), 3000);
    assertNearTheTruth(estimate);
    assertThat(estimate.warnings()).anyMatch(text -> text.contains("'w2' is constant"));
  }

  @Test
  void aCopiedPredictionBuysNoPreference() {
    Study study = PCAL.study(TABLE.with("w2", TABLE.column("w1")), ASKED).plan(Budget.of(3000));
    assertThat(cells(study.worklist(1), "fill_in")).hasSize(300).containsOnly("y");
    assertNearTheTruth(ITEMS.answer(study).estimate(0.9));
  }

  @Test
  void blanksInPredictionsAndFeaturesKeepTheRow() {
    Table table =
        set(
            set(set(TABLE, "w1", i -> i % 4 == 1, ""), "g", i -> i % 3 == 0, ""),
            "w3",
            i -> true,
            "");
    Estimate estimate = ITEMS.run(table, DERIVED.withFeatures("g", "w3"), 3000);
    assertNearTheTruth(estimate);
    assertThat(estimate.provenance()).containsEntry("rows", "3000");
  }

  @Test
  void aBlankBecomesTheMeanAndIsMarked() {
    Table table =
        Table.empty()
            .with("a", new double[] {1, Double.NaN, 1000})
            .with("b", new double[] {3, 4, 5})
            .with("g", new String[] {"u", "u", "v"});
    var model = PCAL.compile(table, Model.of("y").withPredictions("a", "b").withFeatures("g"));
    assertThat(model.features().names())
        .containsExactly("a", "blanks in a", "b", "range of the predictions", "g[u]");
    double[][] columns = model.rows().reduce(rows -> rows.features().columns(), (a, b) -> a);
    assertThat(columns)
        .isDeepEqualTo(
            new double[][] {{1, 500.5, 1000}, {0, 1, 0}, {3, 4, 5}, {2, 0, 995}, {1, 1, 0}});
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aRareOutcome(int positives) {
    Items rare =
        new Items(
            ITEMS
                .truth()
                .with("y", numbers(3000, i -> i < positives || (i > 200 && i % 200 == 0) ? 1 : 0)));
    Model model = ASKED.withFormula("y").withTarget("proportion").withTiers("none");
    Coefficient share = rare.run(rare.withPilot(200), model, 3000).coefficients().get(0);
    assertThat(share.lower()).isBetween(0.0, share.estimate());
    assertThat(share.upper()).isBetween((13 + positives) / 3000.0, 0.04);
  }

  @Test
  void fiveLabelsInAll() {
    Estimate estimate =
        PCAL.estimate(ITEMS.withPilot(5), DERIVED.withFormula("y"), Analysis.at(0.9));
    double mean = Arrays.stream(TABLE.numbers("y"), 0, 5).average().orElseThrow();
    assertThat(estimate.coefficient("mean").estimate()).isCloseTo(mean, within(1e-9));
    assertThat(estimate.warnings()).anyMatch(text -> text.contains("Only 5 rows"));
    assertThat(PCAL.study(ITEMS.withPilot(5), DERIVED).plan(Budget.of(500)).status().spent())
        .isBetween(490.0, 500.0);
  }

  @Test
  void predictionsEqualToTheOutcome() {
    Table table = TABLE.with("w1", ITEMS.truth().column("y"));
    Model model = Model.of("y").withPredictions("w1").withLabelCost(10).withScope(Model.Scope.POOL);
    Coefficient mean = ITEMS.run(table, model, 2000).coefficient("mean");
    assertThat(mean.estimate())
        .isCloseTo(Arrays.stream(table.numbers("w1")).average().orElseThrow(), within(0.02));
    assertThat(mean.stdError()).isBetween(0.0, 0.02);
  }

  @Test
  void theBudgetIsSpentWhenManyProbabilitiesReachOne() {
    double[] x = TABLE.numbers("x");
    Items skewed =
        new Items(
            ITEMS
                .truth()
                .with("hard", numbers(3000, i -> i % 10 == 0 ? 1 : 0))
                .with("y", numbers(3000, i -> x[i] * (i % 10 == 0 ? 1000 : 1))));
    Model model = Model.of("y").withFeatures("hard").withLabelCost(1);
    Study study = PCAL.study(skewed.withPilot(400), model).plan(Budget.of(1500));
    assertThat(study.status().spent()).isEqualTo(1500);
    assertThat(study.ledger().entries())
        .filteredOn(e -> e.probabilities().get(0) == 1)
        .hasSizeGreaterThan(200);
  }

  @Test
  void aPilotThatIsNotRandom() {
    double[] w1 = TABLE.numbers("w1");
    Table top = set(ITEMS.truth(), "y", i -> w1[i] < 8, "");
    assertThat(PCAL.study(without(top, "preference"), DERIVED).warnings())
        .anyMatch(text -> text.contains("random"));
    assertThat(PCAL.study(TABLE, DERIVED).warnings()).isEmpty();
  }

  @Test
  void columnsInAnotherLetterCase() {
    Table shouted = Table.empty();
    for (String name : TABLE.names()) {
      shouted = shouted.with(name.toUpperCase(Locale.ROOT), TABLE.column(name));
    }
    assertThat(PCAL.study(shouted, ASKED).plan(Budget.of(500)).ledger())
        .isEqualTo(PCAL.study(TABLE, ASKED).plan(Budget.of(500)).ledger());
  }
}
