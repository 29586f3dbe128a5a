package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.ASKED;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.assertSame;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.shuffled;
import static org.pcal.core.Items.where;
import static org.pcal.core.Items.without;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.internal.ledger.Ledgers;

class StudyTest {
  private static final Items ITEMS = Items.of(4000);
  private static final Table TABLE = ITEMS.withPilot(200);

  @Test
  void aWaveSpendsItsBudgetAndBeatsLabelsAlone() {
    Study study = PCAL.study(TABLE, DERIVED).plan(Budget.of(3000));
    Table worklist = study.worklist(1);
    double price =
        10.0 * where(worklist, "ask", "label").size() + where(worklist, "ask", "preference").size();
    assertThat(study.status().spent()).isEqualTo(price).isBetween(2990.0, 3000.0);
    assertThat(worklist.names())
        .containsExactly("id", "ask", "x", "g", "w1", "w2", "w3", "fill_in", "preference", "y");
    assertThat(cells(worklist, "y")).containsOnly("");
    assertThat(cells(worklist, "id")).doesNotContainAnyElementsOf(cells(TABLE.slice(0, 200), "id"));

    Estimate estimate = ITEMS.answer(study).estimate(0.9);
    Coefficient slope = estimate.coefficient("x");
    Estimate plain = ITEMS.run(TABLE, ASKED.withTiers("none").withLearner("none"), 3000);
    assertThat(slope.estimate()).isCloseTo(2, within(3 * slope.stdError()));
    assertThat(slope.stdError()).isLessThan(0.8 * plain.coefficient("x").stdError());
    assertThat(estimate.contributions()).containsOnlyKeys("predictions", "preference");
    assertThat(estimate.provenance()).contains(entry("target", "ols"), entry("pilot", "200"));
  }

  @Test
  void answersThatWereNotBoughtChangeNothing() {
    Model model = ASKED.withTiers("column(w3, cost=0.5)", "preference(cost=1)");
    Table nonsense =
        set(set(TABLE, "w3", i -> i >= 200, "nonsense"), "preference", i -> i >= 200, "?");
    Study planned = PCAL.study(nonsense, model).plan(Budget.of(3000));
    assertThat(planned.warnings())
        .anyMatch(text -> text.contains("'w3' in 3800 rows outside the pilot"));
    assertThat(cells(planned.worklist(1), "w3")).containsOnly("");
    Study answered = ITEMS.answer(planned);
    List<Coefficient> expected = ITEMS.run(TABLE, model, 3000).coefficients();
    assertThat(answered.estimate(0.9).coefficients()).isEqualTo(expected);
    Table overwritten = set(nonsense, "y", i -> true, "1e9");
    assertThat(PCAL.resume(overwritten, model, answered.ledger()).estimate(0.9).coefficients())
        .isEqualTo(expected);
  }

  @Test
  void neitherThreadsNorRowOrderMatter() {
    Items items = Items.of(70_000);
    double[] w2 = items.truth().numbers("w2");
    Table table =
        items.withPilot(200).with("w2", numbers(w2.length, i -> i % 9 == 0 ? Double.NaN : w2[i]));
    Model model = DERIVED.withFeatures("g");
    Study one = items.answer(PCAL.withThreads(1).study(table, model).plan(Budget.of(3000)));
    Study three = items.answer(PCAL.withThreads(3).study(table, model).plan(Budget.of(3000)));
    Study mixed = items.answer(PCAL.study(shuffled(table), model).plan(Budget.of(3000)));
    assertThat(three.ledger()).isEqualTo(one.ledger());
    assertThat(three.estimate(0.9).coefficients()).isEqualTo(one.estimate(0.9).coefficients());
    assertThat(cells(mixed.worklist(1), "id")).isEqualTo(cells(one.worklist(1), "id"));
    assertThat(cells(mixed.worklist(1), "ask")).isEqualTo(cells(one.worklist(1), "ask"));
    assertSame(mixed.estimate(0.9), one.estimate(0.9));
  }

  @Test
  void wavesFromNothingBuyNothingTwice() {
    Study study =
        PCAL.study(without(ITEMS.withPilot(0), "y"), ASKED).plan(Budget.of(2500).withPilot(100));
    assertThat(cells(study.worklist(1), "ask")).hasSize(100).containsOnly("label");
    assertThat(study.status().remaining()).isEqualTo(1500);
    Study waiting = study;
    assertRefused(() -> waiting.plan(Budget.remaining()), "100 rows are outstanding");
    study = ITEMS.answer(ITEMS.answer(study).plan(Budget.remaining()));
    study = ITEMS.answer(study.plan(Budget.of(2000)));
    assertThat(study.ledger().waves().get(2).spend()).isBetween(1990.0, 2000.0);
    assertThat(study.status().budget()).isEqualTo(4500);
    assertThat(study.status().outstanding()).isZero();

    List<String> bought = new ArrayList<>();
    double price = 0;
    for (int wave = 1; wave <= 3; wave++) {
      Table list = ITEMS.fill(study.worklist(wave));
      for (int i = 0; i < list.size(); i++) {
        if (!list.column("preference").isBlank(i)) {
          bought.add(list.column("id").text(i) + " preference");
          price += 1;
        }
        if (!list.column("y").isBlank(i)) {
          bought.add(list.column("id").text(i) + " y");
          price += list.column("w1").text(i).equals(list.column("w2").text(i)) ? 10 : 9;
        }
      }
    }
    assertThat(bought).doesNotHaveDuplicates();
    assertThat(study.status().spent()).isEqualTo(price);
    Coefficient slope = study.estimate(0.9).coefficient("x");
    assertThat(slope.estimate()).isCloseTo(2, within(3 * slope.stdError()));
  }

  @Test
  void aLargeBudgetLabelsEverythingAndSaysSo() {
    Items few = Items.of(300);
    Study study = PCAL.study(few.withPilot(50), DERIVED).plan(Budget.of(1e6));
    assertThat(study.warnings()).anyMatch(text -> text.contains("every row is labelled"));
    assertThat(study.status().spent()).isEqualTo(2500);
    assertSame(
        few.answer(study).estimate(0.9), PCAL.estimate(few.truth(), DERIVED, Analysis.at(0.9)));
    assertRefused(() -> study.plan(Budget.of(10)), "nothing is left");
    assertThat(PCAL.study(few.withPilot(0), DERIVED).plan(Budget.of(1e6)).worklist(1).size())
        .isEqualTo(300);
  }

  @Test
  void limitsAreKept() {
    Budget budget =
        Budget.of(3000)
            .withCap("label", 220)
            .withTierBudget("preference", 500)
            .withLeastLabels("g", 30);
    Table worklist = PCAL.study(TABLE, DERIVED).plan(budget).worklist(1);
    Table labels = where(worklist, "ask", "label");
    assertThat(labels.size()).isBetween(150, 220);
    assertThat(where(worklist, "ask", "preference").size()).isLessThanOrEqualTo(500);
    assertThat(where(labels, "g", "rare").size()).isGreaterThanOrEqualTo(30);
    assertRefused(
        () -> PCAL.study(TABLE, DERIVED).plan(Budget.of(100).withCap("lable", 1)),
        "Did you mean 'label'");
  }

  @Test
  void pricesMayDifferByRow() {
    Table priced = TABLE.with("fee", numbers(4000, i -> 5 + i % 3 * 10));
    Study study =
        PCAL.study(priced, ASKED.withTiers("none").withLabelCost("fee")).plan(Budget.of(2000));
    assertThat(Arrays.stream(study.worklist(1).numbers("fee")).sum())
        .isEqualTo(study.status().spent())
        .isBetween(1975.0, 2000.0);
  }

  @Test
  void aLedgerResumesOnlyItsOwnStudy() {
    Study study = ITEMS.answer(PCAL.study(TABLE, DERIVED).plan(Budget.of(2000)));
    Ledger ledger = study.ledger();
    Model stored = Model.fromSettings(DERIVED.settings());
    assertSame(PCAL.resume(shuffled(TABLE), stored, ledger).estimate(0.9), study.estimate(0.9));
    Model other = stored.withFormula("y").withTarget("quantile(0.5)");
    Coefficient median = PCAL.resume(TABLE, other, ledger).estimate(0.9).coefficients().get(0);
    assertThat(median.estimate()).isCloseTo(1, within(3 * median.stdError()));
    assertRefused(() -> PCAL.resume(TABLE.slice(1, 4000), stored, ledger), "original table");
    assertRefused(() -> PCAL.resume(TABLE, stored.withSeed(2), ledger), "seed");
    assertRefused(() -> PCAL.resume(TABLE, stored.withTiers("none"), ledger), "levels");
    assertRefused(
        () -> PCAL.resume(TABLE, stored.withFormula("w3 ~ x"), ledger), "answers for 'y'");
    List<Ledger.Entry> twice = List.of(ledger.entries().get(0), ledger.entries().get(0));
    assertRefused(() -> Ledgers.with(ledger, ledger.waves(), twice, List.of()), "damaged", "twice");
    Ledger.Entry undrawn = new Ledger.Entry("001", false, List.of(2), List.of(0.5, 0.0), Map.of());
    assertRefused(
        () -> Ledgers.with(ledger, ledger.waves(), List.of(undrawn), List.of()), "probability");
  }

  @Test
  void anIgnoredTiersAnswersDoNotMatter() {
    Study planned = PCAL.study(TABLE, DERIVED).plan(Budget.of(3000));
    Table filled = ITEMS.fill(planned.worklist(1));
    Table wrong = set(filled, "preference", i -> !filled.column("preference").isBlank(i), "w1");
    Analysis ignoring = Analysis.at(0.9).withIgnoredTiers("preference");
    Estimate expected = planned.record(filled).estimate(ignoring);
    assertThat(planned.record(wrong).estimate(ignoring).coefficients())
        .isEqualTo(expected.coefficients());
    assertThat(planned.record(where(filled, "ask", "label")).estimate(ignoring).coefficients())
        .isEqualTo(expected.coefficients());
    assertThat(expected.contributions()).containsOnlyKeys("predictions");
    assertRefused(
        () -> planned.estimate(Analysis.at(0.9).withIgnoredTiers("label")), "cannot be ignored");
  }

  @Test
  void thePapersEstimatorDiscardsThePilot() {
    Study study =
        ITEMS.answer(
            PCAL.study(TABLE, DERIVED.withEstimator("paper(floor=0.01)")).plan(Budget.of(4000)));
    Estimate estimate = study.estimate(0.9);
    assertThat(estimate.labels()).isEqualTo(where(study.worklist(1), "ask", "label").size());
    assertThat(estimate.provenance()).containsEntry("discard-pilot", "true");
  }

  @Test
  void rowNumbersServeAsIdsAndClashingNamesGiveWay() {
    Table table = without(TABLE, "id").with("ask", TABLE.column("id"));
    Table worklist = PCAL.study(table, DERIVED).plan(Budget.of(100)).worklist(1);
    assertThat(cells(worklist, "ask")).isSubsetOf("label", "preference");
    assertThat(worklist.numbers("id")[0]).isEqualTo(worklist.numbers("ask_")[0] + 1);
  }
}
