package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.io.StudyFolder;

/** Answers as they really come. None is lost, and none is misread. */
class AnswersTest extends Desk {
  private Table answers;

  @BeforeEach
  void plan() {
    truth = truth.with("id", texts(row -> String.format(Locale.ROOT, "%04d", row)));
    saveData(PILOT);
    pcal(PLAN).succeeds();
    answers = fillIn("study/worklist-1.csv");
    save("all.csv", answers);
  }

  @Test
  void inPartsReorderedAndTwiceTheyGiveTheSameStudy() throws IOException {
    String planned = Files.readString(folder.resolve("study/events.jsonl"));
    pcal("record /study /all.csv").succeeds();
    String whole = stored();
    Files.writeString(folder.resolve("study/events.jsonl"), planned);
    Files.delete(folder.resolve("study/study.json"));
    int rows = answers.size();
    save("first.csv", answers.slice(0, 30));
    save(
        "reversed.csv",
        answers.select(IntStream.range(0, rows - 20).map(i -> rows - 1 - i).toArray()));

    assertThat(
            pcal("record /study /first.csv /study/worklist-1.csv --format json")
                .number("outstanding"))
        .isEqualTo(rows - 30);
    pcal("record /study /reversed.csv /first.csv").succeeds();
    assertThat(stored()).isEqualTo(whole);
    pcal("record /study /all.csv").succeeds();
    assertThat(stored()).isEqualTo(whole);
  }

  @Test
  void savedByAEuropeanSpreadsheetTheyGiveTheSameStudy() throws IOException {
    String text =
        Files.readString(folder.resolve("all.csv"))
            .replace(',', ';')
            .replace('.', ',')
            .replace(";w1;\n", ";A;\n")
            .replace(";preference;y\n", ";Preference;Y\n")
            .replace("\n", "\r\n");
    Files.writeString(folder.resolve("saved.csv"), "Batch 1\r\n" + text, StandardCharsets.UTF_16);
    pcal("record /study /saved.csv").succeeds();
    String recorded = stored();
    pcal("record /study /all.csv").succeeds();
    assertThat(stored()).isEqualTo(recorded);
  }

  @Test
  void aCorrectionNeedsItsFlagAndKeepsTheOldValue() throws IOException {
    pcal("record /study /all.csv").succeeds();
    int row = firstAsked("label");
    String id = answers.column("id").text(row);
    recordIsRefused("id,y\n" + id + ",99\n", "--correct", id);
    assertThat(pcal("record /study /bad.csv --correct --format json").number("corrections"))
        .isEqualTo(1);
    Ledger.Correction correction =
        StudyFolder.at(folder.resolve("study")).read().ledger().corrections().get(0);
    assertThat(Double.valueOf(correction.before())).isEqualTo(answers.numbers("y")[row]);
    assertThat(correction.after()).isEqualTo("99");
  }

  @Test
  void oneBadAnswerRecordsNone() throws IOException {
    String good = "id,preference,y\n" + answers.column("id").text(firstAsked("label")) + ",,1\n";
    String id = answers.column("id").text(firstAsked("preference"));
    recordIsRefused(good + "nobody,w1,\n", "'nobody'");
    recordIsRefused(good + id + ",maybe,\n", "'maybe'", id);
    recordIsRefused(good + id + ",,high\n", "'high' on line 3");
    recordIsRefused(good + id + ",w1,\n" + id + ",w2,\n", "both");
    recordIsRefused(good + Integer.parseInt(id) + ",w1,\n", "spreadsheet", id);
    recordIsRefused("key,y\n" + id + ",1\n", "id column");
  }

  @Test
  void outstandingAnswersStopAnEstimateUnlessItAdjusts() {
    save("most.csv", answers.slice(7, answers.size()));
    pcal("record /study /most.csv").succeeds();
    pcal(ESTIMATE).isRefused("7 rows");
    assertThat(pcal(ESTIMATE + " --adjust-non-response").at("warnings").toString())
        .contains("missing at random");

    pcal("status /study --outstanding /most.csv").isRefused("there already");
    pcal("status /study --outstanding /rest.csv").succeeds();
    assertThat(read("rest.csv").size()).isEqualTo(7);
    save("rest.csv", fillIn("rest.csv"));
    pcal("record /study /rest.csv").succeeds();
    pcal(ESTIMATE).succeeds();
  }

  @Test
  void answersThatNobodyAskedForAreLeftOut() throws IOException {
    pcal("record /study /all.csv").succeeds();
    String recorded = stored();
    save("everything.csv", truth);
    assertThat(pcal("record /study /everything.csv").succeeds().err()).contains("nobody asked for");
    assertThat(stored()).isEqualTo(recorded);
  }

  @Test
  void processesThatRecordAtOnceLoseNothing() throws Exception {
    List<Process> processes = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      save(
          half + ".csv", answers.slice(half * answers.size() / 2, (half + 1) * answers.size() / 2));
      processes.add(Run.start(folder, 256, "record /study /" + half + ".csv"));
    }
    for (Process process : processes) {
      Run.assertSucceeds(process);
    }
    assertThat(pcal("status /study --format json").number("outstanding")).isZero();
  }

  private int firstAsked(String level) {
    return IntStream.range(0, answers.size())
        .filter(row -> answers.column("ask").text(row).equals(level))
        .findFirst()
        .orElseThrow();
  }

  private void recordIsRefused(String content, String... words) throws IOException {
    String before = stored();
    Files.writeString(folder.resolve("bad.csv"), content);
    pcal("record /study /bad.csv").isRefused(words);
    assertThat(stored()).isEqualTo(before);
  }

  private String stored() throws IOException {
    return Files.readString(folder.resolve("study/study.json")).replaceAll("\"events\": .*", "");
  }
}
