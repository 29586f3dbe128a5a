package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A pipeline's gate: the exit code says whether a whole interval satisfies an inequality. */
class RequireTest extends Desk {
  private static final String GROUPS =
      "estimate /data.csv --formula y --target 'mean(by=g)' --format json";

  /** Each group has 500 values that lie 1 from its mean of 0 or 1, so its interval is ±0.088. */
  @BeforeEach
  void twoGroups() {
    truth =
        truth
            .with("g", texts(row -> row % 2 == 0 ? "<65" : ">=65"))
            .with("y", column(row -> row % 2 + (row % 4 < 2 ? 1 : -1)));
    saveData(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "g[>=65] > 0.9, 0",
    "g[>=65] > 0.92, 3",
    "0.9 <= g[>=65], 0",
    "g[<65] < 0.05, 3",
    "g[>=65] > g[<65], 0",
    "g[>=65] > g[<65] + 0.9, 3",
    "g[>=65] - g[<65] < 0, 3",
    "-0.1 < g[<65] < 0.1, 0",
    "0.1 > g[<65] > -0.05, 3"
  })
  void theWholeIntervalMustSatisfyIt(String requirement, int code) {
    Run run = pcal(GROUPS + " --require '" + requirement + "'");
    assertThat(run.code()).as(run.err()).isEqualTo(code);
    assertThat(run.out()).contains("\"met\": " + (code == 0));
    assertThat(run.err().contains("not met: " + requirement)).isEqualTo(code == 3);
  }

  @Test
  void allMustBeMetByTheIntervalsThatAreShown() {
    String met = GROUPS + " --require 'g[>=65] > 0.905'";
    pcal(met).succeeds();
    assertThat(pcal(met + " --require 'g[<65] > 0'").code()).isEqualTo(3);
    assertThat(pcal(met + " --simultaneous").code()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"g[<65]", "g[<65] = 0", "1 > 0", "g[<65] >", "0 < g[<65] > 1"})
  void whatIsNoInequalityIsBadInput(String requirement) {
    pcal(GROUPS + " --require '" + requirement + "'").isRefused("no inequality");
  }

  @Test
  void soIsAnUnknownName() {
    pcal(GROUPS + " --require 'h > 0'").isRefused("no coefficient 'h'");
  }
}
