package org.pcal.eif.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Root;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/**
 * The squared out-of-fold errors (ψ − mₖ)² of the labelled units. Weighted by the inverse of their
 * inclusion probabilities, they estimate the variance that any other design would give.
 */
public final class Losses {
  private final Functional functional;
  private final double[][] covariates;
  private final FocusMap toFocus;

  /** ψ and its calibrated out-of-fold predictions, by slot. */
  private final FocusedScores scores;

  /** Scales a row's square to its part in a sum over the pool. */
  private final double[] weights;

  private final double[] surveyWeights;
  private final UnitVariance unitVariance;

  /** Each row's place among the units that are drawn: rows, or whole clusters. */
  private final int[] units;

  /** How many units of the pool each stands for. */
  private final double[] unitWeights;

  /** The observations of each unit that vary apart in a population. */
  private final double[] observations;

  /** Each row's place among a population's clusters, for each column of them that is not drawn. */
  private final List<int[]> clusters = new ArrayList<>();

  /** Each row's survey weight over its inclusion probability. */
  private final double[] inverseWeights;

  /** For each coefficient, the slot and row, packed, of every value that belongs to it. */
  private final long[][] cells;

  /** Scratch: a unit's place among those that bear on a function. It is checked, never cleared. */
  private final int[] places;

  /**
   * What one function's influence leaves on the units that bear on it.
   *
   * @param squares by stage from 0 the weighted |ψ − mₖ|² of each of them, and last its |ψ|²
   * @param shared as {@link #shared}
   */
  record OfFunction(int[] units, double[][] squares, double[] shared) {}

  private Losses(Setup setup, Evidence pilot) {
    functional = setup.functional();
    Sample sample = pilot.labels();
    covariates = sample.covariates();
    Root root = Solver.solveWherePossible(functional, sample);
    double[] theta = root.theta();
    Rows rows = pilot.rows().select(pilot.labelled());
    surveyWeights = rows.weights();
    weights = Vectors.times(sample.weights(), surveyWeights);
    unitVariance = new UnitVariance(setup.poolScope(), true);
    units = numbered(setup.unit().keys(rows));
    unitWeights = new double[count(units)];
    Vectors.scatter(
        Vectors.select(pilot.inverseProbabilities(pilot.stages()), pilot.labelled()),
        units,
        unitWeights);
    places = new int[unitWeights.length];
    observations = setup.independentObservations(rows);
    inverseWeights = sample.weights();
    if (setup.clustered() && !setup.poolScope()) {
      if (!Arrays.equals(rows.clusters(), setup.unit().keys(rows))) {
        clusters.add(numbered(rows.clusters()));
      }
      Arrays.stream(rows.dependence().crossed()).map(Losses::numbered).forEach(clusters::add);
    }
    cells = cells(SlotIndex.of(functional, covariates), units.length);
    if (setup.learner().isPresent() && sample.size() >= CrossFitter.LEAST_LABELS) {
      PooledEquation equation = new PooledEquation(setup, setup.learner().get(), pilot, root);
      toFocus = equation.toFocus();
      scores = equation.calibrated(weights);
    } else {
      toFocus = FocusMap.of(setup, theta, root.inverse(functional, sample), sample);
      scores =
          Influence.ofLabels(pilot, Scores.width(functional))
              .labelled(Scores.of(functional, theta, sample));
    }
  }

  /** Cross-fits the evidence. */
  public static Losses of(Setup setup, Evidence pilot) {
    return new Losses(setup, pilot);
  }

  /**
   * Returns for each stage from 0 each row's part in Σ w²|ψ − mₖ|², over all functions in focus.
   */
  public double[][] inFocus() {
    return Arrays.stream(scores.map(toFocus, covariates).losses())
        .map(l -> Vectors.times(weights, l))
        .toArray(double[][]::new);
  }

  /** Returns the number of labelled units. */
  int units() {
    return unitWeights.length;
  }

  /** Returns one function's losses, in time that grows only with the rows that bear on it. */
  OfFunction of(int function) {
    SparseVector map = toFocus.function(function);
    int stages = scores.means().length;
    long touched = Arrays.stream(map.indices()).mapToLong(j -> cells[j].length).sum();

    int[] bearing = new int[(int) Math.min(units(), touched)];
    double[][] squares = new double[stages + 1][bearing.length];
    int count = 0;
    for (int at = 0; at < map.count(); at++) {
      for (long cell : cells[map.indices()[at]]) {
        int slot = (int) (cell >>> Integer.SIZE);
        int row = (int) cell;
        int unit = units[row];
        if (places[unit] >= count || bearing[places[unit]] != unit) {
          places[unit] = count;
          bearing[count++] = unit;
        }
        double scale = surveyWeights[row] * map.values()[at];
        double score = scores.scores()[slot][row];
        for (int k = 0; k <= stages; k++) {
          squares[k][places[unit]] +=
              scale * (k < stages ? score - scores.means()[k][slot][row] : score);
        }
      }
    }
    for (double[] totals : squares) {
      for (int i = 0; i < count; i++) {
        totals[i] *= totals[i] * unitWeights[bearing[i]];
      }
    }
    return new OfFunction(Arrays.copyOf(bearing, count), squares, shared(map));
  }

  /**
   * Returns each cluster's part in what pairs of its rows add to a population's variance, which no
   * design changes. A column whose labelled pairs show no likeness adds nothing.
   */
  private double[] shared(SparseVector map) {
    if (clusters.isEmpty()) {
      return new double[0];
    }
    SlotIndex index = SlotIndex.of(functional, covariates);
    double[] influences =
        Vectors.multiply(index.project(map.dense(index.size()), scores.scores()), inverseWeights);
    return clusters.stream()
        .map(
            owners -> {
              double[] totals = Vectors.sums(influences, owners, count(owners));
              return Vectors.addTo(
                  Vectors.times(totals, totals),
                  -1,
                  Vectors.sums(Vectors.times(influences, influences), owners, totals.length));
            })
        .filter(pairs -> Vectors.sum(pairs) > 0)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Numbers the distinct keys from 0, as they first appear. */
  private static int[] numbered(long[] keys) {
    return new KeyIndex(Arrays.stream(keys).distinct().toArray()).find(keys);
  }

  private static int count(int[] numbers) {
    return Arrays.stream(numbers).max().orElse(-1) + 1;
  }

  /** Returns each unit's 1/πₖ − 1/πₖ₋₁ by stage, given the labelled rows' probabilities. */
  double[][] steps(double[][] probabilities) {
    double[][] ofUnits = new double[probabilities.length][units()];
    for (int k = 0; k < ofUnits.length; k++) {
      for (int i = 0; i < units.length; i++) {
        ofUnits[k][units[i]] = Math.max(ofUnits[k][units[i]], probabilities[k][i]);
      }
    }
    return UnitVariance.steps(ofUnits);
  }

  /**
   * Returns the parts in a function's variance of the units and clusters that bear on it, with the
   * sampling term times a factor.
   */
  double[] variance(OfFunction function, double[][] steps, double factor) {
    int[] bearing = function.units();
    double[] parts =
        unitVariance.expected(
            Matrices.times(factor, Vectors.select(steps, bearing)),
            function.squares(),
            Vectors.select(observations, bearing));
    return function.shared().length == 0
        ? parts
        : DoubleStream.concat(Arrays.stream(parts), Arrays.stream(function.shared())).toArray();
  }

  private static long[][] cells(SlotIndex index, int rows) {
    LongStream.Builder[] cells = new LongStream.Builder[index.size()];
    Arrays.setAll(cells, coefficient -> LongStream.builder());
    for (int slot = 0; slot < index.width(); slot++) {
      for (int row = 0; row < rows; row++) {
        int coefficient = index.coefficient(slot, row);
        if (coefficient != Slot.NONE) {
          cells[coefficient].add((long) slot << Integer.SIZE | row);
        }
      }
    }
    return Arrays.stream(cells).map(own -> own.build().toArray()).toArray(long[][]::new);
  }
}
