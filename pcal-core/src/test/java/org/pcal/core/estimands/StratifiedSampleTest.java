package org.pcal.core.estimands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** Expected values are from R's survey, by strata.R among the test resources. */
class StratifiedSampleTest {
  private static final Pcal PCAL = Pcal.create();
  private static final int[] ROWS = {20, 50, 125, 250};
  private static final int[] CLUSTERS = {2, 4, 5, 7};
  private static final Model MEAN = Model.of("y").withStrata("stratum");

  /** Four strata of 250 rows, each with clusters numbered from 0 to 9. */
  private static final Table TABLE =
      ReferenceTable.FULL
          .with("stratum", numbers(i -> Math.floorDiv(i, 250)))
          .with("psu", numbers(i -> Math.floorDiv(i % 250, 25)));

  private static double[] numbers(IntToDoubleFunction cell) {
    return IntStream.range(0, 1000).mapToDouble(cell).toArray();
  }

  private static Table labelled(IntPredicate rows) {
    Table table = TABLE;
    for (String outcome : List.of("y", "yes")) {
      double[] labels = TABLE.numbers(outcome);
      table = table.with(outcome, numbers(i -> rows.test(i) ? labels[i] : Double.NaN));
    }
    return table;
  }

  private static Table byRow() {
    return labelled(i -> i % 250 < ROWS[i / 250]);
  }

  private static Estimate estimate(Table table, Model model, String... probabilities) {
    return PCAL.estimate(table, model, Analysis.at(0.95).withInterval("wald"), probabilities);
  }

  /** R's two-phase variance has the factor 1000/999 for the table, which HC0 leaves out. */
  @ParameterizedTest
  @CsvSource({
    "table of rows, 1e-4",
    "table of clusters, 1e-4",
    "labelled rows, 1e-4",
    "labelled clusters, 1e-4",
    "labelled rows of a population, 0.05"
  })
  void agreesWithTheSurveyPackage(String design, double percent) {
    boolean clustered = design.contains("clusters");
    Table table =
        design.startsWith("table")
            ? TABLE
            : clustered ? labelled(i -> i % 250 / 25 < CLUSTERS[i / 250]) : byRow();
    List<String[]> lines =
        ReferenceTable.cells("strata.csv", ";").stream().filter(l -> l[0].equals(design)).toList();
    assertThat(lines).hasSize(8);
    for (String[] line : lines) {
      Model model = Model.of(line[2]).withTarget(line[1]).withStrata("stratum").withLearner("none");
      model = clustered ? model.withCluster("psu") : model;
      if (design.startsWith("table")) {
        model = model.withWeights("weight");
      } else if (!design.endsWith("population")) {
        model = model.withScope(Model.Scope.POOL).withWholeClusters(clustered);
      }
      Coefficient found = estimate(table, model).coefficient(line[3]);
      assertThat(found.estimate()).isCloseTo(Double.parseDouble(line[4]), within(1e-8));
      assertThat(found.stdError())
          .as("%s of %s", line[3], line[1])
          .isCloseTo(Double.parseDouble(line[5]), withinPercentage(percent));
    }
  }

  @Test
  void givenProbabilitiesDoWhatTheStrataSharesDo() {
    // The labels fill each stratum's first clusters, which that column would give away.
    Table table =
        byRow().with("psu", numbers(i -> 0)).with("p", numbers(i -> ROWS[i / 250] / 250.0));
    Estimate counted = estimate(table, MEAN);
    assertThat(counted.warnings()).noneMatch(warning -> warning.contains("random sample"));
    assertThat(estimate(table, MEAN, "p").coefficient("mean").stdError())
        .isCloseTo(counted.coefficient("mean").stdError(), within(1e-12));
  }

  @Test
  void aTableOfTheLabelledRowsAloneNeedsOnlyTheirProbabilities() {
    Table whole = byRow().with("p", numbers(i -> ROWS[i / 250] / 250.0));
    Table sample =
        whole.select(IntStream.range(0, 1000).filter(i -> i % 250 < ROWS[i / 250]).toArray());
    Model model = MEAN.withScope(Model.Scope.POOL).withLearner("none");
    assertThat(estimate(sample, model, "p").coefficient("mean").stdError())
        .isCloseTo(estimate(whole, model).coefficient("mean").stdError(), within(1e-12));
  }

  @Test
  void warnsOfRecurringClusterNamesAndOfALoneUnit() {
    assertThat(estimate(TABLE, MEAN.withCluster("psu")).warnings())
        .anyMatch(warning -> warning.contains("recur in several strata"));
    Table distinct = TABLE.with("psu", numbers(i -> i < 250 ? 0 : Math.floorDiv(i, 25)));
    assertThat(estimate(distinct, MEAN.withCluster("psu")).warnings())
        .noneMatch(warning -> warning.contains("recur"))
        .anyMatch(warning -> warning.contains("One unit alone was drawn in the stratum 0"));
  }

  @Test
  void refusesAStratumWithNoLabelAndWhatCannotGoWithStrata() {
    assertThatThrownBy(() -> estimate(labelled(i -> i >= 250 && i % 5 == 0), MEAN))
        .hasMessageContaining("No row has a label in the stratum 0 of 'stratum'");
    assertThatThrownBy(() -> estimate(TABLE, MEAN.withCluster("psu,g")))
        .hasMessageContaining("crossed clusters");
    assertThatThrownBy(() -> estimate(TABLE, MEAN.withCounts("count")))
        .hasMessageContaining("--counts");
    assertThatThrownBy(() -> estimate(TABLE, Model.of("y").withStrata("y")))
        .hasMessageContaining("cannot also be the stratum");
  }
}
