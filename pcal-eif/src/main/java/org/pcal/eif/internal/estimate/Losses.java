package org.pcal.eif.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.PoolLoadings;
import org.pcal.eif.internal.estimate.FunctionForecast.Outlook;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.predict.Loadings;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Root;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/**
 * The squared out-of-fold errors (ψ − mₖ)² of the labelled units, from which the variance under any
 * design follows.
 *
 * <p>A function's total is a ratio estimate: the labelled rows give the error per squared loading,
 * and the pool gives the loadings. A small group's few labels may show no error by chance, so its
 * ratio is shrunk toward that of all functions in focus.
 */
public final class Losses {
  /** The common ratio counts as this many labelled units. */
  private static final double PRIOR_UNITS = 2;

  private final Setup setup;
  private final PoolLoadings pool;
  private final Loadings ofPool;
  private final Loadings ofLabelled;
  private final double[] together;

  /** By stage from 0 the errors ψ − mₖ of the calibrated predictions, and last ψ; each by slot. */
  private final double[][][] errors;

  /** By the same stages, each row's part in the pool's squared error on all functions in focus. */
  private final double[][] inFocus;

  /** By the same stages, the squared error per squared loading over all functions in focus. */
  private final double[] common;

  /** Each row's inverse inclusion probability. */
  private final double[] inverse;

  /** Each row's place among the units that are drawn. */
  private final int[] owners;

  /** How many units of the pool each stands for. */
  private final double[] unitWeights;

  /** The observations of each unit that vary apart in a population. */
  private final double[] observations;

  /** Each row's place among a population's clusters, for each column of them that is not drawn. */
  private final List<int[]> clusters = new ArrayList<>();

  /** Cross-fits the evidence. */
  Losses(Setup setup, Evidence evidence, PoolLoadings pool) {
    this.setup = setup;
    this.pool = pool;
    Rows rows = evidence.rows().select(evidence.labelled());
    ofPool = pool.of(pool.rows());
    ofLabelled = pool.of(rows);
    together = pool.together(rows);
    inverse = Vectors.select(evidence.inverseProbabilities(evidence.stages()), evidence.labelled());
    long[] keys = setup.unit().keys(rows);
    owners = numbered(keys);
    unitWeights = new double[count(owners)];
    Vectors.scatter(inverse, owners, unitWeights);
    observations = setup.independentObservations(rows);
    if (setup.clustered() && !setup.poolScope()) {
      Stream.concat(Stream.of(rows.clusters()), Arrays.stream(rows.dependence().crossed()))
          .map(Losses::numbered)
          .filter(places -> !Arrays.equals(places, owners))
          .forEach(clusters::add);
    }
    double[] weights = Vectors.times(evidence.labels().weights(), rows.weights());
    FocusedScores scores = scores(setup, evidence, weights);
    errors = new double[scores.means().length + 1][][];
    Arrays.setAll(
        errors,
        k ->
            k < scores.means().length
                ? Vectors.plus(scores.scores(), -1, scores.means()[k])
                : scores.scores());
    UnaryOperator<double[][]> toFocus = pool.toFocus().on(rows.covariates(), rows.size());
    inFocus = new double[errors.length][];
    Arrays.setAll(
        inFocus, k -> Vectors.times(weights, Matrices.rowSquares(toFocus.apply(errors[k]))));
    double[] totals = new double[errors.length + 1];
    pool.standardised()
        .map(this::observed)
        .forEach(
            own -> {
              for (int k = 0; k < errors.length; k++) {
                totals[k] += Vectors.sum(own.losses[k]);
              }
              totals[errors.length] +=
                  own.count() > 1 ? Vectors.sum(own.loads) * (1 - 1 / own.count()) : 0;
            });
    common =
        Arrays.stream(totals, 0, errors.length)
            .map(loss -> totals[errors.length] > 0 ? loss / totals[errors.length] : 0)
            .toArray();
  }

  private static FocusedScores scores(Setup setup, Evidence evidence, double[] weights) {
    Functional functional = setup.functional();
    Sample sample = evidence.labels();
    Root root = Solver.solveWherePossible(functional, sample);
    return setup.learner().isPresent() && sample.size() >= CrossFitter.LEAST_LABELS
        ? new PooledEquation(setup, setup.learner().get(), evidence, root).calibrated(weights)
        : Influence.ofLabels(evidence, Scores.width(functional))
            .labelled(Scores.of(functional, root.theta(), sample));
  }

  /**
   * Returns for each stage from 0 each row's part in Σ w²|ψ − mₖ|², over all functions in focus.
   */
  public double[][] inFocus() {
    return Arrays.copyOf(inFocus, inFocus.length - 1);
  }

  /** A function's terms on the labelled units that bear on it, as in {@link FunctionForecast}. */
  private record Observed(SparseVector loadings, int[] units, double[][] losses, double[] loads) {
    /** Returns Kish's effective number of the units. The function's own fit uses up one of them. */
    double count() {
      return Math.pow(Vectors.sum(loads), 2) / Vectors.dot(loads, loads);
    }
  }

  private Observed observed(SparseVector map) {
    SparseVector loadings = ofLabelled.of(map);
    int[] rows = loadings.indices();
    int[] units = Arrays.stream(rows).map(row -> owners[row]).sorted().distinct().toArray();
    int[] places =
        Arrays.stream(rows).map(row -> Arrays.binarySearch(units, owners[row])).toArray();
    double[] weights = Vectors.select(unitWeights, units);
    double[] loads =
        Vectors.times(weights, Vectors.sums(square(loadings.values()), places, units.length));
    double[][] losses = new double[errors.length][];
    Arrays.setAll(
        losses,
        k ->
            Vectors.times(
                weights,
                square(
                    Vectors.sums(
                        ofLabelled.influences(map, errors[k]).values(), places, units.length))));
    return new Observed(loadings, units, losses, loads);
  }

  /** Returns one function's losses, in time that grows only with the rows that bear on it. */
  FunctionForecast of(int function) {
    SparseVector map = pool.toFocus().function(function);
    Observed own = observed(map);
    SparseVector loadings = own.loadings;
    double[] loads = own.loads;
    double[][] losses = own.losses;
    double[] inPool = ofPool.of(map).values();
    double load = pool.multiplicity() * Vectors.dot(inPool, inPool);
    double mass = pool.multiplicity() * Vectors.sum(Vectors.abs(inPool));
    double seen = Vectors.sum(loads);
    if (!(seen > 0) && load > 0) {
      return unlabelled(load, mass);
    }
    if (!(load > 0)) {
      // The pool's sample missed its rows, so the labelled ones must stand for them.
      load = seen;
      mass = Vectors.sum(Vectors.abs(expanded(loadings)));
    }
    if (seen > 0) {
      double count = own.count();
      double freedom = count - 1 + PRIOR_UNITS;
      Vectors.scale(loads, load / seen);
      for (int k = 0; k < losses.length; k++) {
        Vectors.scale(losses[k], count / freedom * load / seen);
        Vectors.addTo(losses[k], PRIOR_UNITS / freedom * common[k], loads);
      }
    }
    double rowsPerUnit = setup.wholeClusters() ? clusterSize(loadings) : 1;
    double scale =
        setup.functional().structure() == Functional.Structure.LINEAR && ofPool.zeroOrOne()
            ? mass
            : Double.POSITIVE_INFINITY;
    List<IntervalSide> sides =
        ofPool.zeroOrOne() && seen > 0
            ? IntervalSide.ofShares(
                expanded(loadings),
                expanded(ofLabelled.influences(map, errors[errors.length - 1])),
                expanded(ofLabelled.atLow(map)),
                trust(),
                scale)
            : IntervalSide.ofSpread(Vectors.sum(losses[losses.length - 1]) / load);
    return new FunctionForecast(
        own.units,
        losses,
        shared(map),
        loads,
        loadings,
        sides,
        rowsPerUnit,
        rowsPerUnit <= 1 ? scale : Double.POSITIVE_INFINITY);
  }

  /** Returns a function's {@link ClusteredErrors#size}, given the labelled rows' loadings. */
  private double clusterSize(SparseVector loadings) {
    double[] values = loadings.values();
    int[] carrying = Vectors.where(values.length, at -> values[at] != 0);
    int[] places =
        numbered(Arrays.stream(carrying).mapToLong(at -> owners[loadings.indices()[at]]).toArray());
    double[] totals = Vectors.sums(Vectors.select(values, carrying), places, count(places));
    return ClusteredErrors.size(
        carrying.length,
        totals.length,
        Vectors.sum(Vectors.abs(totals)),
        Vectors.sum(Vectors.abs(values)));
  }

  /** Returns the forecast of a function with no label yet, as if it were like all the others. */
  private FunctionForecast unlabelled(double load, double mass) {
    double[] loads = Vectors.scaled(load / Vectors.sum(unitWeights), unitWeights);
    double[][] losses =
        Arrays.stream(common)
            .mapToObj(ratio -> Vectors.scaled(ratio, loads))
            .toArray(double[][]::new);
    return new FunctionForecast(
        Vectors.indices(loads.length),
        losses,
        new double[0],
        loads,
        new SparseVector(
            Vectors.indices(owners.length), Vectors.filled(owners.length, load / mass)),
        IntervalSide.ofSpread(common[common.length - 1]),
        1,
        ofPool.zeroOrOne() ? mass : Double.POSITIVE_INFINITY);
  }

  /** Returns some labelled rows' values, each over its inclusion probability. */
  private double[] expanded(SparseVector values) {
    return Vectors.times(values.values(), Vectors.select(inverse, values.indices()));
  }

  /** Returns the deepest predictions' correlation with the outcome, from the error they leave. */
  private double trust() {
    double left = common[common.length - 2] / common[common.length - 1];
    return left < 1 ? Math.sqrt(1 - left) : 0;
  }

  /**
   * Returns each cluster's part in what pairs of its rows add to a population's variance. A column
   * whose labelled pairs show no likeness adds nothing.
   */
  private double[] shared(SparseVector map) {
    if (clusters.isEmpty()) {
      return new double[0];
    }
    double[] influences =
        Vectors.multiply(
            ofLabelled.influences(map, errors[errors.length - 1]).dense(owners.length), inverse);
    return clusters.stream()
        .map(
            places ->
                Vectors.addTo(
                    square(Vectors.sums(influences, places, count(places))),
                    -1,
                    Vectors.sums(square(influences), places, count(places))))
        .filter(pairs -> Vectors.sum(pairs) > 0)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Returns each unit's probabilities by stage, given those of the labelled rows. */
  double[][] ofUnits(double[][] probabilities) {
    double[][] ofUnits = new double[probabilities.length][unitWeights.length];
    for (int k = 0; k < ofUnits.length; k++) {
      for (int i = 0; i < owners.length; i++) {
        ofUnits[k][owners[i]] = Math.max(ofUnits[k][owners[i]], probabilities[k][i]);
      }
    }
    return ofUnits;
  }

  /**
   * Returns a function's uncertainty under a design.
   *
   * @param probabilities those of the {@linkplain #ofUnits units}
   * @param factor multiplies the variance of the draw
   */
  Outlook outlook(FunctionForecast function, double[][] probabilities, double factor) {
    int[] units = function.units();
    double[][] own = Vectors.select(probabilities, units);
    double[] parts =
        new UnitVariance(setup.poolScope(), true)
            .expected(
                Matrices.times(factor, UnitVariance.steps(own)),
                function.losses(),
                Vectors.select(observations, units));
    double variance = Vectors.sum(parts) + Vectors.sum(function.shared());
    double noise =
        (Vectors.dot(parts, parts) + Vectors.dot(function.shared(), function.shared()))
                / (variance * variance)
            - 1.0 / unitWeights.length;
    double[] labels = probabilities[probabilities.length - 1];
    // Kish's effective number of the units that will be labelled, and the variance of labels alone.
    double concentration = 0;
    double alone = 0;
    for (int at = 0; at < units.length; at++) {
      alone +=
          function.losses()[own.length][at] * (1 / labels[units[at]] - (setup.poolScope() ? 1 : 0));
      concentration +=
          Math.pow(function.loads()[at], 2) / (unitWeights[units[at]] * labels[units[at]]);
    }
    double carrying = Math.pow(Vectors.sum(function.loads()), 2) / concentration;
    // A binomial variance follows from the mean, and so needs no Student's t.
    boolean estimated = Double.isInfinite(function.scale()) && concentration > 0;
    double unseen =
        pool.unseen(function.loadings(), together, row -> inverse[row], row -> labels[owners[row]]);
    double largest = function.sides().stream().mapToDouble(IntervalSide::error).max().orElse(0);
    return new Outlook(
        variance > 0 ? variance : 0,
        noise > 0 ? Math.sqrt(noise) : 0,
        unseen * ClusteredErrors.rows(function.rowsPerUnit(), largest * unseen, variance, alone),
        estimated ? Math.max(1, carrying - 1) : Double.POSITIVE_INFINITY,
        function.sides(),
        function.scale());
  }

  /** Numbers the distinct keys from 0, as they first appear. */
  private static int[] numbered(long[] keys) {
    return new KeyIndex(Arrays.stream(keys).distinct().toArray()).find(keys);
  }

  private static int count(int[] numbers) {
    return Arrays.stream(numbers).max().orElse(-1) + 1;
  }

  private static double[] square(double[] values) {
    return Vectors.times(values, values);
  }
}
