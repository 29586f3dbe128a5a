package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;

import org.junit.jupiter.api.Test;

/** Studies that stop at a width, or on what a look shows. */
class StoppingTest {
  private static final Items ITEMS = Items.of(8000);
  private static final Model MODEL =
      Model.of("y").withPredictions("w3").withLabelCost(10).withScope(Model.Scope.POOL);
  private static final Study PILOT = PCAL.study(ITEMS.withPilot(200), MODEL);

  private static double width(Study study) {
    Coefficient mean = study.estimate(0.9).coefficients().get(0);
    return mean.upper() - mean.lower();
  }

  @Test
  void aWidthBuysOnlyWhatItNeeds() {
    Study study = ITEMS.answer(PILOT.plan(Budget.of(50_000).withWidth(0.1, 0.9)));
    // Given w3 the outcome's variance is 13/14, so n labels of 8,000 give a width of 0.1 if
    // 1/n = 1/8000 + (0.05/1.645)² × 14/13: n = 893, or 693 after the pilot.
    assertThat(study.status().spent()).isCloseTo(6930, withinPercentage(25));
    assertThat(width(study)).isCloseTo(0.1, withinPercentage(12));

    Study enough = study.plan(Budget.remaining().withWidth(0.12, 0.9));
    assertThat(enough.status().spent()).isEqualTo(study.status().spent());
    assertThat(enough.warnings()).anyMatch(text -> text.contains("buys nothing"));
    assertThat(enough.nextStep().action()).isEqualTo(NextStep.Action.ESTIMATE);
    assertThat(enough.plan(Budget.remaining()).status().spent()).isEqualTo(study.status().spent());
  }

  @Test
  void aWidthNeverPassesTheBudget() {
    Study study = PILOT.plan(Budget.of(1000).withWidth(0.1, 0.9));
    assertThat(study.status().spent()).isEqualTo(1000);
    assertThat(study.warnings()).anyMatch(text -> text.contains("too small for a width of 0.1"));
  }

  @Test
  void anEscalatedWaveKeepsToTheWidthsMoneyInEveryRound() {
    Study pilot = Verdicts.piloted(Verdicts.MODEL);
    Study study =
        Verdicts.finish(pilot.plan(Budget.of(60_000).withEscalation(true).withWidth(0.025, 0.9)));
    assertThat(study.status().waves()).isEqualTo(3);
    assertThat(study.status().spent()).isLessThan(20_000);
    assertThat(width(study)).isCloseTo(0.025, withinPercentage(35));
  }

  @Test
  void declaredLooksWidenEachIntervalToItsOwnLevel() {
    Study looked = ITEMS.answer(PILOT.plan(Budget.of(1000).withLooks(2)));
    Study plain = ITEMS.answer(PILOT.plan(Budget.of(1000)));
    // The first of two looks spends 0.1 × ln(1 + (e − 1)/2) of the error.
    Estimate first = looked.estimate(0.9);
    assertThat(first.level()).isEqualTo(0.9);
    assertThat(first.coefficients().get(0).lower())
        .isCloseTo(
            plain.estimate(1 - 0.1 * Math.log(1 + (Math.E - 1) / 2)).coefficients().get(0).lower(),
            within(1e-6));
    assertRefused(() -> looked.plan(Budget.of(1000).withLooks(3)), "cannot change");

    Study second = ITEMS.answer(looked.plan(Budget.of(1000)));
    assertThat(second.nextStep().reason()).contains("look 2 of 2");
    assertThat(second.estimate(0.9).warnings()).isEmpty();
    assertThat(ITEMS.answer(second.plan(Budget.of(1000))).estimate(0.9).warnings())
        .anyMatch(text -> text.contains("more waves than the 2 looks"));
  }

  @Test
  void fourLooksCoverTogether() {
    Backtest backtest =
        Backtest.of(30, 4000)
            .withMethods(Method.LABEL_ONLY)
            .withLevel(0.7)
            .withRepetitions(400)
            .withLooks(4);
    BacktestReport report = PCAL.backtest(ITEMS.truth().slice(0, 2000), MODEL, backtest);
    assertThat(report.jointCoverages().get(0).coverage()).isCloseTo(0.7, within(0.07));
    assertThat(report.results().get(0).coverage()).isGreaterThan(0.8);
    assertRefused(() -> PCAL.backtest(ITEMS.truth(), MODEL, backtest.withWaves(3)), "--waves");
  }
}
