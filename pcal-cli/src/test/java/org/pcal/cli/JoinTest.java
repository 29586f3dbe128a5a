package org.pcal.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that come in several files, from several raters, or with keys of several columns. */
class JoinTest {
  private static final String MODEL = " --formula human --predictions judge --format json";

  @TempDir Path folder;

  @Test
  void goesFromAnInspectLogAndLabelsToTheIntervalOfTheWholeTable() throws IOException {
    saveLog("log.json", 1);
    save("labels.csv", "human,id", 60, i -> human(5 * (59 - i)) + "," + 5 * (59 - i));
    save(
        "whole.csv",
        "id,judge,human",
        300,
        i -> i + "," + judge(i) + "," + (i % 5 == 0 ? human(i) : ""));
    Run joined = pcal("estimate /log.json --join /labels.csv" + MODEL);
    assertThat(joined.at("coefficients"))
        .isEqualTo(pcal("estimate /whole.csv" + MODEL).at("coefficients"));
    assertThat(joined.err())
        .contains("60 of the table's 300 rows matched")
        .doesNotContain("warning: Joined");
    assertThat(joined.at("warnings").toString()).doesNotContain("Joined");
  }

  @Test
  void warnsOfAJoinOnlyIfAnswersOrPredictionsGoMissing() throws IOException {
    save("items.csv", "id,human", 100, i -> i + "," + (i % 2 == 0 ? human(i) : ""));
    String estimate = "estimate /items.csv --join /judge.csv" + MODEL;
    save("judge.csv", "id,judge", 100, i -> i + "," + judge(i));
    assertThat(pcal(estimate).at("warnings").toString()).doesNotContain("Joined");
    save("judge.csv", "id,judge", 90, i -> i + "," + judge(i));
    assertThat(pcal(estimate).at("warnings").toString())
        .contains("90 of the table's 100", "no 'judge'");
    save("judge.csv", "id,judge", 103, i -> i + "," + judge(i));
    assertThat(pcal(estimate).at("warnings").toString()).contains("Left out 3 rows", "'100'");
    save("worklist.csv", "id,judge,human", 40, i -> i + "," + judge(i) + "," + human(i));
    save("items.csv", "id,judge", 100, i -> i + "," + judge(i));
    assertThat(pcal("estimate /items.csv --join /worklist.csv" + MODEL).at("warnings").toString())
        .doesNotContain("Joined");
  }

  @Test
  void aSharedKeyStandsInForAnItemsClusterOnlyIfItKeepsTheItemTogether() throws IOException {
    saveLog("epochs.json", 2);
    String estimate = "estimate /epochs.json --formula judge --id id,epoch --same id,epoch";
    assertThat(pcal(estimate).succeeds().err()).contains("repeat an item", "--cluster id");
    assertThat(pcal(estimate + " --cluster id").succeeds().err()).doesNotContain("repeat an item");
  }

  @Test
  void refusesKeysThatAreAmbiguous() throws IOException {
    saveLog("log.json", 1);
    saveLog("epochs.json", 2);
    save("labels.csv", "id,epoch,human", 60, i -> i + ",2," + human(i));
    pcal("estimate /epochs.json --join /labels.csv --cluster id" + MODEL)
        .isRefused("several rows of the table", "--on id,epoch");
    assertThat(
            pcal("estimate /epochs.json --join /labels.csv --on id,epoch --cluster id" + MODEL)
                .succeeds()
                .err())
        .contains("60 of the table's 600 rows");
    save("twice.csv", "id,human", 60, i -> i / 2 + "," + i % 2);
    pcal("estimate /log.json --join /twice.csv" + MODEL)
        .isRefused("'0'", "differ in 'human'", "--combine");
    save("floats.csv", "id,human", 60, i -> i + (i == 7 ? ".0,1" : ",0"));
    pcal("estimate /log.json --join /floats.csv" + MODEL).isRefused("'7.0'", "'7'");
    save("others.csv", "id,human", 60, i -> "q" + i + ",1");
    pcal("estimate /log.json --join /others.csv" + MODEL).isRefused("No row", "'q0'");
    pcal("estimate /log.json --join /labels.csv --on id=item" + MODEL)
        .isRefused("labels.csv", "'item'");
  }

  @Test
  void keepsBothColumnsOfOneNameAndNeverPicksBetweenThem() throws IOException {
    save("a.csv", "doc,score", 10, i -> i + ",1");
    save("b.csv", "key,score", 12, i -> (11 - i) + "," + (11 - i));
    Run second = pcal("estimate /a.csv --join /b.csv --on doc=key --formula score_2 --format json");
    assertThat(second.first("estimate")).isCloseTo(4.5, within(1e-12));
    assertThat(second.err()).contains("Left out 2 rows");
    pcal("estimate /a.csv --join /b.csv --on doc=key --formula score")
        .isRefused("both have", "score_2");
  }

  @Test
  void takesOneColumnFromSeveralFiles() throws IOException {
    save("items.csv", "id,y", 20, i -> i + "," + (i < 4 ? i : ""));
    save("a.csv", "id,y", 4, i -> (i + 3) + "," + (i + 3));
    save("b.csv", "id,y", 4, i -> (i + 7) + "," + (i + 7));
    assertThat(
            pcal("estimate /items.csv --join /a.csv --join /b.csv --formula y --format json")
                .first("estimate"))
        .isCloseTo(5, within(1e-12));
  }

  /**
   * The ratings and both alphas are from Krippendorff (2011), Computing Krippendorff's
   * Alpha-Reliability.
   */
  @Test
  void combinesRatersAndGivesKrippendorffsAlpha() throws IOException {
    List<String> raters = List.of("123321412...", "1233224125.3", ".3332342251.", "12332441251.");
    save("items.csv", "id,x", 12, i -> i + ",0");
    save(
        "ratings.csv",
        "id,rater,y",
        48,
        i -> i % 12 + "," + i / 12 + "," + raters.get(i / 12).charAt(i % 12));
    String table = "table /items.csv --join /ratings.csv --formula y --format csv --combine ";
    Run mean = pcal(table + "mean").succeeds();
    assertThat(mean.err()).contains("11 rows", "agree fully in 8", "(interval) is 0.85");
    assertThat(mean.out()).contains("\n1,0,\"0; 1; 2; 3\",2.25\n", ",2.5\n");
    Run majority = pcal(table + "majority").succeeds();
    assertThat(majority.err()).contains("(nominal) is 0.74", "1 tie");
    assertThat(majority.out()).contains("\n1,0,\"0; 1; 2; 3\",2\n");
  }

  @Test
  void breaksTiesEvenly() throws IOException {
    save("items.csv", "id,x", 20_000, i -> i + ",0");
    save("votes.csv", "id,y", 40_000, i -> i / 2 + "," + i % 2);
    assertThat(
            pcal("estimate /items.csv --join /votes.csv --combine majority --formula y --format json")
                .first("estimate"))
        .isCloseTo(0.5, within(3 * 0.5 / Math.sqrt(20_000)));
  }

  @Test
  void aStudyRemembersItsJoinAndRecordsSeveralRaters() throws IOException {
    Files.createDirectory(folder.resolve("old"));
    saveLog("old/log.json", 1);
    save("old/pilot.csv", "id,human", 60, i -> 5 * i + "," + human(5 * i));
    pcal("plan /old/log.json --join /old/pilot.csv --study /old/study --label-cost 1 --budget 40"
            + MODEL)
        .succeeds();
    Files.move(folder.resolve("old"), folder.resolve("new"));
    List<String> ids = asked("new/study");
    save(
        "raters.csv", "id,human", 3 * ids.size(), i -> ids.get(i / 3) + "," + (i % 3 == 0 ? 0 : 1));
    pcal("record /new/study /raters.csv").isRefused("--combine");
    Run recorded = pcal("record /new/study /raters.csv --combine majority").succeeds();
    assertThat(recorded.err()).contains("in " + ids.size() + " rows", "Krippendorff");
    save("ones.csv", "id,human", ids.size(), i -> ids.get(i) + ",1");
    pcal("record /new/study /ones.csv").succeeds();
    pcal("record /new/study /raters.csv --combine mean").isRefused("from '1' to '0.666");
    save("new/pilot.csv", "id,human", 60, i -> 5 * i + "," + (1 - human(5 * i)));
    pcal("estimate /new/study").isRefused("changed");
  }

  @Test
  void takesRepeatedIdsAsSamplesOfOneItem() throws IOException {
    save("epochs.csv", "id,epoch,y", 90, i -> i / 3 + "," + i % 3 + "," + i / 3 % 2);
    pcal("estimate /epochs.csv --formula y").isRefused("line 3", "--id id,epoch", "--cluster id");
    // Thirty items at 0 or 1 in equal numbers: the standard error is 0.5/√29.
    assertThat(
            pcal("estimate /epochs.csv --formula y --cluster id --format json").first("stdError"))
        .isCloseTo(0.5 / Math.sqrt(29), within(1e-9));
  }

  @Test
  void runsAStudyOnAKeyOfSeveralColumns() throws IOException {
    save(
        "data.csv",
        "id,epoch,note,w,y",
        400,
        i ->
            i / 2
                + ","
                + i % 2
                + (i % 2 == 0 ? ",None," : ",\"1,5\",")
                + i % 7
                + ","
                + (i < 60 ? i % 7 + i % 3 : ""));
    pcal("plan /data.csv --study /study --id id,epoch --formula y --predictions w --label-cost 1 --budget 40")
        .succeeds();
    assertThat(Files.readString(folder.resolve("study/worklist-1.csv")))
        .startsWith("\"id,epoch\",")
        .contains(",None,", ",\"1,5\",");
    List<String> keys = asked("study");
    save("answers.csv", "id,epoch,y", keys.size(), i -> keys.get(i).replace('|', ',') + ",3");
    assertThat(pcal("record /study /answers.csv").succeeds().err())
        .contains("Next: run pcal estimate");
  }

  @Test
  void namesTheLineOfABlankAndTheSpellingsThatCountTwice() throws IOException {
    save("blank.csv", "id,x,y", 40_000, i -> i + "," + (i == 39_000 ? "" : i % 9) + "," + i % 4);
    pcal("estimate /blank.csv --formula 'y ~ x'").isRefused("'x' is blank", "line 39002");
    pcal("estimate /blank.csv --formula y --cluster x").isRefused("line 39002");
    save("na.csv", "region,y", 40, i -> (i % 2 == 0 ? "EU," : "NA,") + i % 3);
    pcal("estimate /na.csv --formula y --target 'mean(by=region)'")
        .isRefused("'NA'", "--text region", "line 3");
    save("sites.csv", "site,y", 80, i -> (i == 0 ? "S" : "s") + i % 20 + "," + i % 3);
    assertThat(pcal("estimate /sites.csv --formula y --cluster site").succeeds().err())
        .contains("'S0' and 's0' in 'site' count as two");
  }

  @Test
  void takesABarInAKeyForText() throws IOException {
    save("a.csv", "id,part,y", 10, i -> (i == 0 ? "v|1.1" : "r" + i) + ",a," + i);
    save("b.csv", "id,part,w", 10, i -> (i == 0 ? "v|1.10" : "r" + i) + ",a," + i);
    pcal("table /a.csv --join /b.csv --on id").succeeds();
    pcal("table /a.csv --join /b.csv --on id,part").succeeds();
    save("c.csv", "id,part,w", 10, i -> (i == 0 ? "V|1.1" : "r" + i) + ",a," + i);
    pcal("table /a.csv --join /c.csv --on id,part").isRefused("spell them alike");
  }

  @Test
  void leavesAJoinedFileItsOwnNames() throws IOException {
    save("a.csv", "id,score", 10, i -> i + ",1");
    save("b.csv", "id,score,score_2", 10, i -> i + ",2," + i);
    assertThat(
            pcal("estimate /a.csv --join /b.csv --formula score_2 --format json").first("estimate"))
        .isCloseTo(4.5, within(1e-12));
  }

  @Test
  void citesAJoinedFileOnAPageWithoutItsFolder() throws IOException {
    Files.createDirectory(folder.resolve("log"));
    saveLog("log/log.json", 1);
    save("labels.csv", "id,human", 60, i -> (250 + i) + "," + human(i));
    pcal("estimate /log/log.json --join /labels.csv --report /page.html" + MODEL).succeeds();
    assertThat(Files.readString(folder.resolve("page.html")))
        .contains("Joined labels.csv", ">labels.csv (")
        .doesNotContain(folder.toString());
  }

  @Test
  void showsHowAFileIsRead() throws IOException {
    save(
        "data.csv",
        "id;price;note",
        6,
        i -> "00" + i + ";" + (i == 2 ? "NA" : i + ",5") + ";" + (i == 4 ? "=1+1" : i));
    Run summary = pcal("table /data.csv --format json");
    assertThat(summary.at("rows")).isEqualTo(6L);
    assertThat(summary.at("columns", 1, "type")).isEqualTo("number");
    assertThat(summary.at("columns", 1, "blanks")).isEqualTo(1L);
    assertThat(pcal("table /data.csv").out()).contains("format: csv", "'=1+1' on line 6");
    assertThat(pcal("table /data.csv --format csv").out())
        .isEqualTo(
            "id,price,note\n000,0.5,0\n001,1.5,1\n002,,2\n003,3.5,3\n004,4.5,'=1+1\n005,5.5,5\n");
  }

  private static int judge(int id) {
    return id % 3 == 0 ? 0 : 1;
  }

  private static int human(int id) {
    return id % 7 == 0 ? 1 - judge(id) : judge(id);
  }

  private List<String> asked(String study) throws IOException {
    return Files.readAllLines(folder.resolve(study).resolve("worklist-1.csv")).stream()
        .skip(1)
        .map(line -> line.substring(0, line.indexOf(',')))
        .toList();
  }

  private void saveLog(String name, int epochs) throws IOException {
    Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 300 * epochs)
            .mapToObj(
                i ->
                    "{\"id\": %s, \"epoch\": %s, \"scores\": {\"judge\": {\"value\": \"%s\"}}}"
                        .formatted(i % 300, i / 300 + 1, "IC".charAt(judge(i % 300))))
            .collect(
                joining(
                    ",", "{\"version\": 2, \"eval\": {\"task\": \"t\"}, \"samples\": [", "]}")));
  }

  private void save(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    Files.writeString(
        folder.resolve(name),
        IntStream.range(0, rows).mapToObj(row).collect(joining("\n", header + "\n", "\n")));
  }

  private Run pcal(String line) {
    return Run.in(folder, line);
  }
}
