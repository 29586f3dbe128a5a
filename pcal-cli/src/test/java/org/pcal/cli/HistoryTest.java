package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pcal.api.Column;
import org.pcal.api.Table;

/** Labels from earlier evaluations. Each row is a question whose label seldom changes. */
class HistoryTest extends Desk {
  private static final String OWN = " --formula y --predictions judge --scope pool --format json";
  private static final String TABLE = "estimate /data.csv" + OWN;
  private static final String NEW = "plan /data.csv --label-cost 1 --budget 150" + OWN;

  private Table old;

  @BeforeEach
  void twoWeeks() {
    Random random = new Random(5);
    double[] usual = column(row -> random.nextDouble() < 0.6 ? 1 : 0);
    double[] y = column(row -> random.nextDouble() < 0.97 ? usual[row] : 1 - usual[row]);
    truth =
        truth
            .with("question", texts(row -> "q" + row))
            .with("judge", column(row -> random.nextDouble() < 0.7 ? y[row] : 1 - y[row]))
            .with("y", y);
    old = only(truth.with("y", usual), "id", "question", "judge", "y");
    save("old.csv", old);
  }

  private static Table only(Table table, String... names) {
    Table kept = Table.empty();
    for (String name : names) {
      kept = kept.with(name, table.column(name));
    }
    return kept;
  }

  private static Table where(Table table, IntPredicate rows) {
    return table.select(IntStream.range(0, table.size()).filter(rows).toArray());
  }

  private static double width(Run run) {
    return run.first("upper") - run.first("lower");
  }

  @Test
  void oldLabelsOfTheSameItemsShortenTheIntervalInAnyOrder() {
    // The same raters in both weeks are no leak.
    truth = truth.with("rater", texts(row -> row < 150 ? "r" + row % 30 : ""));
    old = old.with("rater", texts(row -> "r" + row % 30));
    save("old.csv", old);
    saveData(150);
    Run taught = pcal(TABLE + " --history /old.csv");
    assertThat(width(taught)).isLessThan(0.7 * width(pcal(TABLE)));
    assertThat(mean()).isBetween(taught.first("lower"), taught.first("upper"));
    assertThat(taught.at("history", "holds")).isEqualTo(true);
    save("old.csv", old.select(IntStream.range(0, ROWS).map(row -> ROWS - 1 - row).toArray()));
    assertThat(pcal(TABLE + " --history /old.csv").out()).isEqualTo(taught.out());
  }

  @Test
  void aHistoryThatNeedsAReadingOptionIsConvertedFirst() throws IOException {
    saveData(150);
    Files.writeString(folder.resolve("old.csv"), "judge;y\n" + "1,250;0\n2,125;1\n".repeat(20));
    pcal(TABLE + " --history /old.csv --decimal comma").isRefused("--decimal", "pcal table");
    Files.writeString(
        folder.resolve("plain.csv"), pcal("table /old.csv --decimal comma --format csv").out());
    assertThat(pcal(TABLE + " --history /plain.csv").number("history", "rows")).isEqualTo(40);
  }

  @Test
  void aHistoryThatNoLongerHoldsIsNewsAndNoBias() {
    saveData(150);
    save("old.csv", old.with("y", column(row -> 1 - old.numbers("y")[row])));
    Run run = pcal(TABLE + " --history /old.csv");
    assertThat(run.at("history", "holds")).isEqualTo(false);
    assertThat(run.err()).contains("no longer holds");
    assertThat(mean()).isBetween(run.first("lower"), run.first("upper"));
  }

  @Test
  void oldLabelsOnJustTheLabelledItemsAreLeftOutEvenIfOnlyAnUnusedColumnShowsIt() {
    saveData(150);
    double alone = width(pcal(TABLE));
    save("same.csv", where(old.with("id", texts(row -> "old" + row)), row -> row < 150));
    for (String history : new String[] {"/same.csv", "/data.csv"}) {
      Run run = pcal(TABLE + " --history " + history);
      assertThat(run.err()).contains("matches 100% of them against 0%", "150 rows");
      assertThat(width(run)).isCloseTo(alone, within(0.1 * alone));
    }
    assertThat(width(pcal(TABLE + " --history /same.csv --history /old.csv")))
        .isLessThan(0.7 * alone);
  }

  @Test
  void aStudyDrawsAfreshWithoutAPilotAndKeepsItsHistory() throws IOException {
    saveData(0);
    pcal(NEW + " --study /study --pilot 150").succeeds();
    answer(1);
    Set<String> first = asked();
    Files.move(folder.resolve("study"), folder.resolve("first"));

    Run planned = pcal(NEW + " --study /study --history /first --history /old.csv");
    assertThat(planned.number("pilot")).isZero();
    // Independent draws of 150 from 1,000 share 22.5 rows, with a standard deviation of 4.
    assertThat(asked().stream().filter(first::contains).count()).isLessThan(45);
    answer(1);
    Run before = pcal(ESTIMATE);
    assertThat(before.number("history", "rows")).isEqualTo(ROWS + 150);
    assertThat(mean()).isBetween(before.first("lower"), before.first("upper"));

    Files.move(folder.resolve("first"), folder.resolve("elsewhere"));
    Files.delete(folder.resolve("old.csv"));
    assertThat(pcal(ESTIMATE).out()).isEqualTo(before.out());
    pcal("plan --study /study --budget 50").succeeds();
    answer(2);
    assertThat(width(pcal(ESTIMATE + " --target proportion"))).isLessThan(width(before));

    var copy = folder.resolve("study/history-2.json");
    Files.writeString(copy, Files.readString(copy).replace("\"q7\"", "\"q8\""));
    pcal(ESTIMATE).isRefused("history-2.json", "damaged");
  }

  private Set<String> asked() {
    Column ids = read("study/worklist-1.csv").column("id");
    return new HashSet<>(IntStream.range(0, ids.size()).mapToObj(ids::text).toList());
  }

  @Test
  void aFirstWaveFavoursTheRowsOfWhichTheHistoryIsUnsure() {
    truth = truth.with("judge", column(r -> r % 2 == 0 ? 0.5 : truth.numbers("y")[r]));
    save("old.csv", only(truth, "judge", "y"));
    saveData(0);
    pcal(NEW + " --study /study --history /old.csv").succeeds();
    assertThat(asked().stream().filter(id -> id.matches(".*[02468]")).count()).isGreaterThan(88);
  }

  @Test
  void aBacktestNeedsNoPilotWithAHistory() {
    saveData(ROWS);
    String backtest = "backtest /data.csv --label-cost 1 --pilot 0 --budget 150 --reps 5" + OWN;
    pcal(backtest).isRefused("pilot's size", "history");
    Run run = pcal(backtest + " --history /old.csv --methods label-only,pcal");
    assertThat(run.number("results", 1, "widthRatio")).isLessThan(0.7);
  }

  @Test
  void theKeyOfSharedAnswersIdentifiesItems() {
    truth =
        truth
            .with("query", texts(row -> "q" + row % 10))
            .with("passage", texts(row -> "p" + row % 500 / 10))
            .with("y", column(row -> truth.numbers("y")[row % 500]));
    save("old.csv", only(where(truth, row -> row < 500), "query", "passage", "y"));
    saveData(ROWS);
    String backtest = "backtest /data.csv --label-cost 1 --pilot 50 --budget 50 --reps 3" + OWN;
    Run run = pcal(backtest + " --same query,passage --history /old.csv --methods label-only,pcal");
    assertThat(run.number("results", 1, "widthRatio")).isLessThan(0.6);
  }

  @Test
  void classesAreTaughtAndUnknownOnesLeftOut() {
    truth =
        truth.with(
            "y",
            texts(row -> truth.numbers("y")[row] == 1 ? "good" : row % 3 == 0 ? "bad" : "rude"));
    save(
        "old.csv",
        only(truth.with("y", texts(r -> r == 9 ? "odd" : truth.column("y").text(r))), "id", "y"));
    saveData(150);
    Run run = pcal(TABLE + " --history /old.csv");
    assertThat(width(run)).isLessThan(0.7 * width(pcal(TABLE)));
    assertThat(run.err()).contains("1 row whose class", "lacks judge");
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    saveData(0);
    pcal(NEW + " --study /study --history /data.csv").isRefused("history 'data.csv'", "no row");
    pcal(NEW + " --study /study --history /gone.csv").isRefused("gone.csv");
    save("words.csv", old.with("judge", texts(row -> row % 2 == 0 ? "good" : "poor")));
    pcal(NEW + " --study /study --history /words.csv").isRefused("words.csv", "'judge' has text");
    pcal("advise /data.csv --label-cost 1 --history /old.csv" + OWN).isRefused("Too few labels");
    String tiered = NEW.replace("cost 1 --budget 150", "cost 3 --budget 450") + " --study /study";
    pcal(tiered + " --history /old.csv --tier 'column(w1, cost=1)'").isRefused("tier", "--pilot");
    pcal(NEW + " --study /study --pilot 50").succeeds();
    pcal("plan --study /study --history /old.csv").isRefused("planned without --history");
  }
}
