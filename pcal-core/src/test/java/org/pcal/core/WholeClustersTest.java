package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.texts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Clusters that are drawn and priced together. */
class WholeClustersTest {
  private static final int SIZE = 3000;

  /** Documents of 2 and 8 rows in turn: 600 of them, with 5 rows on average. */
  private static final Items ITEMS =
      new Items(
          Items.of(SIZE)
              .truth()
              .with("doc", texts(SIZE, i -> "d" + (2 * (i / 10) + (i % 10 < 2 ? 0 : 1)))));

  private static final Model WHOLE = Items.ASKED.withCluster("doc").withWholeClusters(true);

  private static Study piloted() {
    return ITEMS.answer(PCAL.study(ITEMS.withPilot(0), WHOLE).plan(Budget.of(2000).withPilot(150)));
  }

  @Test
  void thePilotAndEveryWaveLabelWholeClustersWithinTheBudget() {
    Study pilot = piloted();
    assertThat(Set.copyOf(cells(pilot.worklist(1), "doc"))).hasSize(30);
    Study study = ITEMS.answer(ITEMS.answer(pilot.plan(Budget.of(3000))).plan(Budget.of(1000)));
    assertThat(study.ledger().waves().get(1).spend()).isBetween(3000.0 - 80, 3000.0);
    Map<String, Set<Boolean>> labelled = new HashMap<>();
    Map<String, Set<Double>> chances = new HashMap<>();
    Map<String, Ledger.Entry> entries = new HashMap<>();
    study.ledger().entries().forEach(entry -> entries.put(entry.id(), entry));
    for (int i = 0; i < SIZE; i++) {
      String doc = ITEMS.truth().column("doc").text(i);
      Ledger.Entry entry = entries.get("00" + i);
      labelled
          .computeIfAbsent(doc, any -> new HashSet<>())
          .add(entry != null && entry.answers().containsKey("y"));
      if (entry != null) {
        chances.computeIfAbsent(doc, any -> new HashSet<>()).add(entry.probabilities().get(1));
      }
    }
    assertThat(labelled.values()).allMatch(kinds -> kinds.size() == 1);
    assertThat(chances.values()).allMatch(kinds -> kinds.size() == 1);
    assertThat(PCAL.resume(ITEMS.withPilot(0), WHOLE, study.ledger()).ledger())
        .isEqualTo(study.ledger());
  }

  @Test
  void aCapCountsRows() {
    Table worklist = piloted().plan(Budget.of(3000).withCap("label", 100)).worklist(2);
    assertThat(Items.where(worklist, "ask", "label").size()).isBetween(93, 100);
  }

  @Test
  void aLeastNumberOfLabelsIsKeptInClustersThatSpanGroups() {
    Study pilot = piloted();
    Study study = pilot.plan(Budget.of(3000).withLeastLabels("g", 25));
    assertThat(cells(Items.where(study.worklist(2), "ask", "label"), "g"))
        .filteredOn("rare"::equals)
        .hasSizeGreaterThanOrEqualTo(25);
    assertThat(study.ledger().waves().get(1).spend()).isBetween(3000.0 - 80, 3000.0);
    assertThat(PCAL.resume(ITEMS.withPilot(0), WHOLE, study.ledger()).ledger())
        .isEqualTo(study.ledger());
    assertRefused(() -> pilot.plan(Budget.of(300).withLeastLabels("g", 25)), "Raise the budget");
  }

  @Test
  void tooFewClustersToDesignFromAreLabelledUniformly() {
    Study pilot =
        ITEMS.answer(PCAL.study(ITEMS.withPilot(0), WHOLE).plan(Budget.of(2000).withPilot(45)));
    assertThat(pilot.worklist(1).size()).isGreaterThanOrEqualTo(30);
    Study study = pilot.plan(Budget.of(3000));
    assertThat(study.warnings()).anyMatch(warning -> warning.contains("only 9 clusters"));
    assertThat(cells(study.worklist(2), "ask")).containsOnly("label");
    double first = study.ledger().entries().get(0).probabilities().get(1);
    assertThat(study.ledger().entries())
        .allSatisfy(
            entry -> assertThat(entry.probabilities().get(1)).isCloseTo(first, within(1e-12)));
  }

  @Test
  void aTableLabelledElsewhereMustHoldWholeClusters() {
    Model model = Model.of("y").withCluster("doc").withWholeClusters(true);
    double mean = Arrays.stream(ITEMS.truth().numbers("y"), 0, 300).average().orElseThrow();
    assertThat(
            PCAL.estimate(ITEMS.withPilot(300), model, Analysis.at(0.9))
                .coefficients()
                .get(0)
                .estimate())
        .isCloseTo(mean, within(1e-9));
    assertRefused(
        () -> PCAL.estimate(ITEMS.withPilot(301), model, Analysis.at(0.9)),
        "'00301'",
        "whole or not at all");
    Table uneven = ITEMS.withPilot(300).with("p", Items.numbers(SIZE, i -> i == 5 ? 0.2 : 0.1));
    assertRefused(() -> PCAL.estimate(uneven, model, Analysis.at(0.9), "p"), "another probability");
  }

  @Test
  void refusesWhatCannotGoWithThem() {
    Table table = ITEMS.withPilot(0);
    Study pilot = piloted();
    assertRefused(() -> PCAL.study(table, Items.ASKED.withWholeClusters(true)), "--cluster");
    assertRefused(() -> PCAL.study(table, WHOLE.withEstimator("paper")), "paper's estimator");

    assertRefused(
        () -> PCAL.resume(table, WHOLE.withWholeClusters(false), pilot.ledger()), "cannot change");
    Ledger ofRows = PCAL.study(table, Items.ASKED).plan(Budget.of(2000).withPilot(150)).ledger();
    assertRefused(() -> PCAL.resume(table, WHOLE, ofRows), "whole or not at all");
  }
}
