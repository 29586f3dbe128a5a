package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.ASKED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.assertSame;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.without;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

class LabelledElsewhereTest {
  private static final Items ITEMS = Items.of(3000);
  private static final Analysis ANALYSIS = Analysis.at(0.9);

  /** Labels on 300 rows, and preferences on the first 1,500 where the predictions differ. */
  private static final Table TABLE =
      set(
              set(ITEMS.truth(), "y", i -> i >= 300, ""),
              "preference",
              i -> i >= 1500 || i % 5 == 0,
              "")
          .with("p1", numbers(3000, i -> 0.5))
          .with("p2", numbers(3000, i -> 0.1));

  @Test
  void withoutProbabilitiesTheSharesLeaveOutMootRows() {
    Estimate shares = PCAL.estimate(TABLE, ASKED, ANALYSIS);
    assertSame(shares, PCAL.estimate(TABLE, ASKED, ANALYSIS, "p1", "p2"));
    assertThat(shares.contributions().get("preference")).isPositive();
    assertThat(Requirement.of("x > 0").check(shares).met()).isTrue();
  }

  @Test
  void probabilitiesWeightTheLabels() {
    Table table =
        Table.empty()
            .with("y", new double[] {1, 2, 6, 3, 5, Double.NaN, Double.NaN})
            .with("p", new double[] {1, 0.5, 0.25, 1, 0.5, 0.5, Double.NaN});
    Estimate estimate = PCAL.estimate(table, Model.of("y"), ANALYSIS, "p");
    assertThat(estimate.coefficient("mean").estimate())
        .isCloseTo((1 + 4 + 24 + 3 + 10) / 10.0, within(1e-12));
  }

  @Test
  void onlyADefaultTierIsDroppedWithItsColumn() {
    Table bare = without(TABLE, "preference");
    Estimate expected = PCAL.estimate(bare, ASKED.withTiers("none"), ANALYSIS);
    assertSame(PCAL.estimate(bare, ASKED, ANALYSIS), expected);
    assertThat(PCAL.estimate(bare, ASKED, ANALYSIS).provenance()).containsEntry("tier", "none");
    assertSame(PCAL.estimate(bare, ASKED, ANALYSIS, "p2"), expected);
    assertSame(
        PCAL.estimate(TABLE, ASKED, ANALYSIS.withIgnoredTiers("preference"), "p1", "p2"), expected);
    assertRefused(
        () -> PCAL.estimate(bare, ASKED.withTiers("preference"), ANALYSIS), "answers=derived");
  }

  @Test
  void aJudgeThatSawOnlyDrawnRowsIsNoFreeColumn() {
    Table table =
        Table.empty()
            .with("y", numbers(1200, i -> i % 12 == 0 ? i % 5 % 2 : Double.NaN))
            .with("vote", numbers(1200, i -> i % 6 == 0 ? i % 5 % 2 : Double.NaN))
            .with("free", numbers(1200, i -> i % 7 == 0 ? i % 5 % 2 : Double.NaN))
            .with("p1", numbers(1200, i -> 1 / 6.0))
            .with("p2", numbers(1200, i -> 1 / 12.0));
    Model model = Model.of("y").withScope(Model.Scope.POOL);
    for (Model leaking : List.of(model.withPredictions("vote"), model.withFeatures("free", "v*"))) {
      assertRefused(
          () -> PCAL.estimate(table, leaking, ANALYSIS, "p2"),
          "'vote' is blank",
          "about 83 labels",
          "column(vote, cost=1)");
    }
    Model piloted = model.withPredictions("vote").withPilotProbabilities("p2");
    assertThat(PCAL.study(table, piloted).estimate(0.9).warnings())
        .anyMatch(text -> text.contains("'vote' is blank should have"));
    Model tiered = model.withFeatures("free").withTiers("column(vote, cost=1)");
    assertThat(PCAL.estimate(table, tiered, ANALYSIS, "p1", "p2").coefficient("mean").estimate())
        .isCloseTo(0.4, within(0.02));
  }

  @Test
  void wrongProbabilitiesAreNoticed() {
    assertRefused(() -> PCAL.estimate(TABLE, ASKED, ANALYSIS, "p2"), "one column for each stage");
    assertRefused(() -> PCAL.estimate(TABLE, ASKED, ANALYSIS, "p2", "p1"), "cheapest stage first");
    assertRefused(
        () -> PCAL.estimate(set(TABLE, "p2", i -> i == 2999, "0"), ASKED, ANALYSIS, "p1", "p2"),
        "(0, 1]");
    assertRefused(
        () -> PCAL.estimate(set(TABLE, "p2", i -> i == 4, ""), ASKED, ANALYSIS, "p1", "p2"),
        "'004'",
        "blank");
    assertThat(PCAL.estimate(TABLE, ASKED, ANALYSIS, "p1", "p1").warnings())
        .anyMatch(text -> text.contains("promise about 1500"));
  }
}
