package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** A study tells a table that was saved again from one whose cells have changed. */
class ChangedDataTest extends Desk {
  private static final String SLOPE = "--formula 'y ~ x' --features g";

  @Test
  void aTableSavedAgainNeedsNoFlag() {
    Run before = study(PILOT, SLOPE);
    for (String name : List.of("x", "w1", "y")) {
      double[] numbers = truth.numbers(name);
      truth = truth.with(name, texts(row -> String.format(Locale.ROOT, "%.15g", numbers[row])));
    }
    truth = truth.with("note", texts(row -> "unused"));
    saveData(PILOT);
    save(
        "data.csv",
        read("data.csv").select(IntStream.range(0, ROWS).map(row -> ROWS - 1 - row).toArray()));
    Run after = pcal(ESTIMATE);
    assertThat(after.first("estimate")).isCloseTo(before.first("estimate"), within(1e-9));
    assertThat(after.err()).isEqualTo(before.err());
  }

  @Test
  void changedCellsAreNamedInEveryLaterResult() {
    study(PILOT, SLOPE);
    change("x", row -> row == 500, "0.25");
    change("g", row -> row == 7 || row == 901, "rare");
    saveData(PILOT);
    String[] cells = {"column 'x' at id 'r500'", "column 'g' at ids 'r7', 'r901'"};
    pcal(ESTIMATE).isRefused(cells);
    pcal(ESTIMATE + " --formula y").isRefused(cells);
    assertThat(pcal(ESTIMATE + " --accept-changed-data").succeeds().err()).contains(cells);
    for (String later :
        List.of(
            ESTIMATE,
            "status /study",
            "record /study /answers.csv",
            "plan --study /study --budget 200")) {
      assertThat(pcal(later).succeeds().err()).as(later).contains(cells);
    }
    change("w1", row -> true, "3");
    saveData(PILOT);
    pcal("status /study").isRefused("column 'w1' in several rows");
  }

  @Test
  void aChangedLabelOfThePilotIsNamedUntilItIsCorrected() {
    study(PILOT, "");
    change("y", row -> row == 3, "9");
    saveData(PILOT);
    pcal(ESTIMATE).isRefused("column 'y' at id 'r3'", "corrections");
    save("fix.csv", Table.empty().with("id", new String[] {"r3"}).with("y", new double[] {9}));
    pcal("record /study /fix.csv --correct --accept-changed-data").succeeds();
    assertThat(pcal(ESTIMATE).succeeds().err()).doesNotContain("changed");
  }

  /** The model reads only the judge, whose column looks the same after the sort. */
  @Test
  void withoutAKeyRowsAreFollowedByAllTheirCells() {
    double[] x = truth.numbers("x");
    Table items =
        Table.empty()
            .with("judge", column(row -> row < ROWS / 2 ? 0 : 1))
            .with("kind", texts(row -> row % 2 == 0 ? "easy" : row % 50 == 1 ? "NA" : "hard"))
            .with("text", texts(row -> "item " + row));
    save("items.csv", items);
    pcal("plan /items.csv --study /study --formula y --predictions judge --label-cost 1"
            + " --budget 200 --pilot 200")
        .succeeds();
    Table asked = read("study/worklist-1.csv");
    int[] rows = IntStream.range(0, 200).map(i -> (int) asked.numbers("id")[i] - 1).toArray();
    double[] y = IntStream.of(rows).mapToDouble(row -> x[row] + 3 * (row % 2)).toArray();
    save("answers.csv", asked.with("y", y));

    int[] sorted = IntStream.range(0, ROWS).map(row -> row / 500 * 500 + 499 - row % 500).toArray();
    Table elsewhere = items.select(sorted).select(rows);
    save(
        "moved.csv",
        asked
            .with("y", y)
            .with("text", elsewhere.column("text"))
            .with("kind", elsewhere.column("kind")));
    pcal("record /study /moved.csv").isRefused("differ from the study's table");
    pcal("record /study /answers.csv").succeeds();

    String byKind = ESTIMATE + " --formula 'y ~ kind' --text kind --learner none";
    Run before = pcal(byKind);
    save("items.csv", items.select(sorted));
    assertThat(pcal(byKind).at("coefficients")).isEqualTo(before.at("coefficients"));
    assertThat(pcal(ESTIMATE + " --features kind").succeeds().err()).doesNotContain("changed");

    Table edited = items.with("text", texts(row -> row == 41 ? "typo" : "item " + row));
    save("items.csv", edited.select(sorted));
    pcal(ESTIMATE).isRefused("no key", "number 42");
    save("items.csv", edited);
    assertThat(pcal(byKind).at("coefficients")).isEqualTo(before.at("coefficients"));
    save("items.csv", items.with("text", texts(row -> "rewritten " + row)).select(sorted));
    pcal(ESTIMATE).isRefused("whether rows have moved", "--accept-changed-data");
    assertThat(pcal(ESTIMATE + " --accept-changed-data").succeeds().err()).contains("moved");
  }
}
