package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** A study's life: waves, limits, and a table that moves or changes. */
class StudyTest extends Desk {
  @Test
  void startsWithNoLabelsAndBuysNothingTwice() {
    saveData(0);
    assertThat(pcal(PLAN + " --pilot 60").number("remaining")).isEqualTo(400);
    pcal("plan --study /study").isRefused("outstanding");
    answer(1);
    assertThat(pcal("plan --study /study --format json").number("spent")).isBetween(990.0, 1000.0);
    answer(2);
    double before = pcal(ESTIMATE).first("stdError");
    assertThat(pcal("plan --study /study --budget 3000 --format json").number("spent"))
        .isBetween(3980.0, 4000.0);
    answer(3);
    assertThat(pcal(ESTIMATE).first("stdError")).isLessThan(before);
    List<String> cells = new ArrayList<>();
    for (int wave = 1; wave <= 3; wave++) {
      Table worklist = read("study/worklist-" + wave + ".csv");
      for (int row = 0; row < worklist.size(); row++) {
        cells.add(worklist.column("id").text(row) + worklist.column("fill_in").text(row));
      }
    }
    assertThat(cells).doesNotHaveDuplicates();
    pcal(PLAN).isRefused("holds a study already");
  }

  @Test
  void aWaveKeepsToItsLimits() {
    saveData(PILOT);
    pcal(PLAN + " --cap label=50 --tier-budget preference=300 --min-labels g=20").succeeds();
    Table worklist = read("study/worklist-1.csv");
    List<String> asks =
        IntStream.range(0, worklist.size())
            .mapToObj(
                row -> worklist.column("ask").text(row) + " " + worklist.column("g").text(row))
            .toList();
    assertThat(asks).filteredOn(ask -> ask.startsWith("label")).hasSizeBetween(40, 50);
    assertThat(asks).filteredOn("label rare"::equals).hasSizeGreaterThanOrEqualTo(20);
    assertThat(asks).filteredOn(ask -> ask.startsWith("preference")).hasSizeBetween(1, 300);
  }

  @Test
  void servesOtherEstimandsButKeepsWhatItsAnswersMean() {
    study(PILOT, "--focus mean");
    assertThat(pcal(ESTIMATE + " --formula 'y ~ x'").number("coefficients", 1, "estimate"))
        .isCloseTo(1, within(0.3));
    assertThat(pcal(ESTIMATE + " --target 'quantile(0.5)'").first("estimate"))
        .isCloseTo(5, within(0.3));
    assertThat(pcal(ESTIMATE + MODEL).out()).isEqualTo(pcal(ESTIMATE).out());
    // A preference typed as 1 still means w1, so the study keeps its order.
    assertThat(pcal(ESTIMATE + " --predictions w2,w1").out()).isEqualTo(pcal(ESTIMATE).out());
    pcal(ESTIMATE + " --tier none").isRefused("--tier", "cannot change");
    pcal(ESTIMATE + " --formula x").isRefused("'y'");
    pcal("plan --study /study --budget 100 --seed 2").isRefused("--seed");
  }

  @Test
  void findsItsTableAfterEitherHasMoved() throws IOException {
    double estimate = study(PILOT, "").first("estimate");
    Path other = Files.createDirectory(folder.resolve("other place"));
    Files.move(folder.resolve("study"), other.resolve("study"));
    assertThat(Run.in(other, ESTIMATE).first("estimate")).isEqualTo(estimate);
    Files.move(folder.resolve("data.csv"), other.resolve("data.csv"));
    assertThat(Run.in(other, ESTIMATE).first("estimate")).isEqualTo(estimate);
    Files.move(other.resolve("data.csv"), other.resolve("renamed.csv"));
    Run.in(other, ESTIMATE).isRefused("is gone", "--data");
    Run.in(other, "status /study --data /renamed.csv").succeeds();
    assertThat(Run.in(other, ESTIMATE).first("estimate")).isEqualTo(estimate);
  }

  @Test
  void noticesAChangedTable() {
    study(PILOT, "");
    change("w1", row -> row == 501, "9");
    saveData(PILOT);
    for (String line :
        List.of(
            ESTIMATE,
            "status /study",
            "record /study /answers.csv",
            "plan --study /study --budget 50")) {
      pcal(line).isRefused("has changed");
    }
    pcal(ESTIMATE + " --data /data.csv").isRefused("--accept-changed-data");
    assertThat(pcal(ESTIMATE + " --data /data.csv --accept-changed-data").succeeds().err())
        .contains("'w1' at id 'r501'");
    double estimate = pcal(ESTIMATE).first("estimate");

    save("shorter.csv", read("data.csv").slice(0, ROWS - 1));
    pcal(ESTIMATE + " --data /shorter.csv --accept-changed-data").isRefused("999 rows");
    assertThat(pcal(ESTIMATE).first("estimate")).isEqualTo(estimate);
  }

  @Test
  void remembersHowItsTableIsRead() {
    change("g", row -> row % 10 == 0, "NA");
    saveData(PILOT);
    pcal(PLAN + " --formula 'y ~ g'").isRefused("'g'", "100 rows");
    assertThat(study(PILOT, "--formula 'y ~ g' --text g").at("coefficients", 1, "name"))
        .isEqualTo("g[usual]");
  }

  @Test
  void aFirstStudyIsToldHowToGoOn() {
    saveData(PILOT);
    String plan = " --study /study --formula y --predictions w1,w2 --label-cost 10 --budget 500";
    pcal("plan /data.csv --tier preference" + plan).isRefused("preference", "--tier none");
    save("bare.csv", Table.empty().with("w1", truth.numbers("w1")).with("w2", truth.numbers("w2")));
    assertThat(pcal("plan /bare.csv --pilot 30" + plan).succeeds().err()).doesNotContain("warning");
  }
}
