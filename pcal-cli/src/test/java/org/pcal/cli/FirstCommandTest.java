package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.io.StudyFolder;

/** A newcomer names two judges and no tier, and asks for help. */
class FirstCommandTest extends Desk {
  private static final String JUDGES = " /data.csv --formula y --learner linear --format json";
  private static final String LEFT_OUT = "without the paid preference";

  private List<String> stages() {
    return StudyFolder.at(folder.resolve("study")).read().ledger().levels();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0    | plan --study /study --pilot 50 --budget 50 --label-cost 1 | preference(cost=0.1)",
        "0    | plan --study /study --pilot 50 --budget 150 --label-cost price | preference(cost=0.05)",
        "100  | plan --study /study --budget 500 --label-cost 10 | preference(answers=derived)",
        "100  | advise --budget 500 --label-cost 10 | preference(answers=derived)",
        "1000 | backtest --pilot 50 --budget 50 --reps 2 --label-cost 1 | preference(cost=0.1)"
      })
  void goesOnWithoutADefaultTierThatCannotApply(int labels, String command, String remedy) {
    truth = truth.with("price", column(row -> row % 2 == 0 ? 0.5 : 3));
    saveData(labels);
    String line = command + JUDGES + " --predictions w1,w2";
    Run run = pcal(line);
    assertThat(run.succeeds().err()).contains(LEFT_OUT, "--tier '" + remedy + "'");
    if (command.startsWith("plan")) {
      assertThat(stages()).containsExactly("label");
    } else {
      assertThat(run.at("provenance", "tier")).isEqualTo("none");
    }
    assertThat(pcal(line.replace("/study", "/other") + " --tier '" + remedy + "'").succeeds().err())
        .doesNotContain(LEFT_OUT);
  }

  @Test
  void keepsADefaultTierThatCanApplyAndRefusesANamedOneThatCannot() {
    saveData(0);
    String plan = "plan --study /study --pilot 20 --budget 200 --predictions w1,w2" + JUDGES;
    pcal(plan + " --label-cost 1 --tier preference").isRefused("label cost");
    pcal(plan + " --label-cost 10").succeeds();
    assertThat(stages()).containsExactly("preference", "label");
  }

  @Test
  void aJudgeMayHaveANameThatAPreferenceCannotUse() {
    truth = truth.with("neither", truth.column("w2"));
    saveData(PILOT);
    assertThat(pcal("estimate --predictions w1,neither" + JUDGES).succeeds().err())
        .contains(LEFT_OUT);
    pcal("estimate --predictions w1,absent" + JUDGES).isRefused("no column 'absent'");
  }

  @Test
  void shortHelpListsWhatMostUsersNeedAndFullHelpTheRestToo() {
    Run brief = pcal("plan -h");
    List<String> all = pcal("plan --help").flags();
    assertThat(brief.flags())
        .contains("--study", "--formula", "--budget")
        .doesNotContain("--optimizer")
        .hasSizeLessThan(all.size() / 2);
    assertThat(all).startsWith(brief.flags().toArray(String[]::new)).contains("--optimizer");
    assertThat(brief.out())
        .contains("--help for " + (all.size() - brief.flags().size()) + " further");
  }
}
