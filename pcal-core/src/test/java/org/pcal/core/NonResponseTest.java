package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.ASKED;
import static org.pcal.core.Items.PCAL;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Response is counted wave by wave. */
class NonResponseTest {
  private static final Items ITEMS = Items.of(3000);
  private static final Analysis ADJUSTED = Analysis.at(0.9).withNonResponseAdjustment(true);
  private static final Budget MORE = Budget.of(2500).withLeastLabels("g", 40);

  @Test
  void aWaveWithNoAnswerLeavesTheEarlierWavesResult() {
    Study first = ITEMS.answer(PCAL.study(ITEMS.withPilot(100), ASKED).plan(Budget.of(1500)));
    Items.assertSame(first.plan(MORE).estimate(ADJUSTED), first.estimate(0.9));
  }

  @Test
  void labelsWithoutAnyPreferenceGiveTheEstimateThatIgnoresTheTier() {
    Table table = Items.without(Items.without(ITEMS.truth(), "y"), "preference");
    Study study = PCAL.study(table, ASKED).plan(Budget.of(2000).withPilot(150));
    study = study.record(Items.without(ITEMS.fill(study.outstanding()), "preference"));
    assertThat(study.estimate(ADJUSTED).labels()).isEqualTo(150);
    Items.assertSame(
        study.estimate(ADJUSTED), study.estimate(ADJUSTED.withIgnoredTiers("preference")));
  }

  @Test
  void aLabelWhosePreferenceNeverCameStillCounts() {
    Study asked = PCAL.study(ITEMS.withPilot(100), ASKED).plan(Budget.of(3000));
    Table filled = ITEMS.fill(asked.outstanding());
    Study study = asked.record(Items.set(filled, "preference", i -> i % 4 > 0, ""));
    assertThat(study.estimate(ADJUSTED).labels())
        .isEqualTo(asked.record(filled).estimate(0.9).labels());
  }

  @Test
  void earlierRowsStandInForTheMissingShareOfALaterWave() {
    Model model = Model.of("y").withLabelCost(10).withLearner("none");
    Study second =
        ITEMS.answer(PCAL.study(ITEMS.withPilot(100), model).plan(Budget.of(1500))).plan(MORE);
    Table asked = ITEMS.fill(second.outstanding());
    Study partly = second.record(asked.slice(0, 50));
    double response = 50.0 / asked.size();
    double share = 100.0 / 3000;

    // The mix of the Hájek weights after the first wave and after the second.
    double sum = 0;
    double total = 0;
    for (Ledger.Entry entry : partly.ledger().entries()) {
      if (entry.answers().containsKey("y")) {
        double now = share + (1 - share) * entry.probabilities().get(0);
        double weight =
            entry.earlier().isEmpty()
                ? 1 / now
                : response / now
                    + (1 - response)
                        / (share
                            + (1 - share) * entry.earlier().get(entry.earlier().size() - 1).get(0));
        sum += weight * Double.parseDouble(entry.answers().getOrDefault("y", ""));
        total += weight;
      }
    }
    assertThat(partly.estimate(ADJUSTED).coefficients().get(0).estimate())
        .isCloseTo(sum / total, within(1e-9));
  }

  @Test
  void anOldWavesAnswersStandForItsOwnMissingOnes() {
    Study study = twelveWaves(Map.of(2, 12, 4, 15));
    assertThat(study.ledger().entries().stream().mapToInt(e -> e.earlier().size()).max())
        .hasValue(7);
    assertWeightingClasses(study);

    List<Ledger.Entry> third =
        study.ledger().entries().stream().filter(e -> e.asked().get(2) > 0).toList();
    for (Ledger.Entry entry : third) {
      study = study.retract(entry.id(), List.of("y"));
      if (entry.equals(third.get(4))) {
        assertWeightingClasses(study);
      }
    }
    assertWeightingClasses(study);
  }

  @Test
  void aWaveThatIsMostlyUnansweredKeepsTheProbabilitiesFromBeforeIt() {
    Study study = twelveWaves(Map.of(4, 0));
    assertThat(study.ledger().entries().stream().mapToInt(e -> e.earlier().size()).max())
        .hasValue(9);
    Study next = ITEMS.answer(study).plan(Budget.of(20));
    assertThat(next.ledger().entries().stream().mapToInt(e -> e.earlier().size()).max())
        .hasValue(7);
  }

  /**
   * Returns waves of 20 labels, of which some get only a given number. The second favours a group.
   */
  private static Study twelveWaves(Map<Integer, Integer> answered) {
    Study study =
        PCAL.study(ITEMS.withPilot(100), Model.of("y").withLabelCost(1).withLearner("none"));
    for (int wave = 1; wave <= 12; wave++) {
      study = study.plan(wave == 2 ? Budget.of(20).withLeastLabels("g", 4) : Budget.of(20));
      study =
          study.record(ITEMS.fill(study.worklist(wave)).slice(0, answered.getOrDefault(wave, 20)));
    }
    return study;
  }

  /**
   * Compares with the Hájek mean of two-phase sampling. Waves 1 to 5 are the classes, and the share
   * of them that has no answer at all is taken off their probability.
   */
  private static void assertWeightingClasses(Study study) {
    int[] asked = new int[13];
    int[] answered = new int[13];
    for (Ledger.Entry entry : study.ledger().entries()) {
      asked[entry.asked().indexOf(1) + 1]++;
      answered[entry.asked().indexOf(1) + 1] += entry.answers().size();
    }
    double represented = IntStream.rangeClosed(1, 5).filter(w -> answered[w] > 0).count() / 5.0;
    double share = 100.0 / 3000;
    double sum = 0;
    double total = 0;
    for (Ledger.Entry entry : study.ledger().entries()) {
      if (entry.answers().containsKey("y")) {
        int wave = entry.asked().indexOf(1) + 1;
        double weight =
            asked[wave] / (answered[wave] * (share + (1 - share) * entry.probabilities().get(0)));
        if (wave <= 5) {
          double fifth = (1 - share) * entry.earlier().get(0).get(0);
          weight *= (share + fifth) / (share + represented * fifth);
        }
        sum += weight * Double.parseDouble(entry.answers().getOrDefault("y", ""));
        total += weight;
      }
    }
    assertThat(study.estimate(ADJUSTED).coefficients().get(0).estimate())
        .isCloseTo(sum / total, within(1e-9));
  }

  @Test
  void aLabelThatTheAdjustmentMakesLikelierThanItsTierLeavesTheTiersProbabilitiesBlank() {
    Study second =
        ITEMS.answer(PCAL.study(ITEMS.withPilot(100), ASKED).plan(Budget.of(1500))).plan(MORE);
    Table table =
        second
            .record(Items.where(ITEMS.fill(second.outstanding()), "fill_in", "y"))
            .answeredTable();
    assertThat(Items.cells(table, "probability_preference")).containsOnly("");
    Items.assertRefused(
        () -> PCAL.estimate(table, ASKED, ADJUSTED, "probability_preference", "probability"),
        "--ignore-tier");
  }

  @Test
  void aLedgerRebuiltWithoutEarlierProbabilitiesGivesTheSameEstimate() {
    Table table = ITEMS.withPilot(100);
    Study study =
        ITEMS.answer(ITEMS.answer(PCAL.study(table, ASKED).plan(Budget.of(1500))).plan(MORE));
    Ledger full = study.ledger();
    Ledger plain =
        new Ledger(
            full.poolSize(),
            full.poolHash(),
            full.seed(),
            full.levels(),
            full.waves().stream().map(w -> new Ledger.Wave(w.budget(), w.spend())).toList(),
            full.entries().stream()
                .map(
                    e ->
                        new Ledger.Entry(
                            e.id(), e.pilot(), e.asked(), e.probabilities(), e.answers()))
                .toList(),
            full.corrections());
    Items.assertSame(PCAL.resume(table, ASKED, plain).estimate(0.9), study.estimate(0.9));
  }

  @Test
  void anAnswerTakenBackAndGivenAgainLeavesItsRowAsItWas() {
    Study study =
        ITEMS.answer(PCAL.study(ITEMS.withPilot(100), ASKED).plan(Budget.of(1500))).plan(MORE);
    Ledger.Entry entry =
        study.ledger().entries().stream()
            .filter(e -> !e.pilot() && e.answers().containsKey("y"))
            .findFirst()
            .orElseThrow();
    Table again =
        Table.empty()
            .with("id", new String[] {entry.id()})
            .with("y", new String[] {entry.answers().getOrDefault("y", "")});
    assertThat(entry.earlier()).isNotEmpty();
    assertThat(study.retract(entry.id(), List.of("y")).record(again).ledger().entries())
        .contains(entry);
  }
}
