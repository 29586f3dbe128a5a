package org.pcal.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.DesignProblem;
import org.pcal.api.Learner;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.Analysis;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.core.paper.Published.Row;
import org.pcal.eif.internal.data.Hashes;

/** Holds the paper's estimator against its algorithms, as {@link Published} writes them out. */
class AlgorithmsTest {
  private static final int SIZE = 1500;
  private static final int PILOT = 300;
  private static final double RHO = 10;
  private static final Pcal PCAL = Pcal.create();

  private static final Learner FIXED =
      (features, target, weights, seed) ->
          rows ->
              IntStream.range(0, rows.size())
                  .mapToDouble(i -> Arrays.stream(rows.columns()).mapToDouble(c -> c[i]).sum())
                  .map(sum -> Published.SLOPE * sum)
                  .toArray();

  private static final Model MODEL =
      Model.of("y ~ x")
          .withPredictions("w")
          .plusTier(new Hint())
          .withLabelCost(RHO)
          .withLearner(FIXED)
          .withEstimator("paper");

  /** A number that the learner sees as it is. */
  private record Hint() implements Tier {
    @Override
    public String name() {
      return "v";
    }

    @Override
    public Price price() {
      return Price.of(1);
    }

    @Override
    public double[][] signals(Table rows) {
      return new double[][] {rows.numbers("v")};
    }

    @Override
    public double[][] features(Table rows, double[][] surprises, double[] expected) {
      return signals(rows);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void estimatesAsAlgorithms2And5Do(boolean aware) {
    List<Row> rows = rows(aware);
    long[] keys = IntStream.range(0, SIZE).mapToLong(i -> Hashes.key("r" + i)).toArray();
    int[] folds = Hashes.folds(1, keys, 3);
    List<List<Row>> parts = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    IntStream.range(0, SIZE).forEach(i -> parts.get(folds[i]).add(rows.get(i)));

    DMatrix2 theta = new DMatrix2();
    Map<Row, Double> shifts = new LinkedHashMap<>();
    for (int k = 0; k < 3; k++) {
      Published fit = Published.fit(parts.get((k + 2) % 3));
      List<Row> second = parts.get((k + 1) % 3);
      DMatrix2x2 m = aware ? fit.awareMatrix(second) : fit.agnosticMatrix(second);
      DMatrix2 weighted = Published.fit(parts.get(k)).theta();
      for (Row row : parts.get(k)) {
        DMatrix2 shift = Published.times(m, fit.phi(row.r(), row));
        theta.a1 += (weighted.a1 + shift.a1) / SIZE;
        theta.a2 += (weighted.a2 + shift.a2) / SIZE;
        shifts.put(row, shift.a2 / SIZE);
      }
    }
    Published last = new Published(theta, Published.fit(rows).inverse());
    double weight = rows.stream().mapToDouble(row -> row.r() == 1 ? 1 / row.alpha1() : 0).sum();
    double variance = 0;
    // The folds' mean estimate from labels alone, less θ, less its first-order expansion.
    double remainder = 0;
    for (Row row : rows) {
      double own = row.r() == 1 ? last.psi(1, row).a2 / row.alpha1() / weight : 0;
      variance += Math.pow(own + shifts.get(row), 2);
      remainder -= shifts.get(row) + own;
    }
    variance += remainder * remainder;

    Coefficient actual = estimate(table(rows), MODEL);
    assertThat(actual.estimate()).isCloseTo(theta.a2, within(1e-10));
    // The engine also allows for the coefficients that the residuals were fitted to.
    assertThat(actual.stdError()).isCloseTo(Math.sqrt(variance), withinPercentage(0.5));
  }

  @Test
  void theCriterionHasTheGradientOfAlgorithm3() {
    List<Row> pilot = pilot();
    DesignProblem problem = problem(MODEL, 1000);
    Random random = new Random(2);
    List<Row> measuring =
        measuring(problem).stream()
            .map(row -> row.with(random.nextDouble(0.05, 0.3), random.nextDouble(0.05, 0.5)))
            .toList();
    Published fit = fitOnTheRest(measuring);
    assertThat(measuring.size()).isBetween(pilot.size() * 2 / 5, pilot.size() * 3 / 5);

    double[][] pi = {
      column(measuring, row -> row.alpha1() + row.alpha2()), column(measuring, Row::alpha1)
    };
    double[][] gains = problem.criterion().gainsAt(pi);
    List<Double> ratios = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      ratios.add(-gains[0][i] / Math.pow(pi[0][i], 2) / slope(fit, measuring, i, 0, 1));
      ratios.add(-gains[1][i] / Math.pow(pi[1][i], 2) / slope(fit, measuring, i, 1, -1));
    }
    // A criterion may have any positive scale.
    assertThat(ratios.get(0)).isPositive();
    assertThat(ratios)
        .allSatisfy(ratio -> assertThat(ratio).isCloseTo(ratios.get(0), withinPercentage(0.01)));
  }

  /** The budgets put α₁ inside its range, and at its lower end (τ − 1)/(ρ − 1). */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2, 8})
  void theAgnosticDesignMinimisesTheCriterionOfAlgorithm4(double tau) {
    double budget = tau * (SIZE - PILOT);
    List<Row> measuring = measuring(problem(MODEL, budget));
    Published fit = fitOnTheRest(measuring);
    double least = Math.max(1e-6, (tau - 1) / (RHO - 1));
    double best =
        DoubleStream.iterate(least, a -> a <= tau / RHO, a -> a + 1e-4)
            .boxed()
            .map(a -> List.of(a, fit.criterion(constant(measuring, a, tau - RHO * a))))
            .min(Comparator.comparing(pair -> pair.get(1)))
            .orElseThrow()
            .get(0);

    List<Double> pi =
        plan(MODEL.withOptimizer("agnostic"), budget).ledger().entries().stream()
            .filter(entry -> !entry.pilot())
            .findFirst()
            .orElseThrow()
            .probabilities();
    assertThat(pi.get(1)).isCloseTo(best, within(1e-4));
    assertThat(pi.get(0) + (RHO - 1) * pi.get(1)).isCloseTo(tau, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"paper, 1e-6, 0", "'paper(floor=0.02, slack=0.1)', 0.02, 0.1"})
  void theDesignGetsTheFloorAndTheSlack(String estimator, double floor, double slack) {
    DesignProblem problem = problem(MODEL.withEstimator(estimator), 1000);
    assertThat(problem.floor()).isEqualTo(floor);
    assertThat(problem.budget()).isCloseTo(1000 + slack * (SIZE - PILOT), within(1e-9));
    assertThat(problem.multiplicity() * problem.rows().size())
        .isCloseTo(SIZE - PILOT, within(1e-9));
  }

  @Test
  void theBoundOnTheMatrixIgnoresUnitsAndOrigins() {
    Table table = table(rows(true));
    double[] years = Arrays.stream(table.numbers("x")).map(x -> 2000 + 5 * x).toArray();
    Model model = MODEL.withLearner("linear");
    Coefficient plain = estimate(table, model);
    Coefficient shifted = estimate(table.with("x", years), model);
    assertThat(5 * shifted.estimate()).isCloseTo(plain.estimate(), within(1e-5));
    assertThat(5 * shifted.stdError()).isCloseTo(plain.stdError(), within(1e-5));
  }

  @Test
  void copesWhenAFoldLacksACategory() {
    List<Row> rows = rows(true);
    int[] rare = IntStream.range(0, SIZE).filter(i -> rows.get(i).r() == 1).limit(2).toArray();
    String[] groups = new String[SIZE];
    Arrays.setAll(groups, i -> i == rare[0] || i == rare[1] ? "rare" : "common");
    Coefficient plain = estimate(table(rows), MODEL.withLearner("linear"));
    Coefficient beside =
        estimate(
            table(rows).with("g", groups), MODEL.withLearner("linear").withFormula("y ~ x + g"));
    assertThat(beside.estimate()).isCloseTo(plain.estimate(), within(plain.stdError()));
    assertThat(beside.stdError()).isCloseTo(plain.stdError(), withinPercentage(25));
  }

  /** Returns the criterion's derivative along a change of one row's α₁ and α₂. */
  private static double slope(Published fit, List<Row> rows, int i, double first, double second) {
    double difference = 0;
    for (double step : new double[] {1e-5, -1e-5}) {
      Row row = rows.get(i);
      List<Row> moved = new ArrayList<>(rows);
      moved.set(i, row.with(row.alpha1() + step * first, row.alpha2() + step * second));
      difference += fit.criterion(moved) / (2 * step);
    }
    return difference;
  }

  private static List<Row> constant(List<Row> rows, double alpha1, double alpha2) {
    return rows.stream().map(row -> row.with(alpha1, alpha2)).toList();
  }

  private static DesignProblem problem(Model model, double budget) {
    List<DesignProblem> posed = new ArrayList<>();
    Study unused =
        plan(
            model.withOptimizer(
                problem -> {
                  posed.add(problem);
                  return rows -> new double[rows.levels()][rows.size()];
                }),
            budget);
    return posed.get(0);
  }

  /** Finds the pilot's rows that a problem is posed on, by their covariate. */
  private static List<Row> measuring(DesignProblem problem) {
    List<Row> pilot = pilot();
    return Arrays.stream(problem.rows().features().columns())
        .flatMapToDouble(Arrays::stream)
        .boxed()
        .flatMap(x -> pilot.stream().filter(row -> row.x() == x))
        .toList();
  }

  private static Published fitOnTheRest(List<Row> measuring) {
    return Published.fit(
        pilot().stream()
            .filter(row -> measuring.stream().noneMatch(other -> other.x() == row.x()))
            .toList());
  }

  private static Study plan(Model model, double budget) {
    List<Row> rows = new ArrayList<>(pilot());
    rows(false).subList(PILOT, SIZE).forEach(row -> rows.add(atLevel(3, row)));
    return PCAL.study(table(rows), model).plan(Budget.of(budget));
  }

  private static Coefficient estimate(Table table, Model model) {
    return PCAL.estimate(table, model, Analysis.at(0.9).withInterval("wald"), "p1", "p2")
        .coefficient("x");
  }

  private static List<Row> pilot() {
    return rows(false).subList(0, PILOT).stream().map(row -> atLevel(1, row)).toList();
  }

  private static Row atLevel(int r, Row row) {
    return new Row(row.x(), row.w(), row.v(), row.y(), r, row.alpha1(), row.alpha2());
  }

  private static List<Row> rows(boolean aware) {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      double x = random.nextGaussian();
      double w = 3 * random.nextGaussian();
      double v = 5 * random.nextGaussian();
      double y = 0.5 * x + 0.4 * w + 0.4 * v + random.nextGaussian();
      double alpha1 = aware ? 0.1 + 0.15 * Math.min(2, Math.abs(x)) : 0.2;
      double alpha2 = aware && w > 0 ? 0.5 : 0.3;
      double u = random.nextDouble();
      rows.add(new Row(x, w, v, y, u < alpha1 ? 1 : u < alpha1 + alpha2 ? 2 : 3, alpha1, alpha2));
    }
    return rows;
  }

  private static Table table(List<Row> rows) {
    return Table.empty()
        .with("id", IntStream.range(0, SIZE).mapToObj(i -> "r" + i).toArray(String[]::new))
        .with("x", column(rows, Row::x))
        .with("w", column(rows, Row::w))
        .with("v", column(rows, row -> row.r() <= 2 ? row.v() : Double.NaN))
        .with("y", column(rows, row -> row.r() == 1 ? row.y() : Double.NaN))
        .with("p1", column(rows, row -> row.alpha1() + row.alpha2()))
        .with("p2", column(rows, Row::alpha1));
  }

  private static double[] column(List<Row> rows, ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
