package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Table;

/** An option takes effect, or the command says that it does not. */
class UnusedOptionsTest extends Desk {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plan /data.csv --study /study --formula y --label-cost 1 --budget 90 --level 0.9 | --width",
        "estimate /data.csv --formula y --combine mean | --join",
        "table /data.csv --predictions w1 | --formula"
      })
  void oneThatNeedsAnotherIsRefused(String line, String other) {
    saveData(PILOT);
    pcal(line).isRefused(other);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "estimate /data.csv --formula y | --discard-pilot",
        "estimate /study | --preference-numbers value",
        "plan --study /study --budget 90 | --preference-numbers value",
        "backtest /all.csv --formula y --predictions w1,w2 --label-cost 9 --pilot 50 --budget 90 --reps 1 --methods label-only | --escalate"
      })
  void oneThatAFileOfOptionsMayHoldGetsAWarning(String line, String option) {
    study(PILOT, "");
    save("all.csv", truth);
    assertThat(pcal(line).succeeds().err()).doesNotContain("is not used");
    assertThat(pcal(line + " " + option).succeeds().err())
        .contains(option.split(" ", -1)[0] + " is not used");
  }

  @Test
  void aRepeatedKeyGetsAWarning() {
    saveData(PILOT);
    Run run = pcal(PLAN + " --cap label=5 --cap preference=900 --cap label=40");
    assertThat(run.succeeds().err()).containsOnlyOnce("the later wins").contains("'label=40'");
  }

  /** A size of 1.250 is a thousand times larger if the point groups thousands. */
  @Test
  void readingAStudysTableOtherwiseIsAChangeOfItsCells() {
    save(
        "sizes.csv",
        Table.empty()
            .with("id", texts(row -> "r" + row))
            .with("size", texts(row -> (1 + row % 9) + ".250")));
    pcal("plan /sizes.csv --study /study --formula 'y ~ size' --label-cost 1 --budget 90 --pilot 30 --decimal point")
        .succeeds();
    pcal(ESTIMATE + " --decimal point").isRefused("outstanding");
    pcal(ESTIMATE + " --decimal comma").isRefused("has changed", "column 'size'");
  }

  @Test
  void aFurtherWaveKeepsANewJoinOrRefusesIt() {
    study(PILOT, "");
    save(
        "more.csv",
        Table.empty().with("id", texts(row -> "r" + row)).with("z", column(row -> row % 7)));
    String further = "plan --study /study --budget 200 --join /more.csv --features z";
    pcal(further).isRefused("--join", "--data");
    pcal(further + " --data /data.csv").succeeds();
    answer(2);
    pcal(further).succeeds();
    assertThat(pcal("status /study --format json").number("waves")).isEqualTo(3);
  }

  @Test
  void theNextCommandCanBePasted() {
    saveData(PILOT);
    assertThat(pcal("plan /data.csv --study '/my study' --budget 100" + MODEL).succeeds().err())
        .containsPattern("pcal record ['\"].*my study['\"] FILE");
  }
}
