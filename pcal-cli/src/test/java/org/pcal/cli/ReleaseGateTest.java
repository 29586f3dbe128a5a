package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A gate on every category, and the samples that may pass one. */
class ReleaseGateTest extends Desk {
  private static final String TABLE = "estimate /data.csv --formula y --predictions judge";
  private static final String GROUPS = " --target 'mean(by=model:type)' --scope pool";
  private static final String GATE = " --require 'model[new]:type[*] - model[old]:type[*] < 0.5'";

  private final Random random = new Random(3);

  /** The new model is higher by 3, 0.2 and -2 in three types, with a standard deviation of 1. */
  @BeforeEach
  void twoModels() {
    double[] gaps = {3, 0.2, -2};
    double[] y = column(row -> row % 2 * gaps[row % 3] + (row % 12 < 6 ? 1 : -1));
    truth =
        truth
            .with("model", texts(row -> row % 2 == 0 ? "old" : "new"))
            .with("type", texts(row -> "<t" + row % 3 + ">"))
            .with("judge", column(row -> random.nextDouble() < 0.9 ? 1 : 0))
            .with("y", y);
  }

  @Test
  void eachCategoryPassesFailsOrNeedsLabelsAndTheWaveThatIsNamedSettlesIt() throws Exception {
    label(row -> row < 72);
    pcal("plan /data.csv --study /study --formula y --label-cost 2 --budget 20" + GROUPS)
        .succeeds();
    answer(1);
    Run open = pcal("estimate /study --report /gate.html" + GATE);
    assertThat(open.code()).isEqualTo(3);
    assertThat(open.out())
        .contains("of 3 requirements 1 passed, 1 failed and 1 needs labels")
        .containsPattern("<t0> .* failed\n<t1> .* needs labels +\\d+\n<t2> .* passed\n");
    assertThat(Files.readString(folder.resolve("gate.html")))
        .contains("needs labels: 1 of 3", "&#60;t1")
        .doesNotContain("<t1");

    Matcher next = Pattern.compile("--budget (\\d+) --focus '.*'").matcher(open.err());
    assertThat(next.find()).as(open.err()).isTrue();
    assertThat(Integer.parseInt(next.group(1))).isLessThan(ROWS);
    pcal("plan --study /study " + next.group()).succeeds();
    answer(2);
    // The forecast is for the distance from the bound that the first estimate had.
    assertThat(figures(pcal("estimate /study" + GATE))[1] / (0.5 - figures(open)[0]))
        .isBetween(0.6, 1.15);
  }

  /** Returns the open category's estimate, and the distance to its upper end. */
  private static double[] figures(Run run) {
    Matcher row = Pattern.compile("\n<t1> +(\\S+) +\\S+ +(\\S+)").matcher(run.out());
    assertThat(row.find()).isTrue();
    double estimate = Double.parseDouble(row.group(1));
    return new double[] {estimate, Double.parseDouble(row.group(2)) - estimate};
  }

  @Test
  void labelsWhereTheJudgeSaidFailMeetNoRequirementUnlessTheUserVouchesForThem() {
    label(row -> random.nextDouble() < (truth.numbers("judge")[row] == 0 ? 0.8 : 0.03));
    Run gate = pcal(TABLE + " --require 'mean < 9' --format json");
    assertThat(gate.code()).isEqualTo(3);
    assertThat(gate.out()).contains("\"met\": false", "\"outcome\": \"not random\"");
    assertThat(gate.err())
        .contains("'judge' is '0' in", "--convenience-sample", "--assume-random")
        .doesNotContain("--discard-pilot");
    assertThat(pcal(TABLE + " --require 'mean < 9' --assume-random").succeeds().err())
        .contains("do not look like a random sample");

    pcal("plan /data.csv --study /study --formula y --predictions judge --label-cost 1"
            + " --convenience-sample --pilot 60 --budget 60")
        .succeeds();
    answer(1);
    pcal("estimate /study --require 'mean < 9'").succeeds();

    truth = truth.with("p", column(row -> truth.numbers("judge")[row] == 0 ? 0.8 : 0.03));
    save("data.csv", truth.with("y", read("data.csv").column("y")));
    assertThat(pcal(TABLE + " --require 'mean < 9' --probabilities p").succeeds().err()).isEmpty();
  }

  @Test
  void aStratifiedSampleIsTestedWithinItsStrata() {
    String stratified = TABLE + " --strata type --require 'mean < 9'";
    label(row -> random.nextDouble() < (row % 3 == 0 ? 0.4 : 0.05));
    assertThat(pcal(stratified).succeeds().err()).isEmpty();
    label(row -> random.nextDouble() < (truth.numbers("judge")[row] == 0 ? 0.8 : 0.05));
    assertThat(pcal(stratified).code()).isEqualTo(3);
  }

  @Test
  void aStudyWithSuchAPilotPassesOnlyWithoutIt() {
    label(row -> truth.numbers("judge")[row] == 0);
    pcal("plan /data.csv --study /study --formula y --features judge --label-cost 1 --budget 60")
        .succeeds();
    answer(1);
    assertThat(pcal("estimate /study --require 'mean < 9'").code()).isEqualTo(3);
    pcal("estimate /study --require 'mean < 9' --discard-pilot").succeeds();
  }

  @Test
  void oneBlockOfLabelsIsOnlyMentionedAndWhatLabellingLeftBehindIsNoEvidence() {
    truth =
        truth
            .with("rater", texts(row -> row < PILOT ? "r" + row % 3 : ""))
            .with("done", texts(row -> row < PILOT ? "yes" : "no"))
            .with("line", column(row -> row));
    saveData(PILOT);
    Run run = pcal(TABLE + " --features w1 --require 'mean < 9'").succeeds();
    assertThat(run.out()).contains("one block of the table");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aColumnThatTheModelDoesNotUseCanShowThatTheFirstRowsAreNoSample() {
    truth = truth.with("subject", texts(row -> "s" + row / 150));
    saveData(PILOT);
    Run run = pcal(TABLE + " --require 'mean < 9'");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err())
        .contains("one block of the table, and 'subject' is 's0' in 100% of them, but in 6%");
  }

  @Test
  void labelsWithoutWeightAreNotCountedAndUnusedPredictionsAreExplained() {
    truth =
        truth.with("w", column(row -> row % 18 == 0 ? 1 : 0)).with("flat", column(row -> row % 18));
    saveData(594);
    assertThat(pcal(TABLE.replace("judge", "flat") + " --weights w").succeeds().out())
        .contains("rests on 33 labels alone", "561 labels with a weight of 0")
        .contains("The predictions go unused: 33 labels");
  }

  private void label(IntPredicate rows) {
    save("data.csv", truth.with("y", texts(r -> rows.test(r) ? truth.column("y").text(r) : "")));
  }
}
