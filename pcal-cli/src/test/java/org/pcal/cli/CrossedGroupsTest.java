package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups by two columns, and names with a star. */
class CrossedGroupsTest extends Desk {
  private static final String TABLE = "estimate /data.csv --formula y --format json";

  @BeforeEach
  void twoModelsAtTwoSizes() {
    truth =
        truth
            .with("run:model", texts(row -> row % 2 == 0 ? "new" : "old|er"))
            .with("k", texts(row -> row % 4 < 2 ? "10" : "9"))
            .with("cell", texts(row -> "c" + row % 2 + (row % 4 < 2 ? 1 : 0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mean(by=%s)", "quantile(by=%s)", "quantile(0.3, by=%s)"})
  void theyAreTheGroupsOfAPastedColumn(String target) {
    saveData(200);
    String command = TABLE + " --predictions w2 --target '" + target + "'";
    Run pasted = pcal(command.formatted("cell"));
    for (String crossing : List.of("run:model:k", "run:model, k")) {
      Run crossed = pcal(command.formatted(crossing));
      assertThat(IntStream.range(0, 4).mapToObj(j -> crossed.at("coefficients", j, "name")))
          .containsExactly(
              "run:model[new]:k[9]",
              "run:model[new]:k[10]",
              "run:model[old|er]:k[9]",
              "run:model[old|er]:k[10]");
      assertThat(crossed.at("covariance")).isEqualTo(pasted.at("covariance"));
    }
  }

  @Test
  void aStarGivesAContrastForEachValue() {
    truth = truth.with("y", column(row -> (row % 4) * (row % 4) + (row % 8 < 4 ? 1 : -1)));
    saveData(ROWS);
    Run run =
        pcal(
            TABLE
                + " --target 'mean(by=k,run:model)'"
                + " --contrast 'k[*]:run:model[old|er] - k[*]:run:model[new]'");
    assertThat(run.number("coefficients", 4, "estimate")).isCloseTo(9 - 4, within(1e-9));
    assertThat(run.number("coefficients", 5, "estimate")).isCloseTo(1 - 0, within(1e-9));
  }

  @Test
  void aFocusWithAStarSpendsOnItsGroupsAlone() {
    saveData(PILOT);
    pcal("plan /data.csv --study /study --formula y --label-cost 1 --budget 200"
            + " --target 'mean(by=run:model:k)' --focus 'run:model[new]:k[*]'")
        .succeeds();
    var models = read("study/worklist-1.csv").column("run:model");
    assertThat(IntStream.range(0, 200).filter(row -> models.text(row).equals("new")).count())
        .isGreaterThan(150);
  }

  @Test
  void eachColumnMustBeThereFilledAndFree() {
    saveData(PILOT);
    pcal(TABLE + " --target 'mean(by=k:cel)'").isRefused("no column 'cel'", "'cell'");
    pcal(TABLE + " --target 'mean(by=k:y)'").isRefused("'y'");
    change("cell", row -> row == 3, "");
    saveData(PILOT);
    pcal(TABLE + " --target 'mean(by=k:cell)'").isRefused("'cell' is blank in 1 row");
  }
}
