package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Rows that come later, labels that are no simple random sample, and new judges. */
class LivingStudyTest {
  private static final int OLD = 600;
  private static final int ALL = 900;
  private static final double[] NOISE = new Random(3).doubles(ALL).toArray();
  private static final double[] Y = numbers(i -> (i < OLD ? 0 : 5) + 2 * NOISE[i]);
  private static final Table TRUTH = Table.empty().with("id", texts(i -> "r" + i)).with("y", Y);
  private static final Model MODEL =
      Model.of("y").withLabelCost(1).withLearner("none").withScope(Model.Scope.POOL);

  private static double[] numbers(IntToDoubleFunction cell) {
    return IntStream.range(0, ALL).mapToDouble(cell).toArray();
  }

  private static String[] texts(IntFunction<String> cell) {
    return IntStream.range(0, ALL).mapToObj(cell).toArray(String[]::new);
  }

  private static Table labelled(IntPredicate rows) {
    return TRUTH.with("y", numbers(i -> rows.test(i) ? Y[i] : Double.NaN));
  }

  private static Table reversed(Table table) {
    return table.select(IntStream.range(0, table.size()).map(i -> table.size() - 1 - i).toArray());
  }

  private static Study answered(Study study) {
    return study.record(TRUTH.slice(0, (int) study.ledger().poolSize()));
  }

  private static double mean(Study study) {
    return study.estimate(0.9).coefficients().get(0).estimate();
  }

  /** Returns the probabilities of the labels of some rows. */
  private static double[] chances(Study study, IntPredicate rows) {
    Table answers = study.answers();
    return IntStream.range(0, answers.size())
        .filter(i -> rows.test(Integer.parseInt(answers.column("id").text(i).substring(1))))
        .mapToDouble(i -> answers.numbers("probability")[i])
        .toArray();
  }

  private static void assertAll(double[] values, double expected, double tolerance) {
    assertThat(Arrays.stream(values).boxed())
        .isNotEmpty()
        .allSatisfy(value -> assertThat(value).isCloseTo(expected, within(tolerance)));
  }

  /** Hájek's estimate, from the answers that the study prints. */
  private static double weightedMean(Study study) {
    double[] y = study.answers().numbers("value");
    double[] p = study.answers().numbers("probability");
    return IntStream.range(0, y.length).mapToDouble(i -> y[i] / p[i]).sum()
        / Arrays.stream(p).map(chance -> 1 / chance).sum();
  }

  @Test
  void newRowsAreBroughtLevelAndUntilThenTheEstimateIsOfTheOldOnes() {
    Table table = labelled(i -> i < OLD && i % 6 == 0);
    Study old = answered(PCAL.study(table.slice(0, OLD), MODEL).plan(Budget.of(20)));
    Study seen = PCAL.resume(reversed(table), MODEL, old.ledger());
    assertRefused(() -> seen.plan(Budget.of(50)), "300 new rows", "--grow");
    for (Study waiting : List.of(seen, seen.grow())) {
      assertThat(mean(waiting)).isCloseTo(mean(old), within(1e-12));
      assertThat(waiting.estimate(0.9).warnings()).anyMatch(w -> w.contains("its old 600 rows"));
      assertRefused(
          () -> Requirement.of("mean < 2").check(waiting.estimate(0.9)), "300 new rows", "--grow");
    }

    // The old rows have a chance of 0.2, so the first 60 labels are all for new rows.
    Study partly = answered(seen.grow().plan(Budget.of(30)));
    assertThat(chances(partly, i -> i >= OLD)).hasSize(30);
    assertAll(chances(partly, i -> i >= OLD), 0.1, 0.04);
    assertThat(chances(partly, i -> i < OLD)).isEqualTo(chances(old, i -> true));

    Study level = answered(PCAL.resume(table, MODEL, partly.ledger()).plan(Budget.of(150)));
    assertAll(chances(level, i -> true), chances(level, i -> true)[0], 1e-12);
    assertThat(mean(level)).isCloseTo(weightedMean(level), within(1e-9));
    assertThat(level.estimate(0.9).warnings()).isEmpty();
    assertThat(level.changedCells()).isEmpty();
    assertThat(Requirement.of("mean < 2").check(level.estimate(0.9)).met()).isFalse();
    assertThat(mean(seen.resume(level.ledger()))).isCloseTo(mean(level), within(1e-9));
  }

  @Test
  void oldRowsDoNotStandInForNewOnesThatWentUnanswered() {
    Table table = labelled(i -> i < OLD && i % 6 == 0);
    Study old = answered(PCAL.study(table.slice(0, OLD), MODEL).plan(Budget.of(20)));
    Study asked = PCAL.resume(table, MODEL, old.ledger()).grow().plan(Budget.of(180));
    Analysis adjusted = Analysis.at(0.9).withNonResponseAdjustment(true);
    assertThat(asked.estimate(adjusted).warnings()).anyMatch(w -> w.contains("its old 600 rows"));
    Study third = asked.record(labelled(i -> i < OLD || i % 3 == 0));
    // With the old rows standing in it would be near 1.7.
    assertThat(third.estimate(adjusted).coefficients().get(0).estimate())
        .isCloseTo(Arrays.stream(Y).average().orElseThrow(), within(0.3));
  }

  @Test
  void rowsThatLeaveAreNamedAndAWeightOfZeroLeavesThemOut() {
    Table table = labelled(i -> i % 6 == 0);
    Study study = answered(PCAL.study(table.slice(0, 800), MODEL).plan(Budget.of(20)));
    assertRefused(
        () -> PCAL.resume(table.slice(2, ALL), MODEL, study.ledger()), "'r0', 'r1'", "--weights");
    Table weighted =
        table.slice(0, 800).with("keep", Arrays.copyOf(numbers(i -> i < OLD ? 1 : 0), 800));
    assertThat(mean(PCAL.resume(weighted, MODEL.withWeights("keep"), study.ledger())))
        .isCloseTo(1, within(0.2));
  }

  @Test
  void withoutAKeyNewRowsMayStandAnywhere() {
    Table table =
        Table.empty()
            .with("text", texts(i -> "item " + i))
            .with("y", labelled(i -> i < OLD && i % 6 == 0).column("y"));
    Study old = PCAL.study(table.slice(0, OLD), MODEL).plan(Budget.of(20));
    Study appended = PCAL.resume(table, MODEL, old.ledger()).grow().plan(Budget.of(50));
    Table mixed = Table.concat(List.of(table.slice(OLD, ALL), reversed(table.slice(0, OLD))));
    assertThat(PCAL.resume(mixed, MODEL, old.ledger()).grow().plan(Budget.of(50)).ledger())
        .isEqualTo(appended.ledger());
  }

  @Test
  void pickedLabelsCountForTheirOwnRows() {
    IntPredicate picked = i -> i >= 800;
    Model model = MODEL.withConvenienceSample(true);
    Study start = PCAL.study(labelled(picked), model);
    assertRefused(() -> start.estimate(0.9), "no random labels");
    Study study = answered(start.plan(Budget.of(200).withPilot(80)));
    assertAll(chances(study, picked), 1, 0);
    assertAll(chances(study, picked.negate()), 80 / 800.0, 1e-12);
    assertThat(study.nextStep().action()).isEqualTo(NextStep.Action.PLAN);
    Study second = answered(study.plan(Budget.remaining()));
    assertThat(mean(second)).isCloseTo(weightedMean(second), within(1e-9));
    assertThat(second.status().spent()).isEqualTo(200);
    assertRefused(() -> PCAL.resume(labelled(picked), MODEL, second.ledger()), "cannot change");
    assertAll(chances(answered(start.plan(Budget.of(160))), picked.negate()), 0.2, 1e-12);
  }

  @Test
  void probabilitiesThatNoPilotCountsByAreNotPassedOver() {
    assertRefused(
        () -> MODEL.withConvenienceSample(true).withPilotProbabilities("p"), "convenience sample");
    Model given = MODEL.withPilotProbabilities("p");
    assertThat(given.withConvenienceSample(true).settings()).doesNotContainKey("probabilities");
    Table table = labelled(i -> false).with("p", numbers(i -> 0.5));
    Study drawn = answered(PCAL.study(table, MODEL).plan(Budget.of(20).withPilot(20)));
    assertThat(PCAL.resume(table, given, drawn.ledger()).plan(Budget.of(20)).warnings())
        .anyMatch(w -> w.contains("'p' are not used"));
  }

  @Test
  void aStudyWhosePilotProvesPickedKeepsEveryLabel() {
    Table table = labelled(i -> i >= 800).with("w", Y);
    Model judged = MODEL.withFeatures("w");
    Study fooled = answered(PCAL.study(table, judged).plan(Budget.of(40)));
    assertThat(fooled.estimate(0.9).warnings()).anyMatch(w -> w.contains("--convenience-sample"));
    Study told = PCAL.resume(table, judged.withConvenienceSample(true), fooled.ledger());
    assertRefused(() -> told.estimate(0.9), "Plan a wave");
    Study mended = answered(told.plan(Budget.of(160)));
    assertThat(mended.answers().size()).isEqualTo(300);
    assertAll(chances(mended, i -> i < 800), 0.25, 0.05);
    assertThat(mended.estimate(0.9).warnings()).isEmpty();
  }

  @Test
  void wholeClustersGrowOnlyByNewOnes() {
    Model model = MODEL.withCluster("c").withWholeClusters(true);
    Table table = labelled(i -> false).with("c", texts(i -> "c" + i / 4));
    Study old =
        answered(PCAL.study(table.slice(0, OLD), model).plan(Budget.of(120).withPilot(120)));
    Study grown = answered(PCAL.resume(table, model, old.ledger()).grow().plan(Budget.of(40)));
    assertThat(chances(grown, i -> i >= OLD)).hasSize(40);
    assertAll(chances(grown, i -> i < OLD), 0.2, 1e-12);
    Table mixed = table.with("c", texts(i -> "c" + i % OLD / 4));
    assertRefused(() -> PCAL.resume(mixed, model, old.ledger()).grow(), "new clusters");
  }

  @Test
  void rowsOfOneKeyShareAPickedLabelWhereverItStands() {
    Model model = MODEL.withSame("key").withConvenienceSample(true);
    Table truth = TRUTH.with("y", numbers(i -> Y[i / 3 * 3])).with("key", texts(i -> "k" + i / 3));
    Table table = truth.with("y", numbers(i -> i % 90 < 2 ? Y[i / 3 * 3] : Double.NaN));
    Study old =
        PCAL.study(table.slice(0, OLD), model).plan(Budget.of(40)).record(truth.slice(0, OLD));
    Study grown = PCAL.resume(table, model, old.ledger()).grow().plan(Budget.of(30)).record(truth);
    assertThat(grown.changedCells()).isEmpty();
    assertThat(grown.answers().size()).isEqualTo(10 + 40 + 30);
    assertThat(mean(grown)).isCloseTo(weightedMean(grown), within(1e-9));
    Estimate again = PCAL.estimate(grown.answeredTable(), model, Analysis.at(0.9), "probability");
    assertThat(again.coefficients().get(0).estimate()).isCloseTo(mean(grown), within(1e-9));
    Table edited = table.with("y", numbers(i -> i == 1 ? 99 : table.numbers("y")[i]));
    assertThat(PCAL.resume(edited, model, grown.ledger()).changedCells().orElse(""))
        .contains("'r1'");
  }

  @Test
  void anUnequalPilotCountsByItsChances() {
    Table table =
        labelled(i -> i % (i < OLD ? 20 : 2) == 0)
            .with("p", numbers(i -> i < OLD ? 0.05 : 0.5))
            .with("part", texts(i -> i < OLD ? "old" : "new"));
    for (Model model : List.of(MODEL.withPilotProbabilities("p"), MODEL.withStrata("part"))) {
      Study pilot = PCAL.study(table, model);
      assertAll(chances(pilot, i -> i < OLD), 0.05, 1e-12);
      assertThat(pilot.warnings()).isEmpty();
      Study study = answered(pilot.plan(Budget.of(60)));
      assertAll(chances(study, i -> i < OLD), 0.15, 0.04);
      assertAll(chances(study, i -> i >= OLD), 0.5, 1e-12);
      assertThat(mean(study)).isCloseTo(weightedMean(study), within(1e-9));
    }
    Table partly = table.with("p", numbers(i -> i % 2 == 0 ? 0.5 : Double.NaN));
    assertRefused(
        () -> PCAL.study(partly, MODEL.withPilotProbabilities("p")),
        "blank",
        "--convenience-sample");
  }

  @Test
  void aFurtherPredictionLeavesTheTiersAsTheyWere() {
    assertThat(MODEL.withPredictions("a").plusPredictions("b").settings())
        .containsEntry("predictions", List.of("a", "b"))
        .containsEntry("tier", List.of("none"));
    assertThat(MODEL.withPredictions("a", "b, c").plusPredictions("d").settings())
        .containsEntry("tier", List.of("preference(a, 'b, c', cost=1)"));
  }

  @Test
  void everyRowOfAKeyHasItsLabelInTheAnsweredTable() {
    Table truth = TRUTH.with("y", numbers(i -> Y[i / 3 * 3])).with("key", texts(i -> "k" + i / 3));
    Study study =
        PCAL.study(truth.with("y", numbers(i -> Double.NaN)), MODEL.withSame("key"))
            .plan(Budget.of(40).withPilot(40))
            .record(truth);
    Table all = study.answeredTable();
    int[] drawn =
        IntStream.range(0, ALL).filter(i -> !all.column("probability").isBlank(i)).toArray();
    assertThat(drawn).hasSize(3 * 40);
    assertThat(all.select(drawn).numbers("y")).containsExactly(truth.select(drawn).numbers("y"));
  }

  @Test
  void probabilitiesThatOnlyDrawnRowsHaveAreNoFeature() {
    Table table =
        labelled(i -> i % 10 == 0)
            .with("p_length", NOISE)
            .with("p_drawn", numbers(i -> i % 5 == 0 ? 0.1 : Double.NaN));
    Model model = Model.of("y").withFeatures("p*");
    assertRefused(
        () -> PCAL.estimate(table, model, Analysis.at(0.9), "p_drawn"), "'p_drawn'", "--features");
    assertThat(
            PCAL.estimate(table, model.withFeatures("p_l*"), Analysis.at(0.9), "p_drawn").labels())
        .isEqualTo(ALL / 10);
  }
}
