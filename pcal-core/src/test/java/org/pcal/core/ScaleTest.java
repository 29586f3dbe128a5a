package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.texts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;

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
