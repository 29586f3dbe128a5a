package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.texts;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

class BadInputTest {
  private static final Items ITEMS = Items.of(1000);
  private static final Table TABLE = ITEMS.withPilot(100);

  private static void refused(Table table, Model model, String... words) {
    assertRefused(() -> PCAL.study(table, model).plan(Budget.of(500)), words);
  }

  @Test
  void unknownColumns() {
    refused(TABLE, DERIVED.withFormula("y ~ xx"), "no column 'xx'", "Did you mean 'x'");
    refused(TABLE, DERIVED.withFormula("yy ~ x"), "no column 'yy'", "Did you mean 'y'");
    refused(TABLE, DERIVED.withPredictions("w1", "w9"), "no column 'w9'");
    refused(TABLE, DERIVED.withFeatures("size"), "no column 'size'");
    refused(TABLE, DERIVED.withId("key"), "no column 'key'");
    refused(TABLE, DERIVED.withCluster("site"), "no column 'site'");
    refused(TABLE, DERIVED.withLabelCost("fee"), "no column 'fee'");
    refused(TABLE, DERIVED.withFocus("z"), "no coefficient 'z'");
    refused(TABLE.slice(0, 0), DERIVED, "no rows");
  }

  @Test
  void textInANumberColumn() {
    refused(set(TABLE, "w1", i -> i == 500, "high"), DERIVED, "'w1'", "'high'");
    refused(set(TABLE, "x", i -> i == 500, "1..2"), DERIVED, "'x'", "'1..2'", "factor(x)");
    refused(set(TABLE, "x", i -> i > 300, "unknown"), DERIVED, "'x'", "699 cells");
    refused(set(TABLE, "w3", i -> i == 9, "?"), DERIVED.withFeatures("w3"), "'w3'", "'?'");
    refused(set(TABLE, "y", i -> i == 5, "good"), DERIVED, "'y'", "'good'", "'005'");
    Table sizes = TABLE.with("size", texts(1000, i -> i % 3 == 0 ? "3+" : String.valueOf(i % 3)));
    assertThat(
            ITEMS
                .run(sizes, DERIVED.withFormula("y ~ factor(size)").withFocus("size"), 500)
                .coefficients())
        .extracting(Coefficient::name)
        .containsExactly("(Intercept)", "size[2]", "size[3+]");
  }

  @Test
  void valuesOutsideTheirDomain() {
    refused(set(TABLE, "x", i -> i % 100 == 0, ""), DERIVED, "covariate 'x' is blank in 10 rows");
    refused(TABLE.with("w1", numbers(1000, i -> 1.0 / i)), DERIVED, "'w1'", "infinite");
    refused(TABLE, DERIVED.withFormula("y ~ log(x)"), "log(x) is not defined");
    refused(TABLE, DERIVED.withWeights("x"), "weights", "at least 0");
    refused(set(TABLE, "g", i -> true, "a"), DERIVED.withFormula("y ~ g"), "same in every row");
    refused(TABLE, DERIVED.withFormula("y ~ factor(x) * factor(w1)"), "limit of 100000 columns");
  }

  @Test
  void ids() {
    refused(set(TABLE, "id", i -> i == 900, "003"), DERIVED, "'003' is repeated");
    refused(set(TABLE, "id", i -> i == 900, " "), DERIVED, "'id'", "blank");
  }

  @Test
  void paidColumnsAreNotFree() {
    refused(TABLE, DERIVED.withPredictions("w1", "y"), "'y' is the outcome", "a prediction");
    refused(TABLE, DERIVED.withFormula("y ~ Y"), "is the outcome", "a covariate");
    refused(TABLE, DERIVED.withFeatures("preference"), "answer of the tier", "a feature");
    refused(TABLE, DERIVED.withTiers("column(w2, cost=1)"), "'w2'", "a prediction");
    refused(TABLE, DERIVED.withTiers("column(y, cost=1)"), "'y' is both");
    refused(TABLE, DERIVED.plusTier("preference"), "Two stages are named 'preference'");
  }

  @Test
  void budgetsAndPrices() {
    refused(TABLE, DERIVED.withLabelCost(1), "label cost", "above the 1");
    refused(TABLE, Model.of("y"), "label cost");
    refused(ITEMS.withPilot(0), DERIVED, "blank in every row", "--pilot");
    Study study = PCAL.study(TABLE, DERIVED);
    assertRefused(() -> study.plan(Budget.of(5)), "too small for one label");
    assertRefused(() -> study.plan(Budget.remaining()), "no budget left");
    assertRefused(() -> study.plan(Budget.of(500).withPilot(5)), "already has a pilot");
    assertRefused(() -> study.worklist(1), "no wave 1");
    assertRefused(() -> Budget.of(Double.NaN), "positive");
    assertRefused(() -> Analysis.at(95), "0.95", "95");
    Study empty = PCAL.study(ITEMS.withPilot(0), DERIVED);
    assertRefused(() -> empty.plan(Budget.of(500).withPilot(51)), "costs 510");
    assertRefused(() -> empty.estimate(0.9), "label");
  }

  @Test
  void fitsThatAreImpossible() {
    refused(TABLE.with("copy", TABLE.column("x")), DERIVED.withFormula("y ~ x + copy"), "copy");
    assertRefused(() -> PCAL.study(ITEMS.withPilot(2), DERIVED).estimate(0.9), "2", "label");
  }

  @Test
  void settings() {
    refused(TABLE, DERIVED.withEstimator("papr"), "Did you mean 'paper'");
    refused(TABLE, DERIVED.withEstimator("paper(floor=0)"), "floor");
    refused(TABLE, DERIVED.withEstimator("pooled(slack=1)"), "'slack'");
    refused(TABLE, DERIVED.plusTier("none"), "'none'");
    assertRefused(
        () -> Model.fromSettings(Map.of("formual", List.of("y"))), "Did you mean 'formula'");
    assertRefused(() -> Model.fromSettings(Map.of("scope", List.of("all"))), "population or pool");
    assertRefused(() -> Model.fromSettings(Map.of()), "needs a formula");
  }
}
