package org.pcal.eif.internal.estimate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Features;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.Decorrelation;
import org.pcal.eif.internal.predict.Folds;
import org.pcal.eif.internal.predict.OutcomePredictions;
import org.pcal.eif.internal.predict.Projection;
import org.pcal.eif.internal.solve.Equation;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/**
 * Algorithms 2 and 5 of the paper. Three folds rotate: one fits ψ and its predictions, the next
 * gives the decorrelation matrix M, and the last gives θ̃ + M·mean(φ).
 */
final class PaperRotations {
  /** One for each role: fitting, weighing and estimating. */
  private static final int FOLDS = 3;

  private final Functional functional;
  private final Blocks<Rows> unanswered;
  private final Evidence evidence;
  private final Folds folds;
  private final int[] foldOfRow;
  private final CrossFitter crossFitter;

  /** What one fold taught: m₀ of any row, as an influence on θ. */
  private record Nuisance(
      double[] theta, double[][] map, Projection projection, OutcomePredictions.Free free)
      implements Serializable {
    double[][] predict(double[][] covariates, Features features) {
      return Matrices.times(map, projection.mean(theta, 0, covariates, free.predict(features)));
    }

    Nuisance then(double[][] further) {
      return new Nuisance(theta, Matrices.times(further, map), projection, free);
    }
  }

  /** Sums over one fold's rows of the weight, the count, φ and φφᵀ. */
  private record Sums(double weight, double count, double[] total, double[][] square)
      implements Serializable {
    static Sums of(double[][] values, double[] weights) {
      return new Sums(
          Vectors.sum(weights),
          Arrays.stream(weights).filter(w -> w > 0).count(),
          Vectors.totals(values, weights),
          Matrices.crossProducts(values, values, Vectors.times(weights, weights)));
    }

    Sums plus(Sums other) {
      return new Sums(
          weight + other.weight,
          count + other.count,
          Vectors.plus(total, 1, other.total),
          Vectors.plus(square, 1, other.square));
    }
  }

  /** The estimate θ̃ from labels alone, and the map from ψ to a row's influence on it. */
  private record Weighted(double[] theta, double[][] bread) {}

  /** One rotation's fold's weight and sum of Mφ, and its predictions with M applied. */
  private record Rotation(
      double weight,
      double[] shift,
      Nuisance nuisance,
      double[][][] means,
      double[][][] expected) {}

  PaperRotations(Setup setup, Learner learner, Blocks<Rows> pool, Evidence evidence) {
    this.functional = Scores.dense(setup.functional());
    unanswered = evidence.othersIn(pool);
    this.evidence = evidence;
    folds = new Folds(setup.seed(), FOLDS);
    foldOfRow = folds.of(evidence.rows());
    crossFitter = new CrossFitter(evidence, setup.tiers(), learner, folds);
  }

  Solution solve() {
    List<Weighted> estimates = weightedEstimates();
    List<Rotation> rotations =
        IntStream.range(0, FOLDS).mapToObj(fold -> rotate(fold, estimates)).toList();
    int size = functional.coefficients().size();
    double weight = rotations.stream().mapToDouble(Rotation::weight).sum();
    double[] theta = new double[size];
    double[] mean = new double[size];
    for (int fold = 0; fold < FOLDS; fold++) {
      Vectors.addTo(mean, rotations.get(fold).weight / weight, estimates.get(fold).theta);
      Vectors.addTo(theta, rotations.get(fold).weight / weight, estimates.get(fold).theta);
      Vectors.addTo(theta, 1 / weight, rotations.get(fold).shift);
    }

    // The variance is worked out on the scale of ψ, so influences are mapped back to it.
    double[][] jacobian = functional.jacobian(theta, evidence.labels());
    double[][] back = Matrices.times(-1 / weight, jacobian);
    double[][][] means = new double[evidence.stages()][size][evidence.size()];
    double[][][] expected =
        new double[evidence.stages()][evidence.answers().outcomes().length][evidence.size()];
    double[] offset = new double[size];
    int[][] members = Vectors.partition(foldOfRow, FOLDS);
    for (int fold = 0; fold < FOLDS; fold++) {
      Rotation rotation = rotations.get(fold);
      int[] own = members[fold];
      for (int k = 0; k < means.length; k++) {
        Vectors.scatter(
            Matrices.times(back, Vectors.select(rotation.means[k], own)), own, means[k]);
        Vectors.scatter(Vectors.select(rotation.expected[k], own), own, expected[k]);
      }
      Vectors.addTo(offset, 1, Matrices.times(back, rotation.shift));
    }
    List<Nuisance> fits = rotations.stream().map(r -> r.nuisance.then(back)).toList();
    Folds routes = folds;
    Blocks<Scored> free =
        unanswered.map(
            rows ->
                new Scored(
                    rows,
                    routes.route(
                        rows,
                        size,
                        (f, own) ->
                            fits.get(f)
                                .predict(
                                    Vectors.select(rows.covariates(), own),
                                    rows.features().select(own)))));

    return new Solution(
        functional,
        theta,
        SparseMatrix.of(jacobian),
        new Influence(evidence, means),
        () -> free,
        offset,
        Solution.allFitted(),
        expected,
        remainder(mean, theta, jacobian),
        FoldCovariance.NONE);
  }

  /**
   * Returns what a first-order expansion around θ misses of the folds' mean estimate from labels
   * alone. Predictions cannot cancel that error, and with few labels it is not small.
   */
  private double[] remainder(double[] mean, double[] theta, double[][] jacobian) {
    double[] total = Equation.of(functional, evidence.labels()).value().apply(theta);
    return Vectors.plus(
        Matrices.times(Matrices.inverse(jacobian), total), 1, Vectors.plus(mean, -1, theta));
  }

  private Rotation rotate(int estimating, List<Weighted> estimates) {
    int weighing = (estimating + 1) % FOLDS;
    int fitting = (estimating + 2) % FOLDS;
    int[] teachers = labelledIn(fitting);
    double[] rough = estimates.get(fitting).theta;
    double[][] bread = estimates.get(fitting).bread;
    OutcomePredictions predictions = crossFitter.fitOn(1 << fitting);
    Projection projection = Projection.of(functional, evidence, teachers, predictions);
    Nuisance nuisance = new Nuisance(rough, bread, projection, predictions.free(0));
    double[][][] means = map(bread, projection.means(rough, evidence, predictions.expected()));
    double[][] phi = new Influence(evidence, means).augmentation();

    int[] judges = labelledIn(weighing);
    Sample judged = evidence.sample(judges);
    double[][] cross =
        Matrices.crossProducts(
            Matrices.times(bread, functional.scores(rough, judged)),
            Vectors.select(phi, judges),
            Vectors.times(judged.weights(), Vectors.select(evidence.rows().weights(), judges)));
    List<Sums> byStage = sumsByStage(weighing, nuisance, phi);
    double[] scales = scales(byStage);
    double[][] square = new double[rough.length][rough.length];
    for (int stage = 0; stage < scales.length; stage++) {
      square = Vectors.plus(square, scales[stage], byStage.get(stage).square);
    }
    double[][] matrix = Decorrelation.of(Matrices.times(-scales[scales.length - 1], cross), square);

    Sums sums = sumsByStage(estimating, nuisance, phi).stream().reduce(Sums::plus).orElseThrow();
    return new Rotation(
        sums.weight,
        Matrices.times(matrix, sums.total),
        nuisance.then(matrix),
        map(matrix, means),
        predictions.expected());
  }

  /**
   * Returns each fold's own weighted estimate. Where one has none, as when it lacks a rare
   * category, the estimate from all labels stands in for all three, which changes nothing to first
   * order.
   */
  private List<Weighted> weightedEstimates() {
    List<int[]> labelled = IntStream.range(0, FOLDS).mapToObj(this::labelledIn).toList();
    try {
      return labelled.stream().map(this::weighted).toList();
    } catch (InputException noSolution) {
      return Collections.nCopies(FOLDS, weighted(evidence.labelled()));
    }
  }

  private Weighted weighted(int[] labelled) {
    Sample sample = evidence.sample(labelled);
    double[] theta = Solver.solve(functional, sample);
    double[][] inverse = Matrices.inverse(functional.jacobian(theta, sample));
    return new Weighted(theta, Matrices.times(-Vectors.sum(sample.weights()), inverse));
  }

  /**
   * Returns a factor for the rows that end at each stage. Algorithm 5, for constant probabilities,
   * weighs them by their known share and not their drawn one; Algorithm 2 leaves them alone.
   */
  private double[] scales(List<Sums> byStage) {
    double[] scales = Vectors.filled(byStage.size(), 1);
    if (Arrays.stream(evidence.probabilities())
        .allMatch(stage -> Arrays.stream(stage).allMatch(p -> p == stage[0]))) {
      double count = byStage.stream().mapToDouble(Sums::count).sum();
      for (int stage = 0; stage < scales.length; stage++) {
        double deeper = stage + 1 < scales.length ? evidence.probability(stage + 1, 0) : 0;
        scales[stage] =
            (evidence.probability(stage, 0) - deeper)
                * count
                / Math.max(1, byStage.get(stage).count);
      }
    }
    return scales;
  }

  /** Returns one fold's sums over the rows that end at each stage from 0. */
  private List<Sums> sumsByStage(int fold, Nuisance nuisance, double[][] phi) {
    Folds routes = folds;
    List<Sums> byStage = new ArrayList<>();
    byStage.add(
        unanswered.reduce(
            block -> {
              int[] own = Vectors.indicesOf(routes.of(block), fold);
              double[][] values =
                  own.length == 0
                      ? new double[nuisance.theta.length][0]
                      : nuisance.predict(
                          Vectors.select(block.covariates(), own), block.features().select(own));
              return Sums.of(values, Vectors.select(block.weights(), own));
            },
            Sums::plus));
    for (int stage = 1; stage <= evidence.stages(); stage++) {
      int[] own = ending(fold, stage);
      byStage.add(
          Sums.of(Vectors.select(phi, own), Vectors.select(evidence.rows().weights(), own)));
    }
    return byStage;
  }

  private int[] labelledIn(int fold) {
    int[] own = ending(fold, evidence.stages());
    int needed = functional.coefficients().size() + 2;
    if (own.length < needed) {
      throw new InputException(
          "Too few labels for the paper's estimator: one of its three folds has %s, and needs %s."
                  .formatted(own.length, needed)
              + " Label more rows, or use the pooled estimator.");
    }
    return own;
  }

  private int[] ending(int fold, int stage) {
    int[] reached = evidence.answers().reached();
    return Vectors.where(evidence.size(), i -> foldOfRow[i] == fold && reached[i] == stage);
  }

  private static double[][][] map(double[][] matrix, double[][][] means) {
    return Arrays.stream(means)
        .map(mean -> Matrices.times(matrix, mean))
        .toArray(double[][][]::new);
  }
}
