package org.pcal.eif.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.design.PaperDesign;
import org.pcal.eif.internal.estimate.Published.Row;
import org.pcal.eif.internal.infer.Inference;

/** Holds the paper's estimator against its algorithms, as {@link Published} writes them out. */
class PaperAlgorithmsTest {
  private static final int SIZE = 900;
  private static final int PILOT = 300;
  private static final double RHO = Engine.TIER_PRICE + Engine.LABEL_PRICE;

  private static final Learner FIXED =
      (features, target, weights, seed) ->
          rows ->
              IntStream.range(0, rows.size())
                  .mapToDouble(i -> Arrays.stream(rows.columns()).mapToDouble(c -> c[i]).sum())
                  .map(sum -> Published.SLOPE * sum)
                  .toArray();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void estimatesAsAlgorithms2And5Do(boolean aware) {
    List<Row> rows = rows(aware);
    long[] keys = IntStream.range(0, SIZE).mapToLong(i -> Hashes.key("row " + i)).toArray();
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

    Inference actual = slope(engine(items(rows)));
    assertThat(actual.estimate()).isCloseTo(theta.a2, within(1e-10));
    // The engine also allows for the coefficients that the residuals were fitted to.
    assertThat(actual.stdError()).isCloseTo(Math.sqrt(variance), withinPercentage(0.5));
  }

  @Test
  void theCriterionHasTheGradientOfAlgorithm3() {
    List<Row> pilot = pilot();
    DesignProblem problem = problem(piloted(), 1000);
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
      ratios.add(-gains[0][i] / Math.pow(pi[0][i], 2) / derivative(fit, measuring, i, 0, 1));
      ratios.add(-gains[1][i] / Math.pow(pi[1][i], 2) / derivative(fit, measuring, i, 1, -1));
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
    List<Row> measuring = measuring(problem(piloted(), budget));
    Published fit = fitOnTheRest(measuring);
    double least = Math.max(1e-6, (tau - 1) / (RHO - 1));
    double best =
        DoubleStream.iterate(least, a -> a <= tau / RHO, a -> a + 1e-4)
            .boxed()
            .map(a -> List.of(a, fit.criterion(constant(measuring, a, tau - RHO * a))))
            .min(Comparator.comparing(pair -> pair.get(1)))
            .orElseThrow()
            .get(0);

    Engine agnostic = piloted();
    agnostic.optimizer = Engine.optimizer("agnostic");
    double[][] pi = plan(agnostic, budget).probabilities();
    assertThat(pi[1][0]).isCloseTo(best, within(1e-4));
    assertThat(pi[0][0] + (RHO - 1) * pi[1][0]).isCloseTo(tau, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0", "0.02, 0.1"})
  void theDesignGetsTheFloorAndTheSlack(double floor, double slack) {
    Engine engine = piloted();
    engine.estimator = Estimator.paper(new PaperDesign(floor, slack));
    DesignProblem problem = problem(engine, 1000);
    assertThat(problem.floor()).isEqualTo(floor);
    assertThat(problem.budget()).isCloseTo(1000 + slack * (SIZE - PILOT), within(1e-9));
    assertThat(problem.multiplicity() * problem.rows().size())
        .isCloseTo(SIZE - PILOT, within(1e-9));
  }

  @Test
  void theBoundOnTheMatrixIgnoresUnitsAndOrigins() {
    List<Item> items = items(rows(true));
    Inference plain = slope(engine(items));
    Inference shifted =
        slope(engine(items.stream().map(i -> i.withCovariates(1, 2000 + 5 * i.x()[1])).toList()));
    assertThat(5 * shifted.estimate()).isCloseTo(plain.estimate(), within(1e-5));
    assertThat(5 * shifted.stdError()).isCloseTo(plain.stdError(), within(1e-5));
  }

  @Test
  void copesWhenAFoldLacksACategory() {
    List<Item> items = items(rows(true));
    List<Item> rare = items.stream().filter(Item::labelled).limit(2).toList();
    Inference plain = slope(engine(items));
    Inference beside =
        slope(
            engine(
                items.stream()
                    .map(item -> item.withCovariates(1, item.x()[1], rare.contains(item) ? 1 : 0))
                    .toList()));
    assertThat(beside.estimate()).isCloseTo(plain.estimate(), within(plain.stdError()));
    assertThat(beside.stdError()).isCloseTo(plain.stdError(), withinPercentage(25));
  }

  @Test
  void eachFoldNeedsLabelsOfItsOwn() {
    List<Item> items = items(rows(true));
    int[] folds = Hashes.folds(1, items.stream().mapToLong(Engine::key).toArray(), 3);
    List<Item> few =
        items.stream().filter(i -> i.labelled() && folds[i.id()] == 0).skip(3).toList();
    Engine engine = engine(items.stream().filter(item -> !few.contains(item)).toList());
    assertThatThrownBy(engine::fit).hasMessageContaining("has 3, and needs 4");
  }

  /** Returns the criterion's derivative along a change of one row's α₁ and α₂. */
  private static double derivative(
      Published fit, List<Row> rows, int i, double first, double second) {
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

  private static DesignProblem problem(Engine engine, double budget) {
    List<DesignProblem> posed = new ArrayList<>();
    engine.optimizer =
        problem -> {
          posed.add(problem);
          return rows -> new double[rows.levels()][rows.size()];
        };
    Purchases unused = plan(engine, budget);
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

  private static Engine piloted() {
    return engine(items(rows(false)));
  }

  private static Purchases plan(Engine engine, double budget) {
    Purchases pilot = engine.pilotOf(item -> item.id() < PILOT);
    return engine
        .scheme(false)
        .draw(pilot, engine.answers(pilot), 1)
        .apply(Allowance.of(budget))
        .purchases();
  }

  private static Engine engine(List<Item> items) {
    Engine engine = new Engine(items, "ols");
    engine.learner = Optional.of(FIXED);
    engine.centresAnswers = false;
    engine.estimator = Estimator.paper(new PaperDesign(1e-6, 0));
    engine.interval = "wald";
    return engine;
  }

  private static Inference slope(Engine engine) {
    return engine.fit().coefficients().get(1);
  }

  private static List<Row> pilot() {
    return rows(false).subList(0, PILOT).stream().map(row -> atStage(1, row)).toList();
  }

  private static Row atStage(int r, Row row) {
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

  private static List<Item> items(List<Row> rows) {
    List<Item> items = new ArrayList<>();
    for (Row row : rows) {
      int id = items.size();
      double[] x = {1, row.x()};
      double[] features = {row.x(), row.w()};
      double[] pi = {1, row.alpha1() + row.alpha2(), row.alpha1()};
      items.add(new Item(id, id, 1, x, features, new double[] {row.v()}, row.y(), pi, 3 - row.r()));
    }
    return items;
  }

  private static double[] column(List<Row> rows, ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
