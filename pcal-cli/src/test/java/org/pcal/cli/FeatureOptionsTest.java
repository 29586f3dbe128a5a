package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FeatureOptionsTest extends Desk {
  @Test
  void aStudyReadsAPatternsColumnsAndNoticesWhenOneChanges() {
    saveData(PILOT);
    String estimate = "estimate /data.csv --formula y --format json --features ";
    assertThat(pcal(estimate + "'W*'").first("stdError"))
        .isEqualTo(pcal(estimate + "w1,w2").first("stdError"));
    pcal("plan /data.csv --study /s --formula y --features 'w*' --label-cost 1 --budget 20")
        .succeeds();
    change("w2", row -> row == ROWS - 1, "99");
    saveData(PILOT);
    pcal("status /s").isRefused("'w2'");
  }

  @Test
  void freeTextIsTakenAsTextAndIdleSourcesAreNamed() {
    double[] y = truth.numbers("y");
    truth =
        truth
            .with("reply", texts(i -> i % 90 + " years " + (y[i] > mean() ? "is good" : "is bad")))
            .with("same", column(i -> 1));
    change("reply", row -> row == 0, "25 years");
    change("reply", row -> row == 1, "25 YEARS");
    saveData(PILOT);
    String line = "estimate /data.csv --formula y --features reply,same";
    Run text = pcal(line).succeeds();
    assertThat(text.err()).contains("free text", "text(reply)").doesNotContain("was read as");
    assertThat(text.out()).contains("'same' adds nothing to the others");
    Run json = pcal(line.replace("reply", "text(reply)") + " --format json").succeeds();
    assertThat(json.err()).isEmpty();
    assertThat(json.at("sources", 1, "name")).isEqualTo("text(reply)");
    // Knowing a normal outcome's side of its mean removes 2/π of its variance.
    assertThat(json.number("sources", 1, "share")).isBetween(0.4, 0.75);
  }
}
