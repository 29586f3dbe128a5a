package org.pcal.core.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.intervals.Draws.AUTO;
import static org.pcal.core.intervals.Draws.PCAL;
import static org.pcal.core.intervals.Draws.WALD;
import static org.pcal.core.intervals.Draws.assertAlike;
import static org.pcal.core.intervals.Draws.column;
import static org.pcal.core.intervals.Draws.estimate;
import static org.pcal.core.intervals.Draws.everyNth;
import static org.pcal.core.intervals.Draws.mean;
import static org.pcal.core.intervals.Draws.normal;
import static org.pcal.core.intervals.Draws.texts;
import static org.pcal.core.intervals.Draws.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Question;

/** Leverage, whole and crossed clusters, and counts, against closed forms. */
class DependentRowsTest {
  private static final double[] NOISE = normal(1000, 1);
  private static final double[] EFFECT = normal(100, 2);

  private static Table itemsByRaters(double[] y) {
    return Table.empty()
        .with("y", y)
        .with("item", column(300, i -> Math.floorDiv(i, 10)))
        .with("rater", column(300, i -> i % 10));
  }

  @Test
  void itemEffectsGiveThePairedTTest() {
    Table table =
        Table.empty()
            .with("y", column(160, i -> EFFECT[i / 2] + NOISE[i]))
            .with("model", texts(160, i -> i % 2 == 0 ? "A" : "B"))
            .with("item", texts(160, i -> "i" + i / 2));
    double[] gaps = column(80, item -> NOISE[2 * item + 1] - NOISE[2 * item]);
    Coefficient gap = estimate(table, Model.of("y ~ model + item")).coefficient("model[B]");
    assertThat(gap.estimate()).isCloseTo(mean(gaps), within(1e-10));
    assertThat(gap.stdError()).isCloseTo(Math.sqrt(variance(gaps) / 80), withinPercentage(1));
  }

  @Test
  void labelsThatCameInWholeClustersCountAsClusters() {
    double[] y = column(1000, i -> EFFECT[i / 10] + NOISE[i] / 2);
    Table table =
        Table.empty()
            .with("y", column(1000, i -> i / 10 % 5 == 0 ? y[i] : Double.NaN))
            .with("c", column(1000, i -> Math.floorDiv(i, 10)));
    Model model = Model.of("y").withCluster("c").withScope(Model.Scope.POOL);
    double expected =
        Math.sqrt(
            0.8 * variance(column(20, c -> mean(Arrays.copyOfRange(y, 50 * c, 50 * c + 10)))) / 20);
    Estimate noticed = estimate(table, model);
    assertThat(noticed.coefficients().get(0).stdError()).isCloseTo(expected, within(1e-10));
    assertThat(noticed.warnings()).anyMatch(warning -> warning.contains("--buy clusters"));
    Estimate told = estimate(table, model.withWholeClusters(true));
    assertThat(told.coefficients().get(0).stdError()).isCloseTo(expected, within(1e-10));
    assertThat(told.warnings()).isEmpty();

    Random random = new Random(3);
    Estimate single =
        estimate(
            table.with("y", column(1000, i -> random.nextInt(5) == 0 ? y[i] : Double.NaN)), model);
    assertThat(single.warnings()).isEmpty();
  }

  @Test
  void crossedClustersAddEachWaysVarianceLessTheirIntersections() {
    double[] y = column(300, i -> EFFECT[i / 10] + EFFECT[50 + i % 10] + NOISE[i]);
    Table table = itemsByRaters(y);
    double items =
        variance(column(30, item -> mean(column(10, rater -> y[10 * item + rater])))) / 30;
    double raters =
        variance(column(10, rater -> mean(column(30, item -> y[10 * item + rater])))) / 10;
    for (Analysis analysis : List.of(AUTO, WALD)) {
      assertThat(
              PCAL.estimate(table, Model.of("y").withCluster("item,rater"), analysis)
                  .coefficients()
                  .get(0)
                  .stdError())
          .isCloseTo(Math.sqrt(items + raters - variance(y) / 300), within(1e-10));
    }
  }

  @Test
  void crossedClustersGiveACovarianceWhoseCorrelationsArePossible() {
    for (int seed = 0; seed < 20; seed++) {
      double[] noise = normal(240, seed);
      Table table =
          Table.empty()
              .with("y", column(120, i -> noise[i]))
              .with("x", column(120, i -> 2 + noise[120 + i]))
              .with("item", column(120, i -> Math.floorDiv(i, 4)))
              .with("rater", column(120, i -> i % 4));
      double[][] covariance =
          estimate(table, Model.of("y ~ x").withCluster("item,rater")).covariance();
      double correlation = covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]);
      // Far from x = 0, a higher slope means a lower intercept.
      assertThat(correlation).as("seed " + seed).isBetween(-1 - 1e-9, -0.3);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, false", "0, true"})
  void crossedClustersMayGoBelowOneWaysVarianceButNotBelowHalfOfIt(double effect, boolean held) {
    // Every rater has the same mean, so the raters add no variance.
    double[] raters = column(10, rater -> mean(column(30, item -> NOISE[10 * item + rater])));
    double[] y = column(300, i -> effect * EFFECT[i / 10] + NOISE[i] - raters[i % 10]);
    Table table = itemsByRaters(y);
    double items =
        variance(column(30, item -> mean(column(10, rater -> y[10 * item + rater])))) / 30;
    assertThat(
            estimate(table, Model.of("y").withCluster("item,rater"))
                .coefficients()
                .get(0)
                .stdError())
        .isCloseTo(Math.sqrt(held ? items / 2 : items - variance(y) / 300), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"y ~ x, ols", "y ~ x, logistic", "y, mean(by=x)"})
  void aCountStandsForThatManyRows(String formula, String target) {
    double[] counts = {30, 12, 7, 25, 0, 19, 1, 16};
    Table packed =
        Table.empty()
            .with("y", column(8, i -> i % 2))
            .with("x", column(8, i -> i / 2 % 3))
            .with("n", counts);
    Table whole =
        packed.select(
            IntStream.range(0, 8)
                .flatMap(i -> IntStream.generate(() -> i).limit((long) counts[i]))
                .toArray());
    Model model = Model.of(formula).withTarget(target);
    Estimate expected = estimate(whole, model);
    Estimate found = estimate(packed, model.withCounts("n"));
    found
        .coefficients()
        .forEach(own -> assertAlike(own, expected.coefficient(own.name()), 1, 1e-6));
    assertThat(found.covariance()[0]).containsExactly(expected.covariance()[0], within(1e-9));
  }

  @Test
  void aTwoByTwoTableOfCountsGivesWoolfsStandardError() {
    Table table =
        Table.empty()
            .with("y", new double[] {0, 1, 0, 1})
            .with("x", new double[] {0, 0, 1, 1})
            .with("n", new double[] {30, 12, 7, 25});
    Coefficient logOdds =
        PCAL.estimate(table, Model.of("y ~ x").withTarget("logistic").withCounts("n"), WALD)
            .coefficient("x");
    assertThat(logOdds.estimate()).isCloseTo(Math.log(30.0 * 25 / 12 / 7), within(1e-8));
    assertThat(logOdds.stdError())
        .isCloseTo(Math.sqrt(1.0 / 30 + 1.0 / 12 + 1.0 / 7 + 1.0 / 25), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"y, quantile(by=x), x[1] - x[0]", "y ~ x, quantile-regression, x"})
  void countedRatingsAreTiedSoAGapInMediansReachesTheNextStep(
      String formula, String target, String gap) {
    Table table =
        Table.empty()
            .with("y", column(10, i -> 1 + i % 5))
            .with("x", column(10, i -> i < 5 ? 0 : 1))
            .with("n", new double[] {40, 90, 130, 100, 40, 20, 60, 110, 150, 60});
    Coefficient found =
        estimate(table, Model.of(formula).withTarget(target).withCounts("n")).contrast(gap);
    assertThat(new double[] {found.lower(), found.upper()})
        .containsExactly(new double[] {0, 2}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theForecastForNoFurtherMoneyIsThePilotsOwnWidth(boolean counted) {
    Table table =
        Table.empty()
            .with("y", everyNth(column(1000, i -> EFFECT[i / 25] + NOISE[i] / 2), 2))
            .with("c", column(1000, i -> Math.floorDiv(i, 25)))
            .with("n", column(1000, i -> 1 + i % 19));
    Model plain = Model.of("y").withLabelCost(1).withLearner("none");
    Model model = counted ? plain.withCounts("n") : plain.withCluster("c");
    double error = PCAL.estimate(table, model, WALD).coefficients().get(0).stdError();
    assertThat(
            PCAL.advise(table, model, Question.at(0.95).withBudgets(1)).forecasts().get(0).width())
        .isCloseTo(2 * 1.96 * error, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"y ~ g, (Intercept), g[b]", "y ~ 0 + g, g[a], g[b]"})
  void aFullyLabelledCategoryOfAPoolIsExact(String formula, String known, String other) {
    Table table =
        Table.empty()
            .with("y", column(900, i -> i < 30 || i % 6 == 0 ? NOISE[i] : Double.NaN))
            .with("p", column(900, i -> i < 30 ? 1 : 1 / 6.0))
            .with("g", texts(900, i -> i < 30 ? "a" : i < 400 ? "b" : "c"));
    Estimate estimate =
        PCAL.estimate(table, Model.of(formula).withScope(Model.Scope.POOL), AUTO, "p");
    Coefficient exact = estimate.coefficient(known);
    assertThat(List.of(exact.lower(), exact.upper()))
        .allSatisfy(
            end -> assertThat(end).isCloseTo(mean(Arrays.copyOf(NOISE, 30)), within(1e-10)));
    assertThat(estimate.coefficient(other).stdError()).isGreaterThan(0.05);
  }

  @Test
  void countsMustBeWhole() {
    Table table = Table.empty().with("y", column(8, i -> i)).with("n", column(8, i -> i / 2.0));
    assertThatThrownBy(() -> estimate(table, Model.of("y").withCounts("n")))
        .hasMessageContaining("whole numbers")
        .hasMessageContaining("0.5");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBootstrapFollowsTheClustersAndTheScope(boolean pool) {
    Table table =
        Table.empty()
            .with("y", everyNth(column(1000, i -> EFFECT[i / 10] + NOISE[i]), 2))
            .with("c", column(1000, i -> Math.floorDiv(i, 10)));
    Model model =
        Model.of("y").withCluster("c").withScope(pool ? Model.Scope.POOL : Model.Scope.POPULATION);
    Coefficient found =
        PCAL.estimate(table, model, AUTO.withInterval("bootstrap")).coefficients().get(0);
    double[] y = table.numbers("y");
    double variance =
        pool
            ? 0.5 * variance(column(500, i -> y[2 * i])) / 500
            : variance(column(100, c -> mean(column(5, i -> y[10 * c + 2 * i])))) / 100;
    assertThat(found.upper() - found.lower())
        .isCloseTo(2 * 1.97 * Math.sqrt(variance), withinPercentage(7));
  }
}
