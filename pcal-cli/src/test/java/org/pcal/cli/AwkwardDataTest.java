package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.io.StudyFolder;

/** Tables that trip similar tools get the right result or a clear message. */
class AwkwardDataTest extends Desk {
  @Test
  void aConstantPrediction() {
    change("w1", row -> true, "5");
    assertNearTheMean(study(PILOT, ""));
  }

  @Test
  void aPredictionThatCopiesAnother() {
    truth = truth.with("w1", truth.column("w2"));
    assertNearTheMean(study(PILOT, ""));
    assertThat(pcal("status /study --format json").number("levels", 0, "asked"))
        .as("preferences bought")
        .isZero();
  }

  @Test
  void blanksInPredictionsAndFeaturesKeepTheRow() {
    change("w1", row -> row % 7 == 0, "");
    change("x", row -> row % 5 == 0, "NA");
    Run estimate = study(PILOT, "--features x");
    assertNearTheMean(estimate);
    assertThat(estimate.at("provenance", "rows")).isEqualTo("1000");
  }

  @Test
  void blanksInACovariateAreCounted() {
    change("x", row -> row % 40 == 0, "");
    saveData(PILOT);
    pcal(PLAN + " --formula 'y ~ x'").isRefused("'x'", "25 rows");
  }

  @ParameterizedTest(name = "{0} in the pilot")
  @CsvSource({"0", "2"})
  void aBinaryOutcomeWithFewPositives(int positives) {
    truth = truth.with("y", column(row -> (row < PILOT ? row < positives : row % 50 == 0) ? 1 : 0));
    Run estimate = study(PILOT, "--target proportion");
    assertThat(estimate.first("lower")).isBetween(0.0, mean());
    assertThat(estimate.first("upper")).isBetween(mean(), 0.15);
  }

  @Test
  void noPositiveAtAllIsNoCertainty() {
    change("y", row -> true, "no");
    saveData(PILOT);
    Run mean = pcal("estimate /data.csv --formula y --format json");
    // Wilson's bound for none of 100 is z² / (100 + z²).
    assertThat(mean.first("upper")).isCloseTo(0.0370, within(5e-4));
    assertThat(mean.err()).contains("0 or 1");
    assertThat(
            pcal("estimate /data.csv --formula y --target proportion --format json").first("upper"))
        .isBetween(0.02, 0.05);
  }

  @Test
  void fiveLabelledRowsInAll() {
    saveData(5);
    Run estimate = pcal("estimate /data.csv --formula y --predictions w1,w2 --format json");
    double[] labels = Arrays.copyOf(truth.numbers("y"), 5);
    assertThat(estimate.first("estimate"))
        .isCloseTo(Arrays.stream(labels).average().orElseThrow(), within(1e-9));
    assertNearTheMean(estimate);
    assertThat(estimate.err()).contains("warning: ", "Only 5 rows");
  }

  @Test
  void predictionsEqualToTheOutcome() {
    truth = truth.with("w1", truth.column("y"));
    Run estimate = study(PILOT, "");
    assertNearTheMean(estimate);
    // 200 labels alone give 0.09, and the engine claims no less than 4/200 of that variance.
    assertThat(estimate.first("stdError")).isLessThan(0.02);
  }

  @Test
  void aSkewedUncertaintyStillSpendsTheBudget() {
    Random random = new Random(3);
    double[] w2 = truth.numbers("w2");
    truth =
        truth.with(
            "y", column(row -> w2[row] + (row % 10 == 0 ? 100 : 0.01) * random.nextGaussian()));
    saveData(200);
    Run plan = pcal(PLAN + " --features g --budget 4000");
    assertThat(plan.number("spent")).isBetween(3990.0, 4000.0);
    assertThat(StudyFolder.at(folder.resolve("study")).read().ledger().entries())
        .filteredOn(entry -> !entry.pilot() && entry.probabilities().get(1) == 1)
        .hasSizeGreaterThan(50);
  }

  @Test
  void aBudgetAboveThePriceOfEverythingLabelsEverything() {
    saveData(PILOT);
    Run plan = pcal(PLAN + " --budget 1e6 --scope pool");
    assertThat(plan.number("spent")).isEqualTo(9000);
    assertThat(plan.err()).containsIgnoringCase("every row");
    answer(1);
    Run estimate = pcal(ESTIMATE);
    assertThat(estimate.first("estimate")).isCloseTo(mean(), within(1e-9));
    assertThat(estimate.first("stdError")).isCloseTo(0, within(1e-9));
  }

  private void assertNearTheMean(Run estimate) {
    assertThat(estimate.first("estimate"))
        .isCloseTo(mean(), within(3.5 * estimate.first("stdError") + 1e-9));
    assertThat(estimate.first("stdError")).isLessThan(1);
  }
}
