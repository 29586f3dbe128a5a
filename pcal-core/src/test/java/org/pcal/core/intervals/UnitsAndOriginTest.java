package org.pcal.core.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.intervals.Draws.PCAL;
import static org.pcal.core.intervals.Draws.assertAlike;
import static org.pcal.core.intervals.Draws.column;
import static org.pcal.core.intervals.Draws.estimate;
import static org.pcal.core.intervals.Draws.everyNth;
import static org.pcal.core.intervals.Draws.normal;
import static org.pcal.core.intervals.Draws.texts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Table;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Method;
import org.pcal.core.Model;

/** No result depends on a column's units or origin, or on another outcome's presence. */
class UnitsAndOriginTest {
  private static final int ROWS = 1500;
  private static final double[] X = normal(ROWS, 1);
  private static final double[] A = normal(ROWS, 2);
  private static final double[] B = normal(ROWS, 3);
  private static final double[] NOISE = normal(ROWS, 4);
  private static final Table TABLE =
      Table.empty()
          .with("x", X)
          .with("w", column(ROWS, i -> B[i] + 0.3 * NOISE[i]))
          .with("a", everyNth(A, 10))
          .with("b", everyNth(B, 10))
          .with("g", texts(ROWS, i -> "g" + i % 3));

  @Test
  void anotherOutcomeChangesNothing() {
    Coefficient alone = estimate(TABLE, Model.of("b").withPredictions("w")).coefficients().get(0);
    Table scaled = TABLE.with("a", everyNth(column(ROWS, i -> 1000 * A[i]), 10));
    assertAlike(
        estimate(scaled, Model.of("a + b ~ 1").withPredictions("w")).coefficient("b"),
        alone,
        1,
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "b ~ x, ols, x",
    "b ~ 0 + g + x, ols, x",
    "b ~ g * x, ols, g[g1]:x",
    "b ~ g + g:x, ols, g[g0]:x",
    "b ~ x, huber, x",
    "b ~ x, quantile-regression, x",
    "yes ~ x, logistic, x",
    "yes ~ x, poisson, x"
  })
  void timestampsGiveTheSlopeOfTheirDifferences(String formula, String target, String slope) {
    double[] seconds = column(ROWS, i -> Math.rint(500 * X[i]));
    Table table = TABLE.with("yes", everyNth(column(ROWS, i -> B[i] > 0 ? 1 : 0), 10));
    Model model = Model.of(formula).withTarget(target).withLearner("none");
    Estimate near = estimate(table.with("x", seconds), model);
    Estimate far = estimate(table.with("x", column(ROWS, i -> 1.7e9 + seconds[i])), model);
    assertAlike(far.coefficient(slope), near.coefficient(slope), 1, 1e-4);
    if (formula.equals("b ~ x")) {
      assertThat(far.coefficient("(Intercept)").estimate())
          .isCloseTo(
              near.coefficient("(Intercept)").estimate() - 1.7e9 * near.coefficient("x").estimate(),
              withinPercentage(1e-4));
    }
  }

  @Test
  void aTimestampAndItsCopyAreStillCollinear() {
    Table table =
        TABLE
            .with("x", column(ROWS, i -> 1.7e9 + i))
            .with("later", column(ROWS, i -> 1.7e9 + 60 + i));
    assertThatThrownBy(() -> estimate(table, Model.of("b ~ x + later")))
        .hasMessageContaining("collinear")
        .hasMessageContaining("later");
  }

  @Test
  void aDesignAndItsEstimateFollowACovariatesUnitsAndOrigin() {
    Model model =
        Model.of("y ~ x").withPredictions("w").withLabelCost(1).withScope(Model.Scope.POOL);
    Backtest backtest = Backtest.of(100, 150).withRepetitions(3).withMethods(Method.PCAL);
    Table table = TABLE.with("y", column(ROWS, i -> X[i] + B[i]));
    BacktestReport.Result plain = PCAL.backtest(table, model, backtest).results().get(1);
    BacktestReport.Result moved =
        PCAL.backtest(table.with("x", column(ROWS, i -> 1024 * X[i] + 8192)), model, backtest)
            .results()
            .get(1);
    assertThat(1024 * moved.meanWidth()).isCloseTo(plain.meanWidth(), withinPercentage(1e-3));
    assertThat(1024 * moved.rmse()).isCloseTo(plain.rmse(), withinPercentage(1e-3));
  }
}
