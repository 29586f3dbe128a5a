package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gets exit 2 and one message, and writes nothing. */
class BadInputTest extends Desk {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--formula 'y ~ xx' | no column 'xx'",
        "--formula 'y ~ ' | formula",
        "--features h | no column 'h'",
        "--formula 'y ~ x + twice' | twice",
        "--budget 5 | budget",
        "--budget -1 | positive",
        "--budget lots | 'lots'",
        "--label-cost 0.5 | cost",
        "--learner liner | Did you mean 'linear'?",
        "--target 'quantile(2)' | quantile(2)",
        "--scope world | population or pool",
        "--pilot 50 | already has a pilot",
        "--cap experts=5 | 'experts'",
        "--cap label=5 --min-labels g=10 | cap",
        "--min-labels g=1 --min-labels x=1 | one column",
        "--bugdet 5 | --bugdet",
        "--format xml | --format",
        "--threads 0 | at least 1",
        "--encoding utf-9 | no encoding 'utf-9'",
        "--separator ;; | one character",
        "--plugin /data.csv | not a whole jar",
        "--plugin /absent.jar | no file",
        "--data /data.csv | for a stored study",
        "@/absent | file of options"
      })
  void options(String options, String message) {
    truth = truth.with("twice", column(row -> 2 * truth.numbers("x")[row]));
    saveData(PILOT);
    planIsRefused(options, message);
  }

  @Test
  void textInANumberColumn() {
    change("w1", row -> row == 500, "about 4");
    saveData(PILOT);
    planIsRefused("", "'w1'", "'about 4' on line 502");
  }

  @Test
  void optionsSavedAsUtf16() throws IOException {
    saveData(PILOT);
    Files.writeString(folder.resolve("model"), "--scope pool", StandardCharsets.UTF_16);
    planIsRefused("@/model", "plain UTF-8");
  }

  @Test
  void aRepeatedId() {
    change("id", row -> row == 500, "r3");
    saveData(PILOT);
    planIsRefused("", "'r3'");
  }

  @Test
  void tooFewLabelsToFit() {
    saveData(2);
    planIsRefused("--formula 'y ~ x + g'", "Too few labels", "there are 2");
  }

  @Test
  void noLabelsAndNoPilot() {
    saveData(0);
    planIsRefused("", "--pilot");
  }

  @Test
  void aPilotWithoutItsPreferences() {
    saveData(PILOT);
    pcal("plan /data.csv --study /study --formula y --predictions w1,w2 --tier preference --label-cost 10 --budget 1000")
        .isRefused("answers=asked", "answers=derived");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "estimat /study | estimate",
        "plan /data.csv --study /study --budget 9 | --formula",
        "plan /data.csv --study /study --formula y | --budget",
        "plan /data.csv --study /study --formula y --budget 9 | --label-cost",
        "plan /absent.csv --study /study --formula y --budget 9 | no such file",
        "plan --study /study --budget 9 | no study in",
        "record /study /data.csv | no study in",
        "status /data.csv | no study in",
        "estimate /study | no study or table",
        "estimate /data.csv --formula y ~ x | Put quotes",
        "estimate /data.csv --formula y --level 95 | such as 0.95",
        "estimate /data.csv --formula y --report /data.csv | must end in .html",
        "estimate /data.csv --formula y --report /absent/page.html | no folder",
        "backtest /data.csv --formula y --pilot 50 --budget 90 --methods pcl | Did you mean",
        "backtest /data.csv --formula y --pilot 50 --budget 90 --label-cost 1 | 900 rows"
      })
  void commands(String line, String message) {
    saveData(PILOT);
    pcal(line).isRefused(message);
    assertThat(folder.toFile().list()).containsExactly("data.csv");
  }

  private void planIsRefused(String options, String... words) {
    pcal(PLAN + " " + options).isRefused(words);
    assertThat(folder.resolve("study")).doesNotExist();
  }
}
