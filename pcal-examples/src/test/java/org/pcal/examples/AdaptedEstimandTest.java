package org.pcal.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Method;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Question;
import org.pcal.examples.plugin.Spearman;

/** Spearman's ψ throws until it is adapted to labels, so every command must adapt it. */
class AdaptedEstimandTest {
  private static final int ROWS = 600;
  private static final int PILOT = 150;

  private final Pcal pcal = Pcal.create();
  private final Random random = new Random(1);
  private final double[] x = random.doubles(ROWS, 0, 4).map(Math::rint).toArray();
  private final double[] y = Arrays.stream(noisy(x, 1.5)).map(Math::rint).toArray();
  private final Table table =
      Table.empty().with("x", x).with("w1", noisy(y, 0.5)).with("w2", noisy(y, 1));
  private final Model model =
      Model.of("y ~ x")
          .withTarget(new Spearman())
          .withPredictions("w1", "w2")
          .withTiers("preference(cost=1, answers=derived)")
          .withLabelCost(10);

  @Test
  void theEstimateIsPearsonsOfTheMidRanksWithTheJackknifesError() {
    int n = PILOT;
    double[] left = IntStream.range(0, n).mapToDouble(i -> spearman(n, i)).toArray();
    double mean = Arrays.stream(left).average().orElseThrow();
    double squares = Arrays.stream(left).map(value -> (value - mean) * (value - mean)).sum();
    Coefficient rho =
        pcal.estimate(table.with("y", y).slice(0, n), model, Analysis.at(0.95))
            .coefficient("spearman");
    assertThat(rho.estimate()).isCloseTo(spearman(n, -1), within(1e-9));
    assertThat(rho.stdError()).isCloseTo(Math.sqrt(squares * (n - 1) / n), withinPercentage(3));
  }

  @Test
  void itIsPlannedAndForecast() {
    double[] some =
        IntStream.range(0, ROWS).mapToDouble(i -> i % 4 == 0 ? y[i] : Double.NaN).toArray();
    Table piloted = table.with("y", some);
    for (Model each : new Model[] {model, model.withEstimator("paper")}) {
      assertThat(pcal.study(piloted, each).plan(Budget.of(1000)).status().spent())
          .isBetween(950.0, 1000.0);
    }
    assertThat(
            pcal.study(piloted, model)
                .plan(Budget.of(2000).withWidth(0.135, 0.95))
                .status()
                .spent())
        .isBetween(10.0, 1900.0);
    assertThat(pcal.advise(piloted, model, Question.at(0.95).withBudgets(1000)).forecasts())
        .isNotEmpty()
        .allSatisfy(forecast -> assertThat(forecast.width()).isBetween(0.08, 0.2));
  }

  @Test
  void aBacktestHasTheTablesOwnCorrelationForItsTruth() {
    Backtest backtest =
        Backtest.of(PILOT, 1000).withRepetitions(2).withEscalation(true).withMethods(Method.PCAL);
    BacktestReport.Result result =
        pcal.backtest(table.with("y", y), model, backtest).results().get(0);
    assertThat(result.truth()).isCloseTo(spearman(ROWS, -1), within(1e-9));
    assertThat(result.runs()).isEqualTo(2);
    assertThat(result.rmse()).isLessThan(0.1);
  }

  /** Returns the rank correlation of the first rows but one, by counting. */
  private double spearman(int size, int without) {
    int[] rows = IntStream.range(0, size).filter(i -> i != without).toArray();
    double uv = 0;
    double uu = 0;
    double vv = 0;
    for (int i : rows) {
      double u = 0;
      double v = 0;
      for (int j : rows) {
        u += Math.signum(x[i] - x[j]);
        v += Math.signum(y[i] - y[j]);
      }
      uv += u * v;
      uu += u * u;
      vv += v * v;
    }
    return uv / Math.sqrt(uu * vv);
  }

  private double[] noisy(double[] values, double deviation) {
    return Arrays.stream(values).map(value -> random.nextGaussian(value, deviation)).toArray();
  }
}
