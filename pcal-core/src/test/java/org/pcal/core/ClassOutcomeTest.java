package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.texts;
import static org.pcal.core.Items.without;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** An outcome that is a class, from the list of classes to the interval. */
class ClassOutcomeTest {
  private static final int SIZE = 2000;
  private static final List<String> ANIMALS = List.of("bird", "cat", "sea lion");
  private static final Items ITEMS = items();
  private static final Model JUDGED = Model.of("label").withPredictions("gpt").withLabelCost(10);

  private static Items items() {
    Random random = new Random(5);
    String[] label = texts(SIZE, i -> ANIMALS.get(random.nextInt(5) % 3));
    String[] gpt = noisy(label, 0.15, random);
    String[] small = noisy(label, 0.4, random);
    Table table =
        Table.empty()
            .with("id", texts(SIZE, i -> "r" + i))
            .with("label", label)
            .with("gpt", texts(SIZE, i -> i % 40 == 0 ? "I cannot say" : gpt[i]))
            .with("small", small)
            .with("vote", noisy(label, 0.05, random))
            .with(
                "preference",
                texts(
                    SIZE,
                    i ->
                        small[i].equals(label[i])
                            ? "small"
                            : gpt[i].equals(label[i]) ? label[i] : "neither"));
    for (String animal : ANIMALS) {
      table =
          table.with(
              "p_" + animal.replace(' ', '_'),
              numbers(SIZE, i -> gpt[i].equals(animal) ? 0.8 : 0.1));
    }
    return new Items(table);
  }

  private static String[] noisy(String[] truth, double error, Random random) {
    return texts(
        SIZE, i -> random.nextDouble() < error ? ANIMALS.get(random.nextInt(3)) : truth[i]);
  }

  private static Table withPilot() {
    Table table = ITEMS.truth();
    for (String column : List.of("label", "vote", "preference")) {
      table = set(table, column, i -> i >= 100, "");
    }
    return table;
  }

  private static List<String> names(Study study) {
    return study.estimate(0.9).coefficients().stream().map(Coefficient::name).toList();
  }

  private static List<String> offered(Study study) {
    return study
        .questionnaire()
        .asking(List.of("label"))
        .tasks()
        .get(0)
        .fields()
        .get(0)
        .prompt()
        .choices();
  }

  @Test
  void aTextOutcomeGetsItsSharesAndAJudgesExcuseIsNoClass() {
    Estimate estimate = ITEMS.run(withPilot(), JUDGED, 2000);
    assertThat(estimate.coefficients())
        .extracting(Coefficient::name)
        .containsExactly("label[bird]", "label[cat]", "label[sea lion]");
    for (String animal : ANIMALS) {
      double truth = Items.where(ITEMS.truth(), "label", animal).size() / (double) SIZE;
      assertThat(estimate.coefficient("label[" + animal + "]").estimate())
          .isCloseTo(truth, within(0.05));
    }
    assertThat(estimate.contributions().get("predictions")).isGreaterThan(0.3);
  }

  @Test
  void recordCatchesATypoAndReadsOtherSpellings() {
    Study study = PCAL.study(withPilot(), JUDGED).plan(Budget.of(500));
    Table filled = ITEMS.fill(study.worklist(1));
    assertRefused(
        () -> study.record(set(filled, "label", i -> i == 2, "catt")),
        "'catt' is not a class",
        "Did you mean 'cat'?",
        cells(filled, "id").get(2));
    Study loosely = study.record(set(filled, "label", i -> i == 2, "Sea_Lion."));
    assertThat(loosely.ledger())
        .isEqualTo(study.record(set(filled, "label", i -> i == 2, "sea lion")).ledger());
  }

  @Test
  void aClassThatThePilotLacksIsKeptOnceALabelHasIt() {
    Table table = set(withPilot(), "gpt", i -> i > 1990, "dog");
    Study study = PCAL.study(table, JUDGED).plan(Budget.of(500));
    assertThat(offered(study)).startsWith("bird", "cat", "sea lion").contains("dog");
    Table filled = set(ITEMS.fill(study.worklist(1)), "label", i -> i < 2, "dog");
    Table exotic = set(filled, "label", i -> i == 2, "newt");
    assertRefused(() -> study.record(exotic), "--new-class");

    Study recorded = study.admitting("newt", "yak").record(exotic);
    assertThat(recorded.warnings()).anyMatch(warning -> warning.contains("dog"));
    assertThat(names(PCAL.resume(table, JUDGED, recorded.ledger())))
        .isEqualTo(names(recorded))
        .containsExactly(
            "label[bird]", "label[cat]", "label[dog]", "label[newt]", "label[sea lion]");
  }

  @Test
  void probabilitiesNameTheClassesBeforeAnyLabel() {
    Model model = JUDGED.withTarget("shares").withPredictions("p_sea_lion", "p_cat", "p_bird");
    Study study =
        PCAL.study(without(ITEMS.truth(), "label"), model).plan(Budget.of(1000).withPilot(100));
    assertThat(study.ledger().levels()).containsExactly("label");
    assertThat(names(ITEMS.answer(study)))
        .containsExactly("label[bird]", "label[cat]", "label[sea_lion]");
  }

  @Test
  void listedClassesFixTheOrderAndCheckThePilot() {
    Model listed = JUDGED.withClasses("sea lion", "cat", "bird");
    assertThat(names(PCAL.study(withPilot(), listed)))
        .containsExactly("label[sea lion]", "label[cat]", "label[bird]");
    Table slipped = set(withPilot(), "label", i -> i == 7, "brid");
    assertRefused(() -> PCAL.study(slipped, listed), "'brid' is not a class", "'r7'");
    assertThat(PCAL.study(slipped, JUDGED).warnings())
        .anyMatch(warning -> warning.contains("'brid'") && warning.contains("Did you mean 'bird'"));
    assertRefused(
        () -> PCAL.study(without(withPilot(), "label"), Model.of("label").withTarget("shares")),
        "--classes");
  }

  @Test
  void aTiersAnswerOffTheListIsInformation() {
    Model model = JUDGED.withTiers("column(vote, cost=1)");
    Items unsure = new Items(set(ITEMS.truth(), "vote", i -> i % 9 == 0, "Too blurry"));
    Study study = unsure.answer(PCAL.study(withPilot(), model).plan(Budget.of(3000)));
    assertThat(study.ledger().entries()).anyMatch(e -> e.answers().containsValue("too blurry"));
    assertThat(study.estimate(0.9).contributions().get("vote")).isPositive();
  }

  @Test
  void twoPredictedClassesGetAPreferenceWhereTheyDiffer() {
    Study study =
        PCAL.study(withPilot(), JUDGED.withPredictions("gpt", "small")).plan(Budget.of(2000));
    Table asked = Items.where(study.worklist(1), "ask", "preference");
    assertThat(asked.size()).isPositive();
    for (int i = 0; i < asked.size(); i++) {
      assertThat(asked.column("gpt").text(i)).isNotEqualTo(asked.column("small").text(i));
    }
    assertThat(ITEMS.answer(study).estimate(0.9).contributions().get("preference")).isPositive();
  }

  @Test
  void aYesOrNoStudyServesBothKindsOfTarget() {
    Table truth =
        ITEMS
            .truth()
            .with(
                "y",
                texts(
                    SIZE, i -> ITEMS.truth().column("label").text(i).equals("cat") ? "Yes" : "no"));
    Table table = set(truth, "y", i -> i >= 100, "");
    Model shares = Model.of("y").withTarget("shares").withLabelCost(1).withLearner("none");
    Study study = new Items(truth).answer(PCAL.study(table, shares).plan(Budget.of(100)));
    Estimate mean = PCAL.resume(table, shares.withTarget("mean"), study.ledger()).estimate(0.9);
    assertThat(study.estimate(0.9).coefficient("y[Yes]").estimate())
        .isCloseTo(mean.coefficient("mean").estimate(), within(1e-12));
  }

  @Test
  void aTargetOfNumbersSaysWhatToUse() {
    assertRefused(
        () -> PCAL.study(withPilot(), Model.of("label").withTarget("mean")), "--target shares");
  }

  @Test
  void aClassifierInAnotherCodeIsRefused() {
    Table coded = withPilot().with("code", numbers(SIZE, i -> i % 3));
    assertRefused(
        () -> PCAL.study(coded, JUDGED.withTarget("classifier(code)")), "'code'", "Recode");
  }

  @Test
  void aBudgetCanBeAimedAtOneClassesRecall() {
    Model model =
        JUDGED
            .withTarget("classifier(small)")
            .withTiers("column(vote, cost=1)")
            .withFocus("recall[sea lion]")
            .withScope(Model.Scope.POOL);
    Backtest backtest =
        Backtest.of(150, 1500)
            .withMethods(Method.LABEL_ONLY, Method.PCAL)
            .withLevel(0.9)
            .withRepetitions(30);
    List<BacktestReport.Result> results =
        PCAL.backtest(ITEMS.truth(), model, backtest).results().stream()
            .filter(result -> result.coefficient().equals("recall[sea lion]"))
            .toList();
    Table lions = Items.where(ITEMS.truth(), "label", "sea lion");
    assertThat(results.get(1).truth())
        .isCloseTo(
            Items.where(lions, "small", "sea lion").size() / (double) lions.size(), within(1e-12));
    assertThat(results.get(1).coverage()).isGreaterThanOrEqualTo(0.8);
    assertThat(results.get(1).meanWidth()).isLessThan(0.8 * results.get(0).meanWidth());
  }

  @Test
  void answersBesideAnotherRowsPredictedClassAreRefused() {
    Study study = PCAL.study(withPilot(), JUDGED).plan(Budget.of(500));
    Table filled = ITEMS.fill(study.worklist(1));
    Table sorted = filled.with("id", cells(filled, "id").stream().sorted().toArray(String[]::new));
    assertRefused(() -> study.record(sorted), "'gpt'", "sorted without the other");

    Table shouted =
        filled.with(
            "gpt",
            texts(filled.size(), i -> filled.column("gpt").text(i).toUpperCase(Locale.ROOT)));
    assertThat(study.record(shouted).warnings()).isEmpty();
    assertThat(study.record(set(filled, "gpt", i -> true, "#NAME?")).warnings()).isEmpty();
  }

  @Test
  void aChangedPredictionIsNoticedWhenTheCellsChoseTheTarget() {
    Study study = PCAL.study(withPilot(), JUDGED).plan(Budget.of(500));
    Table changed = set(withPilot(), "gpt", i -> i == 500, "dog");
    assertThat(PCAL.resume(changed, study.model(), study.ledger()).changedCells())
        .contains("column 'gpt' at id 'r500'");
  }

  /**
   * A reader turns yes into 1 while the outcome may be a number, and no longer once it is a class.
   */
  @Test
  void yesForOneIsNoChangedCell() {
    Table words = withPilot().with("sure", texts(SIZE, i -> i % 3 == 0 ? "Yes" : "no"));
    Table digits = words.with("sure", numbers(SIZE, i -> i % 3 == 0 ? 1 : 0));
    Study study = PCAL.study(digits, JUDGED.withPredictions("gpt", "sure"));
    assertThat(PCAL.resume(words, study.model(), study.ledger()).changedCells()).isEmpty();
  }

  @Test
  void classesThatLabelsBringAddNoTier() {
    Table truth =
        Table.empty()
            .with("id", texts(400, i -> "r" + i))
            .with("label", texts(400, i -> "c" + (i < 20 ? i % 2 : i % 6)))
            .with("gpt", texts(400, i -> "c" + i % 6))
            .with("small", texts(400, i -> "c" + i % 7));
    Table table = set(truth, "label", i -> i >= 20, "");
    Study planned = PCAL.study(table, JUDGED.withPredictions("gpt", "small")).plan(Budget.of(600));
    Study study = new Items(truth).answer(planned);
    assertThat(study.status().outstanding()).isZero();
    assertThat(names(PCAL.resume(table, study.model(), study.ledger()))).hasSize(6);
  }

  @Test
  void classesThatLabelsBringAskNoFurtherQuestion() {
    Table truth = ITEMS.truth();
    truth = set(truth, "label", i -> i >= 1500, "dog");
    truth = set(truth, "gpt", i -> i >= 1500, "dog");
    truth = set(truth, "small", i -> i >= 1500, "wolf");
    Table table = set(set(truth, "label", i -> i >= 100, ""), "preference", i -> i >= 100, "");
    Study study = PCAL.study(table, JUDGED.withPredictions("gpt", "small")).plan(Budget.of(1000));
    Items known = new Items(set(truth, "preference", i -> i >= 1500, "gpt"));
    assertThat(known.answer(study).status().outstanding()).isZero();
  }

  @Test
  void noStepLeavesAnAnswerThatCouldNotBeReadAgain() {
    Study study =
        PCAL.study(withPilot(), JUDGED.withPredictions("gpt", "small")).plan(Budget.of(1000));
    Table filled = ITEMS.fill(study.worklist(1));
    int asked = cells(filled, "ask").indexOf("preference");
    int labelled = cells(filled, "ask").indexOf("label");
    Table preferred = set(filled, "preference", i -> i == asked, "newt");
    assertRefused(() -> study.admitting("newt").record(preferred), "'newt'", "no label");

    Study both =
        study.admitting("newt").record(set(preferred, "label", i -> i == labelled, "newt"));
    // The class outlives its only label for as long as a preference names it.
    assertThat(names(both.correct(preferred))).hasSize(4);
    String id = cells(filled, "id").get(labelled);
    Ledger undone = both.retract(id, List.of("label")).ledger();
    assertThat(PCAL.resume(withPilot(), both.model(), undone).status().outstanding()).isOne();
    assertThat(names(both.correct(filled))).hasSize(3);
  }

  @Test
  void lettersThatWereStoredAsNumbersAreNoFurtherClasses() {
    Table truth = ITEMS.truth().with("ok", texts(SIZE, i -> i % 3 == 0 ? "y" : "n"));
    Table table = set(truth.with("said", truth.column("ok")), "ok", i -> i >= 100, "");
    Model mean = Model.of("ok").withLabelCost(1);
    Ledger ledger = PCAL.study(table, mean).ledger();
    assertRefused(
        () -> PCAL.resume(table, mean.withTarget("classifier(said)"), ledger), "1 and 0", "'n'");
  }
}
