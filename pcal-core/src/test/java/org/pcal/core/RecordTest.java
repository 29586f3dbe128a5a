package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.ASKED;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.assertSame;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.shuffled;
import static org.pcal.core.Items.where;
import static org.pcal.core.Items.without;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.internal.study.StudyState;
import org.pcal.core.internal.study.TableAnswers;

class RecordTest {
  private static final Items ITEMS = Items.of(3000);
  private static final Study PLANNED =
      PCAL.study(ITEMS.withPilot(200), ASKED).plan(Budget.of(2000));
  private static final Table FILLED = ITEMS.fill(PLANNED.worklist(1));
  private static final Table LABELS = where(FILLED, "ask", "label");
  private static final Study DONE = PLANNED.record(FILLED);

  private static Table answer(String id, String y) {
    return Table.empty().with("id", new String[] {id}).with("y", new String[] {y});
  }

  @Test
  void answersMayComeInPartsInAnyOrderAndTwice() {
    Table mixed = shuffled(FILLED);
    Study part = PLANNED.record(mixed.slice(0, 50));
    assertThat(part.status().outstanding())
        .isEqualTo(FILLED.size() - 50)
        .isEqualTo(part.outstanding().size());
    Study whole = part.record(without(mixed, "y"), without(mixed, "preference"), FILLED);
    assertThat(whole.ledger()).isEqualTo(DONE.ledger());
    assertThat(whole.warnings()).isEmpty();
    assertThat(DONE.record(PLANNED.worklist(1)).ledger()).isEqualTo(DONE.ledger());
  }

  @Test
  void aCorrectionNeedsTheFlagAndKeepsTheOldValue() {
    String id = LABELS.column("id").text(0);
    String old = LABELS.column("y").text(0);
    assertRefused(() -> DONE.record(answer(id, "3.50")), id, old, "'3.5'", "correction");
    Study corrected = DONE.correct(answer(id, "3.50"));
    assertThat(corrected.ledger().corrections())
        .containsExactly(new Ledger.Correction(id, "y", old, "3.5"));
    assertThat(corrected.record(answer(id, " 35e-1")).ledger()).isEqualTo(corrected.ledger());
    assertThat(corrected.estimate(0.9).coefficients())
        .isNotEqualTo(DONE.estimate(0.9).coefficients());
    assertRefused(() -> DONE.correct(answer(id, "1"), answer(id, "2")), "both '1' and '2'");
  }

  @Test
  void unaskedAnswersAreLeftOut() {
    Study everything = PLANNED.record(ITEMS.truth());
    assertThat(everything.warnings()).singleElement().asString().contains("nobody asked for");
    assertThat(everything.estimate(0.9).coefficients())
        .isEqualTo(DONE.estimate(0.9).coefficients());
  }

  @Test
  void badAnswersAreNamed() {
    String id = LABELS.column("id").text(0);
    assertRefused(() -> PLANNED.record(answer("nobody", "1")), "'nobody'", "table lacks");
    assertRefused(() -> PLANNED.record(answer("", "1")), "no id");
    assertRefused(() -> PLANNED.record(answer(id, "good")), id, "'good'", "'y'");
    assertRefused(() -> PLANNED.record(answer(id, "1e999")), "finite");
    assertRefused(
        () -> PLANNED.record(set(FILLED, "preference", i -> i == 0, "w7")),
        "w7",
        FILLED.column("id").text(0));
    assertRefused(() -> PLANNED.record(without(FILLED, "id")), "id column");
    assertRefused(
        () -> PLANNED.record(without(without(FILLED, "y"), "preference")), "preference, y");
  }

  @Test
  void idsThatASpreadsheetChangedAreNeverGuessedAt() {
    Table table = Table.empty().with("id", new String[] {"007", "7", "1e5", "a"});
    Study study = PCAL.study(table, Model.of("y").withLabelCost(1)).plan(Budget.of(4).withPilot(4));
    assertRefused(() -> study.record(answer("100000", "1")), "'100000'", "'1e5'", "spreadsheet");
    Table collapsed = Table.concat(List.of(answer("7", "1"), answer("7", "")));
    assertRefused(() -> study.record(collapsed), "'007'", "spreadsheet");
    assertThat(study.record(answer("7", "1"), answer("007", "2")).status().outstanding())
        .isEqualTo(2);
  }

  @Test
  void answersBesideOtherRowsNumbersAreRefused() {
    Table sortedAlone = LABELS.with("id", shuffled(LABELS).column("id"));
    assertRefused(() -> PLANNED.record(sortedAlone), "sorted without", "'w1'", "another study");

    Study slip = PLANNED.record(set(FILLED, "x", i -> i == 7, "99"));
    assertThat(slip.ledger()).isEqualTo(DONE.ledger());
    assertThat(slip.warnings())
        .singleElement()
        .asString()
        .contains("in 1 of", "'" + FILLED.column("id").text(7) + "'", "'x' is 99");
  }

  @Test
  void numbersThatASpreadsheetRoundedOrMangledAreNoAlarm() {
    double[] x = FILLED.numbers("x");
    Table saved =
        set(FILLED, "w2", i -> true, "03-May")
            .with("x", Items.texts(x.length, i -> String.format(Locale.ROOT, "%.1f", x[i])))
            .with("w1", Items.texts(x.length, i -> FILLED.column("w1").text(i).replace(".", "")));
    assertThat(PLANNED.record(saved).warnings()).isEmpty();
  }

  @Test
  void yesAndNoAreReadAndTheEstimandChecksTheRest() {
    Table table = Table.empty().with("id", new String[] {"a", "b"});
    Model model = Model.of("y").withTarget("proportion").withLabelCost(1);
    Study study = PCAL.study(table, model).plan(Budget.of(2).withPilot(2));
    Table shouted =
        Table.empty().with("ID", new String[] {"a", "b"}).with("Y", new String[] {"Yes", "FALSE"});
    assertThat(study.record(shouted).ledger())
        .isEqualTo(study.record(answer("a", "1"), answer("b", "0")).ledger());
    assertRefused(() -> study.record(answer("a", "7")), "7");
  }

  @Test
  void outstandingAnswersStopAnEstimateUnlessAdjustedFor() {
    Study part = PLANNED.record(FILLED.slice(40, FILLED.size()));
    assertRefused(() -> part.estimate(0.9), "40 rows", "non-response");
    Estimate adjusted = part.estimate(Analysis.at(0.9).withNonResponseAdjustment(true));
    assertThat(adjusted.warnings()).anyMatch(text -> text.contains("missing at random"));
    assertThat(adjusted.coefficient("x").estimate())
        .isCloseTo(2, within(3 * adjusted.coefficient("x").stdError()));
  }

  @Test
  void askedPreferencesAreNeededBesideLabelsUnlessThePredictionsAreEqual() {
    for (int i = 0; i < LABELS.size(); i++) {
      boolean equal = LABELS.column("w1").text(i).equals(LABELS.column("w2").text(i));
      assertThat(LABELS.column("fill_in").text(i)).isEqualTo(equal ? "y" : "preference, y");
    }
    Study bare = PLANNED.record(without(FILLED, "preference"));
    assertThat(bare.warnings())
        .singleElement()
        .asString()
        .contains("answers=asked", "answers=derived");
    assertRefused(() -> bare.estimate(0.9), "outstanding", "answers=derived");
    Table noPreferences = without(ITEMS.withPilot(200), "preference");
    Model named = ASKED.withTiers("preference(cost=1)");
    assertRefused(
        () -> PCAL.study(noPreferences, named), "160 rows", "answers=asked", "answers=derived");
    assertThat(PCAL.study(noPreferences, ASKED).ledger().levels()).containsExactly("label");
    assertThat(PCAL.study(noPreferences, DERIVED).status().pilot()).isEqualTo(200);
  }

  @Test
  void anAskedAnswerWinsOverADerivedOne() {
    Table contrary = set(ITEMS.withPilot(200), "preference", i -> i < 200, "w2");
    Estimate asked = ITEMS.answer(PCAL.study(contrary, ASKED)).estimate(0.9);
    assertSame(PCAL.study(contrary, DERIVED).estimate(0.9), asked);
    StudyState held = TableAnswers.pilot(PCAL.compile(contrary, DERIVED));
    assertThat(cells(held.answers().table(), "preference")).containsOnly("w2");
  }
}
