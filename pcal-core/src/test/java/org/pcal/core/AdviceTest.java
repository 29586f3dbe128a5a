package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

class AdviceTest {
  private static final Items ITEMS = Items.of(6000);
  private static final Table PILOTED = ITEMS.withPilot(1000);
  private static final Model MEAN = DERIVED.withFormula("y").withScope(Model.Scope.POOL);

  @Test
  void tellsWhereEscalatingPaysAndHowToSpreadTheMoney() {
    Question question = Question.at(0.9).withBudgets(4000, 30_000);
    Table votes =
        Items.set(
            Items.set(Verdicts.ITEMS.truth(), "y", i -> i >= 400, ""), "vote", i -> i >= 400, "");
    Advice advice = Items.PCAL.advise(votes, Verdicts.MODEL, question);
    Advice.Escalation escalation = advice.escalations().get(0);
    assertThat(escalation.pays()).isTrue();
    Advice escalated = Items.PCAL.advise(votes, Verdicts.MODEL, question.withEscalation(true));
    assertThat(escalated.forecasts())
        .filteredOn(forecast -> forecast.method() == Method.PCAL && forecast.budget() == 4000)
        .singleElement()
        .satisfies(
            forecast ->
                assertThat(forecast.width()).isCloseTo(escalation.escalatedWidth(), within(1e-12)));
    assertThat(escalated.schedules())
        .extracting(Advice.Schedule::wavesFromHere)
        .containsExactly(1, 2);
    assertThat(advice.schedules().get(0).pilot()).isBetween(60, 300);

    // A preference says which way a prediction errs, and little of how far.
    Model preferences = Model.of("y").withPredictions("w1", "w2").withLabelCost(10);
    assertThat(
            Items.PCAL.advise(Items.of(4000).withPilot(400), preferences, question).escalations())
        .hasSize(2)
        .noneMatch(Advice.Escalation::pays);
  }

  @Test
  void forecastsMatchABacktestOnAverageAndTheirSplitSpendsTheBudget() {
    int pilots = 6;
    Map<Method, Double> widths = new HashMap<>();
    for (int pilot = 0; pilot < pilots; pilot++) {
      int own = pilot;
      double[] y = ITEMS.truth().numbers("y");
      Table table =
          ITEMS
              .withPilot(0)
              .with("y", Items.numbers(y.length, i -> i / 1000 == own ? y[i] : Double.NaN));
      for (Advice.Forecast forecast :
          PCAL.advise(table, MEAN, Question.at(0.9).withBudgets(8000)).forecasts()) {
        widths.merge(forecast.method(), forecast.width() / pilots, Double::sum);
        assertThat(forecast.range().contains(forecast.width())).isTrue();
        assertThat(forecast.split().stream().mapToDouble(Advice.Share::spend).sum())
            .isCloseTo(8000, within(1e-6));
      }
    }

    Backtest runs = Backtest.of(1000, 8000).withLevel(0.9).withRepetitions(pilots);
    for (BacktestReport.Result result : PCAL.backtest(ITEMS.truth(), MEAN, runs).results()) {
      assertThat(widths.get(result.method())).isCloseTo(result.meanWidth(), withinPercentage(10));
    }
  }

  @Test
  void theBudgetForAWidthIsTheTextbookSampleSize() {
    double[] y = Arrays.copyOf(PILOTED.numbers("y"), 1000);
    double mean = Arrays.stream(y).average().orElseThrow();
    double variance = Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum() / y.length;
    double labels = 1 / (Math.pow(0.2 / 2 / 1.645, 2) / variance + 1.0 / 6000);

    List<Advice.Need> needs = PCAL.advise(PILOTED, MEAN, Question.at(0.9).withWidth(0.2)).needs();

    assertThat(needs.get(0).budget()).isCloseTo(10 * (labels - 1000), withinPercentage(2));
    assertThat(needs.get(4).budget()).isLessThan(needs.get(0).budget() / 2);
  }

  @Test
  void theBreakEvenPriceIsThePapersRule() {
    // A preference between −1 and 1 tells a standard normal's sign, and so 2/π of its variance.
    Random random = new Random(1);
    Table table =
        Table.empty()
            .with("y", Items.numbers(8000, i -> i < 4000 ? random.nextGaussian() : Double.NaN))
            .with("w1", Items.numbers(8000, i -> -1))
            .with("w2", Items.numbers(8000, i -> 1));

    Advice.BreakEven found = PCAL.advise(table, MEAN, Question.at(0.9)).breakEvens().get(0);

    assertThat(found.labelCost()).isCloseTo(Math.PI / 2, withinPercentage(4));
    assertThat(found.pays()).isTrue();
  }

  @Test
  void aFullyLabelledTableNeedsNoAdvice() {
    assertRefused(
        () -> PCAL.advise(ITEMS.truth(), MEAN, Question.at(0.9)),
        "Every row is labelled",
        "backtest");
  }
}
