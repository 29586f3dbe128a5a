package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** What a command says of its files' records, and how it reads words. */
class ReadingTest extends Desk {
  private static final String VOTES = " --formula y --target 'bradley-terry(a, b)' --format json";

  private final Random random = new Random(3);
  private final double[] passed = column(row -> random.nextInt(2));

  /** A judge that is right nine times in ten. */
  private final double[] judged =
      column(row -> random.nextInt(10) == 0 ? 1 - passed[row] : passed[row]);

  private final Table labelled =
      Table.empty().with("y", column(row -> row % 5 == 0 ? passed[row] : Double.NaN));

  private void saveBatch(String header, IntFunction<String> line) throws IOException {
    Files.writeString(folder.resolve("batch.csv"), header + "\n" + String.join("\n", texts(line)));
  }

  @Test
  void everyResultCountsTheRecordsThatGaveNoCompleteRow() throws IOException {
    saveBatch(
        "HITId,AssignmentStatus,Answer.y",
        row ->
            "H%s,%s,%s"
                .formatted(row, row < 7 ? "Rejected" : "Approved", row % 100 == 99 ? "" : row % 3));
    String file = folder.resolve("batch.csv").toString();
    for (String command : List.of("estimate", "table")) {
      assertThat((List<?>) pcal(command + " /batch.csv --formula y --format json").at("reading"))
          .map(entry -> List.copyOf(((Map<?, ?>) entry).values()).toString())
          .containsExactly(
              "[" + file + ", the assignment was rejected, 7, left out]",
              "[" + file + ", the worker left the field empty, 10, blank]");
    }
    saveData(PILOT);
    assertThat(pcal(PLAN).at("reading")).isEqualTo(List.of());
    assertThat(pcal("status /study --format json").at("reading")).isEqualTo(List.of());
  }

  @Test
  void aRefusalSaysWhatBecameOfTheRecords() throws IOException {
    saveBatch(
        "HITId,AssignmentStatus,Answer.y",
        row -> "H" + row + (row < 2 ? ",Approved,1" : ",Rejected,1"));
    pcal("estimate /batch.csv --formula y")
        .isRefused("Too few labels", "998 of the 1000 records", "rejected");
  }

  @Test
  void ratersWhoAllAgreeAreWorthOne() throws IOException {
    int items = ROWS / 4;
    saveBatch(
        "annotation_id,annotator,id,lead_time,y",
        row -> "%s,1,%s,2,%s".formatted(row, row / 4, row / 4 % 2));
    pcal("estimate /batch.csv --formula y").isRefused("--cluster task_id");
    assertThat(
            pcal("estimate /batch.csv --formula y --cluster task_id --format json")
                .first("stdError"))
        .isCloseTo(0.5 / Math.sqrt(items - 1), within(1e-6));
  }

  @Test
  void anyWordsPredictAsWellAsNumbers() {
    save(
        "data.csv",
        labelled
            .with("numbers", judged)
            .with("words", texts(row -> judged[row] == 1 ? "PASS" : "FAIL"))
            .with(
                "more", texts(row -> row % 50 == 1 ? "unsure" : judged[row] == 1 ? "yes" : "no")));
    String estimate = "estimate /data.csv --formula y --format json --predictions ";
    double expected = pcal(estimate + "numbers").first("stdError");
    for (String predictions : List.of("words", "words --target mean", "more", "words,more")) {
      assertThat(pcal(estimate + predictions).first("stdError"))
          .as(predictions)
          .isCloseTo(expected, within(0.1 * expected));
    }
  }

  @Test
  void aJudgeOfVotesMayUseWordsOfItsOwn() {
    save(
        "data.csv",
        labelled
            .with("a", texts(row -> "ash"))
            .with("b", texts(row -> "birch"))
            .with("known", texts(row -> judged[row] == 1 ? "left" : "right"))
            .with("own", texts(row -> judged[row] == 1 ? "A>B" : "B>A")));
    double expected = pcal("estimate /data.csv --predictions known" + VOTES).first("stdError");
    assertThat(pcal("estimate /data.csv --predictions own" + VOTES).first("stdError"))
        .isCloseTo(expected, within(0.1 * expected));
  }

  @Test
  void warnsOfAPredictionThatIsMostlyUnusable() {
    save(
        "data.csv",
        labelled
            .with("few", column(row -> row % 3 == 0 ? judged[row] : Double.NaN))
            .with("prose", texts(row -> "Verdict " + row)));
    assertThat(pcal("estimate /data.csv --formula y --predictions few,prose").succeeds().err())
        .contains("'few' is blank in 666 of the 1000 rows", "text(prose)");
  }

  @Test
  void usesTheNumbersOfAPredictionThatIsMostlyWords() {
    double[] scores =
        column(row -> row % 7 < 3 ? judged[row] + random.nextDouble() / 10 : Double.NaN);
    save(
        "data.csv",
        labelled
            .with("blank", scores)
            .with("words", texts(row -> row % 7 < 3 ? "" + scores[row] : "ERROR")));
    String estimate = "estimate /data.csv --formula y --format json --predictions ";
    double expected = pcal(estimate + "blank").first("stdError");
    Run run = pcal(estimate + "words");
    assertThat(run.first("stdError")).isCloseTo(expected, within(0.02 * expected));
    assertThat(run.err()).contains("a number in only 429 of the 1000 rows");
  }

  @Test
  void refusesAWinnerThatMayBeANameOrAPosition() {
    Table votes = Table.empty().with("a", passed).with("b", column(row -> 1 - passed[row]));
    save("data.csv", votes.with("y", column(row -> row % 4 == 0 ? 0 : 1)));
    pcal("estimate /data.csv" + VOTES).isRefused("name or its position");
    save(
        "data.csv",
        votes.with("y", texts(row -> (row % 4 == 0) == (passed[row] == 0) ? "a" : "b")));
    assertThat(pcal("estimate /data.csv" + VOTES).first("estimate"))
        .isCloseTo(Math.log(3), within(1e-6));
  }
}
