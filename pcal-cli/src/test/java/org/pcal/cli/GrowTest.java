package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** A stored study starts from picked labels, grows and gains a judge. */
class GrowTest extends Desk {
  @Test
  void aStudyLivesOn() {
    double[] y = truth.numbers("y");
    Table table = truth.with("y", column(row -> y[row] > 7.3 ? y[row] : Double.NaN));
    save("data.csv", table.slice(0, 700));
    save("more.csv", table.with("w3", column(row -> y[row] + row % 3 / 10.0)));
    String advise = "advise /data.csv --budget 500" + MODEL;
    assertThat(pcal(advise + " --convenience-sample").succeeds().err())
        .contains("typical")
        .doesNotContain("random sample");
    pcal(PLAN + " --pilot 50").isRefused("--convenience-sample");
    pcal(PLAN + " --pilot 100 --convenience-sample --scope pool").succeeds();
    answer(1);

    String further = "plan --study /study --format json --data /more.csv ";
    pcal(further + "--budget 600").isRefused("300 new rows", "--grow");
    assertThat(pcal(further + "--grow").number("waves")).isOne();
    assertThat(pcal(ESTIMATE).succeeds().err()).contains("its old 700 rows");
    pcal(further + "--budget 900 --width 0.1").isRefused("--width");
    pcal(further + "--budget 900 --escalate" + MODEL.replace("w1,w2", "w1,w2,w3")).succeeds();
    assertThat(answer(2).at("next")).isEqualTo("estimate");

    Run result = pcal(ESTIMATE + MODEL.replace("w1,w2", "w3"));
    assertThat(result.at("provenance", "rows")).isEqualTo("1000");
    assertThat(result.at("provenance", "predictions").toString()).contains("w1", "w3");
    assertThat(result.first("estimate")).isCloseTo(mean(), within(0.03));
    pcal(ESTIMATE + " --data /data.csv").isRefused("lacks 300 ids", "'r700'");
  }
}
