package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.io.StudyFolder;

/** Where predictions are ratings, a number typed as a preference may be a value or a position. */
class NumberedPreferencesTest extends Desk {
  private static final String RECORD = "record /study /answers.csv";

  /** The first prediction is 2 and the second 1, so the two readings always disagree. */
  @BeforeEach
  void rate() {
    truth =
        truth
            .with("w1", column(row -> 2))
            .with("w2", column(row -> 1))
            .with("y", column(row -> row % 4));
    truth = truth.with("preference", texts(row -> row % 4 < 2 ? "1" : "2"));
  }

  private List<String> stored() {
    return StudyFolder.at(folder.resolve("study")).read().ledger().entries().stream()
        .filter(entry -> entry.answers().getOrDefault("y", "").startsWith("3"))
        .map(entry -> entry.answers().get("preference"))
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"value, w1", "position, w2"})
  void recordAsksWhichIsMeant(String meaning, String chosen) {
    save("answers.csv", truth);
    truth = truth.with("preference", texts(row -> ""));
    saveData(0);
    pcal("plan /data.csv --study /study --formula y --predictions w1,w2 --label-cost 5 --budget 200 --pilot 40")
        .succeeds();
    pcal(RECORD).isRefused("ambiguous", "--preference-numbers");
    pcal(RECORD + " --preference-numbers " + meaning).succeeds();
    assertThat(stored()).containsExactly(chosen);
    pcal(RECORD).isRefused("ambiguous");
  }

  @Test
  void soDoesAPilotInTheTable() {
    saveData(PILOT);
    String estimate = "estimate /full.csv --formula y --predictions w1,w2";
    save("full.csv", truth);
    pcal(estimate).isRefused("ambiguous");
    pcal(estimate.replace("estimate", "backtest") + " --label-cost 5 --pilot 50 --budget 100")
        .isRefused("ambiguous");
    String plan =
        "plan /data.csv --study /study --formula y --predictions w1,w2 --label-cost 5 --budget 200";
    pcal(plan).isRefused("ambiguous");
    pcal(plan + " --preference-numbers value").succeeds();
    assertThat(stored()).containsExactly("w1");
  }
}
