package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.texts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Outliers;

class ScaleTest {
  private static final Model MODEL = Model.of("y").withLabelCost(1);
  private static final Analysis ANALYSIS = Analysis.at(0.9);

  /** Returns rows of which the first are labelled 0 and 1 in turn. */
  private static Table rows(int size, int labelled) {
    return Table.empty()
        .with("id", texts(size, i -> "r" + i))
        .with("y", texts(size, i -> i < labelled ? "" + i % 2 : ""));
  }

  private static Table answer(Study study, String y) {
    return study.outstanding().slice(0, 1).with("y", new String[] {y});
  }

  @Test
  void recordRefusesALabelOutsideTheScaleUntilItIsWidened() {
    Table table = rows(200, 40);
    Study study = PCAL.study(table, MODEL.withScale("0,1")).plan(Budget.of(10));
    assertRefused(() -> study.record(answer(study, "11")), "id 'r", "11", "from 0 to 1");
    assertRefused(() -> study.record(answer(study, "-0.5")), "-0.5");
    assertThat(study.record(answer(study, "0.5")).outstanding().size()).isEqualTo(9);
    Study wider = PCAL.resume(table, study.model().withScale("0,20"), study.ledger());
    assertThat(wider.record(answer(study, "11")).outstanding().size()).isEqualTo(9);
  }

  @Test
  void withoutAScaleRecordQueriesALabelFarFromAllOthers() {
    Study study = PCAL.study(rows(200, 40), MODEL).plan(Budget.of(10));
    Study typo = study.record(answer(study, "11"));
    assertThat(typo.warnings()).singleElement().asString().contains("11 for id 'r", "--correct");
    assertThat(typo.record(answer(typo, "1")).warnings()).isEmpty();
    assertThat(typo.correct(answer(study, "1")).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "20 50 80, 140, false",
    "20 50 80, 141, true",
    "20 50 80, -41, true",
    "0 0 0, 1, false",
    "0 0 1, 2, true",
    "0 0 1, 0.5, false",
    "5 5 5, 4, false"
  })
  void aLabelIsFarIfItsGapIsWiderThanTheOthersRange(String others, double label, boolean far) {
    Outliers outliers = new Outliers();
    for (int k = 0; k < 12; k++) {
      assertThat(k < 10 && outliers.isFar(label)).as("among %s labels", k).isFalse();
      outliers.add(Double.parseDouble(others.split(" ", -1)[k % 3]));
    }
    assertThat(outliers.isFar(label)).isEqualTo(far);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mean       | 40 |         | 0 1
          mean       | 0  |         |
          proportion | 0  |         | 0 1
          mean       | 0  | -2,2    | -2 -1 0 1 2
          mean       | 0  | 0,100   |
          mean       | 40 | 0.0,1.0 |
          """)
  void aShortScaleOrABinaryOutcomeIsPicked(String target, int pilot, String scale, String offered) {
    Model model = (scale == null ? MODEL : MODEL.withScale(scale)).withTarget(target);
    Budget budget = pilot == 0 ? Budget.of(20).withPilot(20) : Budget.of(20);
    Study study = PCAL.study(rows(200, pilot), model).plan(budget).withQuestion("Is it good?");
    Prompt prompt = study.questionnaire().tasks().get(0).fields().get(0).prompt();
    assertThat(prompt.question()).isEqualTo("Is it good?");
    assertThat(String.join(" ", prompt.choices())).isEqualTo(offered == null ? "" : offered);
    assertThat(prompt.scale().isPresent()).isEqualTo(scale != null);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 20_000})
  void estimateRefusesALabelOutsideTheScale(int size) {
    Table table = set(rows(size, size), "y", i -> i == 7, "11");
    assertRefused(() -> PCAL.estimate(table, MODEL.withScale("0,1"), ANALYSIS), "11", "0 to 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "5,1", "1,1", "1,2,3", "a,b", "0,Infinity", ","})
  void aScaleIsTwoNumbersInOrder(String range) {
    assertRefused(() -> MODEL.withScale(range), "such as 0,1", range);
  }

  @Test
  void aTargetOfClassesSaysThatItHasNoUseForAScale() {
    Model model = MODEL.withTarget("shares").withScale("0,1");
    assertThat(PCAL.estimate(rows(100, 100), model, ANALYSIS).warnings())
        .anyMatch(warning -> warning.contains("scale is not used"));
  }
}
