package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Raters are named when answers go in, and every answer comes out again. */
class AnswersCommandTest extends Desk {
  private static final String DERIVED = ", answers=derived";

  @Test
  void whatComesOutIsWhatWentInAndGivesTheStudysEstimate() throws IOException {
    saveData(PILOT);
    pcal(PLAN).succeeds();
    Table ann = fillIn("study/worklist-1.csv");
    int[] labelled =
        IntStream.range(0, ann.size()).filter(i -> !ann.column("y").isBlank(i)).limit(20).toArray();
    Table twice = ann.select(labelled);
    save("ann.csv", ann);
    save(
        "bob.csv",
        twice
            .with("y", Arrays.stream(twice.numbers("y")).map(y -> y + 1).toArray())
            .with("who", IntStream.range(0, 20).mapToObj(i -> "007").toArray(String[]::new))
            .with("note", IntStream.range(0, 20).mapToObj(i -> "=hard").toArray(String[]::new)));
    pcal("record /study /ann.csv --rater ann").succeeds();
    pcal("record /study /bob.csv --rater-column whom").isRefused("whom");
    Run status = pcal("record /study /bob.csv --rater-column who --format json");
    assertThat(status.at("raters", 2, "name")).isEqualTo("007");
    assertThat(status.number("raters", 2, "lean")).isCloseTo(1, within(1e-9));
    pcal("plan --study /study --budget 300").succeeds();
    answer(2);

    String each = pcal("answers /study").succeeds().out();
    assertThat(each).startsWith("id,column,value,rater,time,wave,probability,note");
    assertThat(each.lines().filter(line -> line.contains(",007,")))
        .hasSize(20)
        .allSatisfy(
            line -> {
              String[] cells = line.split(",", -1);
              assertThat(Instant.parse(cells[4])).isBefore(Instant.now());
              assertThat(cells[5]).isEqualTo("1");
              assertThat(cells[7]).isEqualTo("'=hard");
            });
    Run json = pcal("answers /study --format json");
    assertThat(json.number("answers", 0, "wave")).isZero();
    assertThat(json.out()).contains("\"rater\": \"007\"");

    Files.writeString(folder.resolve("all.csv"), pcal("answers /study --combined").out());
    Run study = pcal(ESTIMATE);
    Run table =
        pcal(
            "estimate /all.csv --format json --probabilities probability_preference,probability"
                + MODEL);
    for (String key : new String[] {"estimate", "lower", "upper"}) {
      assertThat(table.first(key)).isCloseTo(study.first(key), within(1e-9));
    }
    assertThat(study.err()).contains("'007' rates 'y' 1 higher", "for these raters");
    assertThat(pcal(ESTIMATE + " --combine majority").first("estimate"))
        .isNotEqualTo(study.first("estimate"));
  }

  @Test
  void aHalfDoneWorklistGivesTheStudysEstimateOrSaysWhichItGives() throws IOException {
    double[] y = truth.numbers("y");
    double[] w1 = truth.numbers("w1");
    double[] w2 = truth.numbers("w2");
    truth =
        truth.with(
            "preference",
            texts(
                i ->
                    i >= PILOT
                        ? ""
                        : Math.abs(y[i] - w1[i]) <= Math.abs(y[i] - w2[i]) ? "w1" : "w2"));
    saveData(PILOT);
    pcal(PLAN.replace(DERIVED, "")).succeeds();
    Table filled = fillIn("study/worklist-1.csv");
    int half = filled.size() / 2;
    save("half.csv", filled.slice(0, half));
    pcal("record /study /half.csv").succeeds();
    assertCombinedGivesTheEstimate("probability_preference,probability", "");

    save("labels.csv", filled.with("preference", new String[filled.size()]));
    pcal("record /study /labels.csv").succeeds();
    assertCombinedGivesTheEstimate("probability", " --ignore-tier preference");

    answer(1);
    pcal("plan --study /study --budget 600").succeeds();
    Table second = fillIn("study/worklist-2.csv");
    save("second.csv", second.slice(0, second.size() / 2));
    pcal("record /study /second.csv").succeeds();
    assertCombinedGivesTheEstimate("probability_preference,probability", "");
  }

  private void assertCombinedGivesTheEstimate(String columns, String ignoring) throws IOException {
    Run combined = pcal("answers /study --combined").succeeds();
    assertThat(
            combined
                .err()
                .replaceAll("\\s+", " ")
                .contains("--probabilities " + columns + ignoring))
        .isEqualTo(!ignoring.isEmpty());
    Files.writeString(folder.resolve("all.csv"), combined.out());
    Run study = pcal(ESTIMATE + " --adjust-non-response" + ignoring);
    Run table =
        pcal("estimate /all.csv --format json --probabilities "
                + columns
                + ignoring
                + MODEL.replace(DERIVED, ""))
            .succeeds();
    for (String key : new String[] {"estimate", "lower", "upper"}) {
      assertThat(table.first(key)).isCloseTo(study.first(key), within(1e-9));
    }
  }

  @Test
  void theCombinedTableNamesItsProbabilitiesIfTheTableHasItsOwn() {
    truth = truth.with("probability", column(row -> 0.5));
    saveData(PILOT);
    pcal("plan /data.csv --study /study --formula y --learner none --label-cost 1 --budget 20")
        .succeeds();
    answer(1);
    Run combined = pcal("answers /study --combined").succeeds();
    assertThat(combined.out().lines().findFirst().orElseThrow())
        .endsWith(",probability,probability_");
    assertThat(combined.err()).contains("'probability_'", "--probabilities");
  }
}
