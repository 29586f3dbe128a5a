package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Verdicts.ITEMS;
import static org.pcal.core.Verdicts.MODEL;
import static org.pcal.core.Verdicts.finish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.pcal.api.DesignProblem;
import org.pcal.api.Factory;
import org.pcal.api.Optimizer;
import org.pcal.api.Plugin;
import org.pcal.api.Policy;
import org.pcal.api.Table;
import org.pcal.core.NextStep.Action;
import org.pcal.eif.internal.data.Hashes;

/** Waves whose labels are chosen after the cheap answers are in. */
class EscalationTest {
  private static final Study PILOT = Verdicts.piloted(MODEL);
  private static final Budget BUDGET = Budget.of(3000).withEscalation(true);

  @Test
  void takesARoundForEachLevelWithinTheBudget() {
    Study first = PILOT.plan(BUDGET);
    assertThat(cells(first.worklist(2), "fill_in")).containsOnly("vote");
    assertThat(first.nextStep().action()).isEqualTo(Action.RECORD);
    Study voted = PCAL.resume(Verdicts.unlabelled(), MODEL, ITEMS.answer(first).ledger());
    assertThat(voted.nextStep().action()).isEqualTo(Action.PLAN);
    assertThat(voted.estimate(0.9).warnings()).anyMatch(text -> text.contains("not finished"));

    Study second = voted.plan(Budget.remaining());
    assertThat(cells(second.worklist(3), "fill_in")).containsOnly("y");
    assertThat(cells(first.worklist(2), "id")).containsAll(cells(second.worklist(3), "id"));
    assertThat(second.status().spent()).isBetween(7000.0 - 19, 7000.0);
    assertThat(ITEMS.answer(second).nextStep().action()).isEqualTo(Action.ESTIMATE);
    assertThat(meanChance(second, "0")).isGreaterThan(2 * meanChance(second, "1"));
  }

  private static double meanChance(Study study, String vote) {
    return study.ledger().entries().stream()
        .filter(entry -> vote.equals(entry.answers().get("vote")))
        .mapToDouble(entry -> entry.probabilities().get(1))
        .average()
        .orElseThrow();
  }

  @Test
  void everyRowIsAskedExactlyWhereItsUniformNumberIsBelowItsProbability() {
    Model model = MODEL.withTiers("column(vote, cost=1)", "column(expert, cost=3)");
    Study study = finish(finish(Verdicts.piloted(model).plan(BUDGET)).plan(Budget.of(2000)));
    assertThat(study.status().waves()).isEqualTo(7);
    assertThat(study.status().spent()).isBetween(9000.0 - 2 * 16, 9000.0);
    assertDrawnByItsProbabilities(study);
  }

  private static final Model DISPUTED =
      MODEL.withTiers("column(vote, cost=1)", "column(expert, cost=3, after=vote, against=1)");

  @Test
  void aSecondOpinionIsAskedAndPaidForOnlyWhereTheFirstDisagrees() {
    Study study = finish(finish(Verdicts.piloted(DISPUTED).plan(BUDGET)).plan(Budget.of(2000)));
    assertDrawnByItsProbabilities(study);
    double paid = 0;
    Map<String, Integer> labelledAfter = new HashMap<>();
    for (Ledger.Entry entry : study.ledger().entries()) {
      Map<String, String> answers = entry.answers();
      if (!entry.pilot()) {
        paid += 1 + (answers.containsKey("expert") ? 3 : 0) + (answers.containsKey("y") ? 16 : 0);
        assertThat(answers.containsKey("expert") && answers.get("vote").equals("1")).isFalse();
        labelledAfter.merge(answers.get("vote"), answers.containsKey("y") ? 1 : 0, Integer::sum);
      }
    }
    assertThat(labelledAfter.values()).hasSize(2).allMatch(labels -> labels > 0);
    assertThat(study.status().spent()).isEqualTo(4000 + paid).isGreaterThan(9000.0 - 2 * 19);
    Coefficient mean = study.estimate(0.9).coefficient("mean");
    double truth = Arrays.stream(ITEMS.truth().numbers("y")).average().orElseThrow();
    assertThat(Math.abs(mean.estimate() - truth)).isLessThan(3 * mean.stdError());
    assertThat(
            PCAL.estimate(
                    study.answeredTable(),
                    DISPUTED,
                    Analysis.at(0.9),
                    "probability_vote",
                    "probability_expert",
                    "probability")
                .coefficient("mean")
                .estimate())
        .isCloseTo(mean.estimate(), within(1e-9));
    assertRefused(
        () -> PCAL.estimate(study.answeredTable(), DISPUTED, Analysis.at(0.9)), "--probabilities");
  }

  @Test
  void aBacktestNeedsNoSecondOpinionWhereTheFirstAgrees() {
    Table whole = ITEMS.truth();
    double[] vote = whole.numbers("vote");
    double[] expert = whole.numbers("expert");
    Table asked =
        whole.with(
            "expert", Items.numbers(vote.length, i -> vote[i] == 1 ? Double.NaN : expert[i]));
    Backtest once =
        Backtest.of(200, 3000).withRepetitions(1).withEscalation(true).withMethods(Method.PCAL);
    List<BacktestReport.Result> results = PCAL.backtest(asked, DISPUTED, once).results();
    assertThat(results.get(0).runs()).isEqualTo(1);
    assertThat(results).isEqualTo(PCAL.backtest(whole, DISPUTED, once).results());
  }

  /** Were it otherwise, a row's probability would depend on whether it had been drawn. */
  @Test
  void noProbabilityDependsOnTheAnswerThatItIsFor() {
    Study voted = finish(Verdicts.piloted(DISPUTED).plan(BUDGET));
    Ledger.Entry row =
        voted.ledger().entries().stream()
            .filter(entry -> !entry.pilot() && entry.answers().equals(Map.of("vote", "1")))
            .findFirst()
            .orElseThrow();
    Table other = Table.empty().with("id", new String[] {row.id()}).with("vote", new double[] {0});
    Function<Study, Double> chanceOfVote =
        study ->
            study.plan(Budget.of(3000)).ledger().entries().stream()
                .filter(entry -> entry.id().equals(row.id()))
                .findFirst()
                .orElseThrow()
                .probabilities()
                .get(0);
    assertThat(chanceOfVote.apply(voted.correct(other)))
        .isCloseTo(chanceOfVote.apply(voted), withinPercentage(2));
  }

  @Test
  void aTierThatFollowsAnotherNeedsItAndWarnsWithoutEscalation() {
    assertRefused(
        () -> Verdicts.piloted(MODEL.withTiers("column(expert, cost=3, after=vote, against=1)")),
        "'expert'",
        "List that tier before it");
    assertThat(Verdicts.piloted(DISPUTED).plan(Budget.of(1000)).warnings())
        .anyMatch(warning -> warning.contains("With --escalate they come first"));
  }

  @Test
  void aRowWhoseCheapAnswerIsMootGoesStraightToTheLabelsRound() {
    Items items = Items.of(3000);
    Study first = items.answer(PCAL.study(items.withPilot(200), Items.ASKED).plan(BUDGET));
    Study second = first.plan(Budget.remaining());
    IntPredicate moot = number -> number % 5 == 0;
    assertThat(cells(first.worklist(1), "id")).noneMatch(id -> moot.test(Integer.parseInt(id)));
    assertThat(cells(second.worklist(2), "id")).anyMatch(id -> moot.test(Integer.parseInt(id)));
    assertDrawnByItsProbabilities(second);
  }

  /** Checks every wave: probabilities are nested, never fall, and are those of the draw. */
  private static void assertDrawnByItsProbabilities(Study study) {
    long stream = Hashes.Stream.DRAW.of(study.ledger().seed());
    for (Ledger.Entry entry : study.ledger().entries()) {
      List<List<Double>> byWave = new ArrayList<>(entry.earlier());
      byWave.add(entry.probabilities());
      double uniform = Hashes.uniform(stream, Hashes.key(entry.id()));
      for (int at = 0; at < byWave.size(); at++) {
        List<Double> chances = byWave.get(at);
        int asked =
            Collections.max(
                entry.asked().subList(0, entry.asked().size() - byWave.size() + at + 1));
        assertThat(chances).isSortedAccordingTo(Comparator.reverseOrder());
        for (int k = 0; k < chances.size(); k++) {
          assertThat(chances.get(k)).isGreaterThanOrEqualTo(byWave.get(Math.max(0, at - 1)).get(k));
          if (!entry.pilot() && Math.abs(uniform - chances.get(k)) > 1e-9) {
            assertThat(uniform < chances.get(k)).isEqualTo(k < asked);
          }
        }
      }
    }
  }

  @Test
  void limitsHoldInEveryRoundAndLeaveNoMoneyIdle() {
    Study capped = finish(PILOT.plan(BUDGET.withCap("label", 30)));
    assertThat(capped.worklist(3).size()).isBetween(24, 30);
    assertThat(capped.status().spent()).isBetween(6800.0, 7000.0);

    Study cheap = finish(PILOT.plan(BUDGET.withTierBudget("vote", 400)));
    assertThat(cheap.worklist(2).size()).isBetween(360, 400);
    assertThat(cheap.status().spent()).isBetween(6980.0, 7000.0);

    Study grouped = finish(PILOT.plan(BUDGET.withLeastLabels("g", 50)));
    assertThat(Items.where(grouped.worklist(3), "g", "rare").size()).isGreaterThanOrEqualTo(50);
    assertThat(grouped.status().spent()).isBetween(6980.0, 7000.0);
    assertDrawnByItsProbabilities(grouped);

    assertRefused(() -> PILOT.plan(BUDGET.withLeastLabels("g", 90)), "cost more than the budget");
    assertRefused(
        () -> PILOT.plan(BUDGET.withLeastLabels("g", 50).withCap("label", 60)), "cap of 60");
  }

  @Test
  void aRoundWaitsForTheCheapAnswersUnlessToldOtherwise() {
    Study first = PILOT.plan(BUDGET);
    Table votes = ITEMS.fill(first.outstanding());
    Study partly = first.record(votes.slice(0, votes.size() / 2));
    assertRefused(() -> partly.plan(Budget.remaining()), "outstanding", "--adjust-non-response");
    assertRefused(() -> ITEMS.answer(first).plan(BUDGET), "not finished");

    Study passed = partly.plan(Budget.remaining().withNonResponseAdjustment(true));
    assertThat(cells(votes.slice(0, votes.size() / 2), "id"))
        .containsAll(cells(passed.worklist(3), "id"));
    assertThat(ITEMS.answer(passed).estimate(0.9).warnings())
        .anyMatch(text -> text.contains("passed over"));

    Study plain = finish(partly.plan(Budget.remaining().withEscalation(false)));
    assertThat(plain.status().spent()).isBetween(6980.0, 7000.0);
    assertDrawnByItsProbabilities(plain);
  }

  @Test
  void aPilotHandsTheChoiceOnToTheWaveAfterIt() {
    Study study =
        finish(
            PCAL.study(Verdicts.unlabelled(), MODEL)
                .plan(Budget.of(7000).withPilot(200).withEscalation(true)));
    assertThat(study.ledger().entries()).isEqualTo(finish(PILOT.plan(BUDGET)).ledger().entries());
  }

  @Test
  void aBacktestIsUnbiasedAndNarrowerThanWithout() {
    Backtest plain =
        Backtest.of(200, 3000).withMethods(Method.PCAL).withRepetitions(40).withLevel(0.9);
    BacktestReport.Result without = PCAL.backtest(ITEMS.truth(), MODEL, plain).results().get(0);
    BacktestReport.Result with =
        PCAL.backtest(ITEMS.truth(), MODEL, plain.withEscalation(true)).results().get(0);
    assertThat(with.meanWidth()).isLessThan(0.97 * without.meanWidth());
    assertThat(Math.abs(with.bias())).isLessThan(3 * with.rmse() / Math.sqrt(40));
    assertThat(with.maxSpend()).isBetween(2980.0, 3000.0);
  }

  @Test
  void aStudyThatSeesOnlyWhatItBuysRepeatsABacktestsRun() {
    Backtest once =
        Backtest.of(200, 3000).withMethods(Method.PCAL).withRepetitions(1).withEscalation(true);
    BacktestReport.Result run = PCAL.backtest(ITEMS.truth(), MODEL, once).results().get(0);
    Model seeded = MODEL.withSeed(Hashes.combine(Hashes.Stream.REPETITION.of(1), 0));
    Coefficient found =
        finish(Verdicts.piloted(seeded).plan(BUDGET)).estimate(0.95).coefficients().get(0);
    assertThat(found.estimate()).isCloseTo(run.truth() + run.bias(), within(1e-9));
    assertThat(found.upper() - found.lower()).isCloseTo(run.meanWidth(), within(1e-9));
  }

  @Test
  void refusesModelsThatCannotEscalate() {
    Map.of(
            "--tier", MODEL.withTiers("none"),
            "--learner none", MODEL.withLearner("none"),
            "--buy clusters", MODEL.withCluster("g").withWholeClusters(true),
            "--estimator paper", MODEL.withEstimator("paper"),
            "--optimizer agnostic", MODEL.withOptimizer("agnostic"))
        .forEach(
            (words, model) ->
                assertRefused(
                    () -> PCAL.study(Verdicts.unlabelled(), model).plan(BUDGET.withPilot(50)),
                    "--escalate",
                    words));
  }

  @Test
  void admitsAnOptimizerByItsAbilityAndNotItsName() {
    Optimizer claiming =
        new Optimizer() {
          @Override
          public Policy optimize(DesignProblem problem) {
            return rows -> rows.prices();
          }

          @Override
          public Set<Ability> abilities() {
            return Set.of(Ability.SQUARE_ROOT_RULE);
          }
        };
    Plugin plugin =
        new Plugin() {
          @Override
          public List<Factory<Optimizer>> optimizers() {
            return List.of(
                new Factory<>(
                    "exactly-half", "", (options, context) -> problem -> rows -> rows.prices()));
          }
        };
    Study other =
        PCAL.withPlugin(plugin).study(Verdicts.unlabelled(), MODEL.withOptimizer("exactly-half"));
    assertRefused(() -> other.plan(BUDGET.withPilot(50)), "--optimizer exactly-half");
    Study able = PCAL.study(Verdicts.unlabelled(), MODEL.withOptimizer(claiming));
    assertThat(able.plan(BUDGET.withPilot(50)).status().pilot()).isEqualTo(50);
  }
}
