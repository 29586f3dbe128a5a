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

  @Test
  void rowNumbersAloneCannotVouchForATable() {
    save("items.csv", Table.empty().with("text", texts(row -> "item " + row)));
    pcal("plan /items.csv --study /study --formula y --label-cost 1 --budget 20 --pilot 20")
        .succeeds();
    save("items.csv", Table.empty().with("text", texts(row -> "item " + (ROWS - row))));
    pcal("status /study").isRefused("has changed", "--accept-changed-data");
    pcal("status /study --accept-changed-data").succeeds();
    assertThat(pcal("status /study").succeeds().err()).contains("differs");
  }
}
