package org.pcal.eif.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.Calibration;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.predict.Folds;
import org.pcal.eif.internal.predict.OutcomePredictions;
import org.pcal.eif.internal.predict.Projection;
import org.pcal.eif.internal.solve.Equation;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Root;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/** One equation Σ wψ̃ = 0 over all rows, with calibrated predictions. */
final class PooledEquation {
  /**
   * A tier's calibration weights are shrunk by this share toward stage 0's, in case few rows have a
   * weight of their own.
   */
  private static final double BORROWED = 0.1;

  /**
   * If ψ is bounded, as for a quantile, the predictions' correction in a small category can
   * outweigh all its labels, and the equation has no root. The predictions are then shrunk by the
   * first of these factors that gives one, in the variance too.
   */
  private static final double[] SHARES = {1, 0.5, 0.25, 0};

  /** A pool this small keeps its predictions between passes. */
  private static final int KEPT_ROWS = 100_000;

  private final Functional functional;
  private final Evidence evidence;
  private final int[] labelled;
  private final Sample sample;
  private final Root root;
  private final double[] start;
  private final FocusMap toFocus;
  private final Folds folds;
  private final CrossFitter crossFitter;
  private final OutcomePredictions predictions;
  private final Projection projection;

  /** Cross-fits the predictions, given the estimate from labels alone. */
  PooledEquation(Setup setup, Learner learner, Evidence evidence, Root root) {

    this.functional = setup.functional();
    this.evidence = evidence;
    this.root = root;
    this.start = root.theta();
    labelled = evidence.labelled();
    sample = evidence.labels();
    toFocus = FocusMap.of(setup, start, root.inverse(functional, sample), sample);
    folds = Folds.pooled(setup.seed());

    crossFitter = new CrossFitter(evidence, setup.tiers(), learner, folds);
    predictions = crossFitter.refine(crossFitter.crossFit(folds.all()));
    projection = Projection.of(functional, evidence, labelled, predictions);
  }

  /** Returns ψ and its predictions on the labelled rows, by slot, calibrated under some weights. */
  FocusedScores calibrated(double[] weights) {
    FocusedScores raw =
        FocusedScores.bySlot(functional, start, projection, evidence, labelled, predictions);
    FocusedScores focused = raw.map(toFocus, sample.covariates());
    return new FocusedScores(raw.scores(), focused.calibration(weights).apply(raw.means()));
  }

  /** Returns ψ̃ on the evidence, as {@link #solve} would give it were its solution θ. */
  Influence influenceNear(double[] theta) {
    return influenceAt(Scores.isResidual(functional) ? theta : start, calibrate());
  }

  Solution solve(Blocks<Rows> pool, long poolSize) {
    List<Calibration> calibrations = calibrate();
    Blocks<Scored> predicted =
        predicted(evidence.othersIn(pool), folds, Map.copyOf(predictions.free()));
    predicted = poolSize <= KEPT_ROWS ? predicted.cache() : predicted;
    for (int attempt = 0; ; attempt++) {
      double share = SHARES[attempt];
      try {
        return solve(pool, predicted, calibrations.stream().map(c -> c.times(share)).toList());
      } catch (InputException noSolution) {
        if (share == 0) {
          throw noSolution;
        }
      }
    }
  }

  /** Solves under one calibration for all slots, or one for each. */
  private Solution solve(
      Blocks<Rows> pool, Blocks<Scored> predicted, List<Calibration> calibrations) {
    double[] factors = freeFactors(calibrations, projection.width());
    Influence influence = influenceAt(start, calibrations);
    Blocks<Scored> free = free(predicted, projection, start, factors);
    double[] offset = Vectors.plus(influence.total(functional), 1, total(functional, free));
    if (!Scores.isResidual(functional) || Vectors.sum(factors) == 0) {
      // The predictions stay at the first θ. They are valid at any, and nearly as good.
      double[] theta = Solver.solve(functional, sample, offset, root);
      SparseMatrix jacobian = Scores.jacobian(functional, theta, sample);
      return new Solution(
          functional,
          theta,
          jacobian,
          influence,
          () -> free,
          offset,
          Solution.allFitted(),
          predictions.expected(),
          betweenFolds(pool, factors));
    }
    // m₀ moves with θ, which replaces the labelled rows' noisy Jacobian by the pool's.
    Equation labels = Equation.of(functional, sample);
    double[] gap = Vectors.plus(labels.value().apply(start), 1, offset);
    Equation blend =
        labels.blend(
            freeFactors(calibrations, start.length),
            Equation.ofPool(functional, pool, sample.outcomes().length));
    double[] theta;
    SparseMatrix jacobian;
    if (functional.structure() == Functional.Structure.LINEAR) {
      jacobian = blend.jacobian().apply(start);
      theta = Vectors.plus(start, -1, Inverse.of(jacobian).times(gap));
    } else {
      Equation equation = blend.plus(Vectors.plus(gap, -1, blend.value().apply(start)));
      theta = Solver.solve(functional, equation, sample, root);
      jacobian = blend.jacobian().apply(theta);
    }
    return new Solution(
        functional,
        theta,
        jacobian,
        influenceAt(theta, calibrations),
        () -> free(predicted, projection, theta, factors),
        offset,
        calibrations.stream().mapToDouble(c -> 1 - c.factors()[0]).toArray(),
        predictions.expected(),
        betweenFolds(pool, factors));
  }

  private FoldCovariance betweenFolds(Blocks<Rows> pool, double[] factors) {
    return FoldCovariance.matters(evidence.rows().features(), start.length)
            && Vectors.sum(factors) > 0
        ? FoldCovariance.of(
            functional, crossFitter, folds, calibratedFree(projection, start, factors), pool)
        : FoldCovariance.NONE;
  }

  private static double[] freeFactors(List<Calibration> calibrations, int count) {
    double[] factors = new double[count];
    Arrays.setAll(factors, j -> calibrations.get(calibrations.size() == 1 ? 0 : j).factors()[0]);
    return factors;
  }

  private static double[] total(Functional functional, Blocks<Scored> scored) {
    return Passes.sum(
        scored,
        block ->
            SlotIndex.of(functional, block.rows().covariates())
                .totals(block.values(), block.rows().weights()));
  }

  /**
   * Returns one calibration or, where each of several outcomes has its own equation, one for each.
   */
  private List<Calibration> calibrate() {
    // Stage k's increment counts in the terms of all deeper stages.
    double[][] weights = Influence.samplingWeights(evidence);
    for (int k = weights.length - 2; k >= 0; k--) {
      Vectors.addTo(weights[k], 1, weights[k + 1]);
    }
    for (int k = 1; k < weights.length; k++) {
      weights[k] = Vectors.plus(weights[k], BORROWED, Vectors.plus(weights[0], -1, weights[k]));
    }
    FocusedScores raw =
        FocusedScores.bySlot(functional, start, projection, evidence, labelled, predictions);
    int outcomes = sample.outcomes().length;
    // Shares of classes add up to 1 only under a common factor.
    boolean separate =
        outcomes > 1
            && outcomes == start.length
            && outcomes == projection.width()
            && functional.classes().isEmpty()
            && Scores.isResidual(functional);
    if (separate) {
      return IntStream.range(0, outcomes)
          .mapToObj(
              s -> Calibration.of(new double[][] {raw.scores()[s]}, slot(raw.means(), s), weights))
          .toList();
    }
    FocusedScores focused = raw.map(toFocus, sample.covariates());
    return List.of(Calibration.of(focused.scores(), focused.means(), weights));
  }

  private static double[][][] slot(double[][][] means, int slot) {
    return Arrays.stream(means)
        .map(stage -> new double[][] {stage[slot]})
        .toArray(double[][][]::new);
  }

  private Influence influenceAt(double[] theta, List<Calibration> calibrations) {
    double[][][] means = projection.means(theta, evidence, predictions.expected());
    for (int c = 0; c < calibrations.size(); c++) {
      calibrations.get(c).apply(calibrations.size() == 1 ? means : slot(means, c));
    }
    return new Influence(evidence, means);
  }

  /** Returns the outcome as stage 0 predicts it on some rows. */
  private static Blocks<Scored> predicted(
      Blocks<Rows> pool, Folds folds, Map<Integer, OutcomePredictions.Free> fits) {
    int width = Objects.requireNonNull(fits.get(0)).width();
    return pool.map(
        rows ->
            new Scored(
                rows,
                folds.route(
                    rows,
                    width,
                    (fold, own) ->
                        Objects.requireNonNull(fits.get(fold))
                            .predict(rows.features().select(own)))));
  }

  /** Returns the calibrated m₀ on those rows. */
  private static Blocks<Scored> free(
      Blocks<Scored> predicted, Projection projection, double[] theta, double[] factors) {
    FoldCovariance.FreeScores scores = calibratedFree(projection, theta, factors);
    return predicted.map(
        block -> new Scored(block.rows(), scores.of(block.rows().covariates(), block.values())));
  }

  private static FoldCovariance.FreeScores calibratedFree(
      Projection projection, double[] theta, double[] factors) {
    return (covariates, expected) -> {
      if (Vectors.sum(factors) == 0 || expected[0].length == 0) {
        return new double[factors.length][expected[0].length];
      }
      double[][] means = projection.mean(theta, 0, covariates, expected);
      Arrays.setAll(means, s -> Vectors.scale(means[s], factors[s]));
      return means;
    };
  }
}
