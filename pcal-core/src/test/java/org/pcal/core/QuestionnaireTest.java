package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pcal.core.Items.ASKED;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.shuffled;
import static org.pcal.core.Items.texts;
import static org.pcal.core.Items.where;
import static org.pcal.core.Items.without;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;

class QuestionnaireTest {
  private static final Items ITEMS = Items.of(3000);
  private static final Study PLANNED = plan(ITEMS.withPilot(200), ASKED);
  private static final Table BLIND = PLANNED.questionnaire().blind().worklist();
  private static final Table PREFERENCES = where(fill(BLIND), "ask", "preference");

  private static Study plan(Table table, Model model) {
    return PCAL.study(table, model).plan(Budget.of(2000));
  }

  private static Map<String, String> truth(String column) {
    Map<String, String> byId = new HashMap<>();
    List<String> values = cells(ITEMS.truth(), column);
    cells(ITEMS.truth(), "id").forEach(id -> byId.put(id, values.get(byId.size())));
    return byId;
  }

  /** Answers as someone who knows the outcome, and sees only the sheet. */
  private static Table fill(Table sheet) {
    List<String> y = cells(sheet, "id").stream().map(truth("y")::get).toList();
    List<String> ask = cells(sheet, "ask");
    double[] p = sheet.numbers("preference_P");
    double[] q = sheet.numbers("preference_Q");
    String[] letters = new String[y.size()];
    for (int i = 0; i < letters.length; i++) {
      double outcome = Double.parseDouble(y.get(i));
      boolean first = Math.abs(p[i] - outcome) < Math.abs(q[i] - outcome);
      letters[i] = ask.get(i).equals("label") ? "" : first ? "P" : " q";
    }
    return sheet
        .with("y", texts(y.size(), i -> ask.get(i).equals("label") ? y.get(i) : ""))
        .with("preference_blind", letters);
  }

  @Test
  void aBlindWorklistAsksLabelsFirstAndShowsThemNoPrediction() {
    assertThat(BLIND.names())
        .containsExactly(
            "id",
            "ask",
            "x",
            "g",
            "w3",
            "preference_P",
            "preference_Q",
            "fill_in",
            "y",
            "preference_blind");
    assertThat(PLANNED.questionnaire().blind().warnings())
        .singleElement()
        .asString()
        .contains("x, g, w3");
    assertThat(cells(BLIND, "ask")).isSorted();
    assertThat(cells(where(BLIND, "ask", "label"), "preference_P")).containsOnly("");
    assertThat(cells(where(BLIND, "ask", "label"), "id"))
        .containsExactlyInAnyOrderElementsOf(
            cells(where(PLANNED.worklist(1), "ask", "label"), "id"));
  }

  @Test
  void eachPredictionComesFirstAboutHalfTheTime() {
    Map<String, String> w1 = truth("w1");
    int size = PREFERENCES.size();
    int first = 0;
    for (int i = 0; i < size; i++) {
      String shown = PREFERENCES.column("preference_P").text(i);
      first += shown.equals(w1.get(PREFERENCES.column("id").text(i))) ? 1 : 0;
    }
    assertThat(size).isGreaterThan(200);
    assertThat(Math.abs(first - size / 2.0)).isLessThan(4 * Math.sqrt(size / 4.0));
  }

  /** Worklists that are out with annotators would be misread if a release changed the order. */
  @Test
  void theOrderOfARowsOptionsNeverChanges() {
    Table table = ITEMS.withPilot(0).slice(0, 20);
    Table sheet =
        PCAL.study(table, ASKED)
            .plan(Budget.of(1000))
            .questionnaire()
            .blind()
            .asking(List.of("preference"))
            .worklist();
    Map<String, String> w1 = truth("w1");
    assertThat(
            cells(
                sheet.select(
                    IntStream.range(0, sheet.size())
                        .filter(
                            i ->
                                sheet
                                    .column("preference_P")
                                    .text(i)
                                    .equals(w1.get(sheet.column("id").text(i))))
                        .toArray()),
                "id"))
        .containsExactlyInAnyOrder("004", "009", "0011", "0019");
  }

  @Test
  void blindAnswersAreStoredAsTheNamedOnesWouldBe() {
    Ledger named = ITEMS.answer(PLANNED).ledger();
    Table filled = shuffled(fill(BLIND));
    assertThat(PLANNED.record(filled).ledger()).isEqualTo(named);
    assertThat(PLANNED.record(without(without(filled, "preference_P"), "preference_Q")).ledger())
        .isEqualTo(named);
  }

  @Test
  void aTidiedHeadingLosesNoBlindAnswer() {
    Table filled = fill(BLIND);
    Table tidied =
        without(filled, "preference_blind")
            .with("Preference Blind", filled.column("preference_blind"));
    assertThat(PLANNED.record(tidied).ledger()).isEqualTo(PLANNED.record(filled).ledger());
  }

  @Test
  void aLetterMeansTheSameInAnotherStudyOfTheTable() {
    Study other = plan(ITEMS.withPilot(200), ASKED.withPredictions("w2", "w1").withSeed(99));
    Map<String, String> truth = truth("preference");
    List<Ledger.Entry> answered =
        other.record(PREFERENCES).ledger().entries().stream()
            .filter(entry -> !entry.pilot() && !entry.answers().isEmpty())
            .toList();
    assertThat(answered)
        .hasSizeGreaterThan(10)
        .allMatch(entry -> entry.answers().get("preference").equals(truth.get(entry.id())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "b", "1", "0", "w1", "R"})
  void aNamedSpellingIsNoBlindAnswer(String text) {
    assertRefused(
        () -> PLANNED.record(set(PREFERENCES, "preference_blind", i -> i == 3, text)),
        "'" + text + "' is not a blind answer",
        "P, Q, tie");
  }

  @Test
  void aBlindAnswerIsNeverReadAsANamedOne() {
    Table renamed =
        without(PREFERENCES, "preference_blind")
            .with("preference", PREFERENCES.column("preference_blind"));
    assertRefused(
        () -> PLANNED.record(set(renamed, "preference", i -> true, "A")), "from a blind worklist");
    assertRefused(
        () -> PLANNED.record(without(without(renamed, "preference_P"), "preference_Q")),
        "is not a preference");
  }

  @Test
  void lettersBesideAnotherRowsOptionsAreRefused() {
    Table sorted = without(PREFERENCES, "x").with("id", shuffled(PREFERENCES).column("id"));
    assertRefused(() -> PLANNED.record(sorted), "as option P", "sorted");
  }

  @Test
  void aPredictionThatIsNamedLikeALetterHasThatLetterDoubled() {
    Table table = ITEMS.withPilot(200);
    table = table.with("p", table.column("w1"));
    table =
        table.with(
            "preference",
            cells(table, "preference").stream()
                .map(text -> text.replace("w1", "p"))
                .toArray(String[]::new));
    Table sheet = plan(table, ASKED.withPredictions("p", "w2")).questionnaire().blind().worklist();
    assertThat(sheet.names())
        .contains("preference_PP", "preference_Q")
        .doesNotContain("preference_P");
  }

  @Test
  void aDerivedTierIsNotAskedOfLabelledRows() {
    List<Task> tasks = plan(ITEMS.withPilot(200), DERIVED).questionnaire().blind().tasks();
    assertThat(tasks).extracting(Task::id).doesNotHaveDuplicates();
    assertThat(tasks.get(tasks.size() - 1).fields().get(0).prompt().choices())
        .containsExactly("tie");
  }

  @Test
  void aFurtherWaveListsItsOwnRows() {
    Study further = PLANNED.plan(Budget.of(300));
    assertThat(cells(further.questionnaire().blind().ofWave(2).worklist(), "id"))
        .hasSameElementsAs(cells(further.worklist(2), "id"));
  }

  @Test
  void aClassIsPickedFromItsListWithoutSightOfTheClassifierUnderTest() {
    Table table = ITEMS.withPilot(200);
    for (String column : List.of("y", "w1", "w2", "w3")) {
      double[] values = table.numbers(column);
      table =
          table.with(
              column,
              texts(values.length, i -> Double.isNaN(values[i]) ? "" : values[i] > 1 ? "P" : "N"));
    }
    Model model =
        Model.of("y").withTarget("classifier(w3)").withPredictions("w1", "w2").withLabelCost(10);
    Questionnaire blind = plan(table, model).questionnaire().blind().showing(List.of("g", "w3"));
    List<Task> tasks = blind.tasks();
    assertThat(blind.warnings()).singleElement().asString().contains("'w3'");
    assertThat(tasks.get(0).cells()).containsOnlyKeys("g");
    assertThat(tasks.get(0).fields().get(0).prompt().choices()).containsExactlyInAnyOrder("N", "P");
    assertThat(tasks.get(tasks.size() - 1).fields().get(0).options())
        .extracting(Task.Option::answer)
        .containsExactly("PP", "Q");
  }

  @Test
  void aLabelThatBringsACovariateHasAFieldForEachAndHidesTheProxy() {
    Table table = ITEMS.withPilot(200);
    table = set(table.with("x_hat", table.column("w3")), "x", i -> i >= 200, "");
    Task first = plan(table, ASKED.plusProxy("x", "x_hat")).questionnaire().blind().tasks().get(0);
    assertThat(first.fields()).extracting(Task.Field::column).containsExactlyInAnyOrder("y", "x");
    assertThat(first.cells()).containsOnlyKeys("g", "w3");
  }

  @Test
  void anExportsIdWinsOverAToolsOwn() {
    Table filled = fill(BLIND);
    Table exported =
        filled
            .with(Task.ID_COLUMN, filled.column("id"))
            .with("id", texts(filled.size(), i -> "00" + i));
    assertThat(PLANNED.record(exported).ledger()).isEqualTo(PLANNED.record(filled).ledger());
  }

  @Test
  void aStudyTakesUpALaterLedger() {
    Study answered = ITEMS.answer(PLANNED);
    Study further = answered.plan(Budget.of(500));
    Items.assertSame(PLANNED.resume(answered.ledger()).estimate(0.9), answered.estimate(0.9));
    assertThat(PLANNED.resume(further.ledger()).questionnaire().tasks())
        .extracting(Task::id, Task::cells)
        .isEqualTo(
            further.questionnaire().tasks().stream()
                .map(task -> tuple(task.id(), task.cells()))
                .toList());
  }

  @Test
  void tasksAreValues() {
    Study study = PCAL.study(Items.of(300).withPilot(60), Items.ASKED).plan(Budget.of(100));
    assertThat(study.questionnaire().tasks())
        .isNotEmpty()
        .isEqualTo(study.questionnaire().tasks())
        .hasSameHashCodeAs(study.questionnaire().tasks());
    assertThat(study.questionnaire().blind().tasks()).isNotEqualTo(study.questionnaire().tasks());
  }
}
