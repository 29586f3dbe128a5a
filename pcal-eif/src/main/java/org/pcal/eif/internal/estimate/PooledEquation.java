package org.pcal.eif.internal.estimate;

import java.util.Map;
import java.util.Objects;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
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
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/** One equation Σ wψ̃ = 0 over all rows, with calibrated predictions. */
final class PooledEquation {
  /**
   * A tier's calibration borrows this share of level 0's weights, in case few rows carry its own.
   */
  private static final double BORROWED = 0.1;

  /** A pool this small keeps its predictions between passes. */
  private static final int KEPT_ROWS = 100_000;

  private final Functional functional;
  private final Evidence evidence;
  private final int[] labelled;
  private final Sample sample;
  private final double[] start;
  private final FocusMap toFocus;
  private final Folds folds;
  private final OutcomePredictions predictions;
  private final Projection projection;

  /** Cross-fits the predictions, given the estimate from labels alone. */
  PooledEquation(Setup setup, Learner learner, Evidence evidence, double[] start) {

    this.functional = setup.functional();
    this.evidence = evidence;
    this.start = start;
    labelled = evidence.labelled();
    sample = evidence.sample(labelled);
    toFocus = FocusMap.of(setup, start, Inverse.of(Scores.jacobian(functional, start, sample)));
    folds = Folds.pooled(setup.seed());

    CrossFitter crossFitter = new CrossFitter(evidence, setup.tiers(), learner, folds);
    predictions = crossFitter.refine(crossFitter.crossFit(folds.all()));
    projection = Projection.of(functional, evidence, labelled, predictions);
  }

  FocusMap toFocus() {
    return toFocus;
  }

  /** Returns ψ and its predictions on the labelled rows, by slot, calibrated under some weights. */
  FocusedScores calibrated(double[] weights) {
    FocusedScores raw =
        FocusedScores.bySlot(functional, start, projection, evidence, labelled, predictions);
    FocusedScores focused = raw.map(toFocus, sample.covariates());
    return new FocusedScores(raw.scores(), focused.calibration(weights).apply(raw.means()));
  }

  /** Returns ψ and its uncalibrated predictions on the labelled rows, on the functions in focus. */
  private FocusedScores focused() {
    return FocusedScores.of(
        functional, start, toFocus, projection, evidence, labelled, predictions);
  }

  Solution solve(Blocks<Rows> pool, long poolSize) {
    Calibration calibration = calibrate();
    double freeFactor = calibration.factors()[0];
    Influence influence = influenceAt(start, calibration);
    Blocks<Scored> predicted = predicted(pool, folds, Map.copyOf(predictions.free()));
    predicted = poolSize <= KEPT_ROWS ? predicted.cache() : predicted;
    Blocks<Scored> free = free(predicted, projection, start, freeFactor);
    double[] offset = Vectors.plus(influence.correction(functional), 1, total(functional, free));
    if (!Scores.isResidual(functional) || freeFactor == 0) {
      // The predictions stay at the first θ. They are valid at any, and nearly as good.
      double[] theta = Solver.solve(functional, sample, offset, start);
      SparseMatrix jacobian = Scores.jacobian(functional, theta, sample);
      return new Solution(
          functional, theta, jacobian, influence, free, offset, 1, predictions.expected());
    }
    // m₀ moves with θ, which replaces the labelled rows' noisy Jacobian by the pool's.
    Equation labels = Equation.of(functional, sample);
    double[] gap = Vectors.plus(labels.value().apply(start), 1, offset);
    Equation blend =
        labels.blend(
            Vectors.filled(start.length, freeFactor),
            Equation.ofPool(functional, pool, sample.outcomes().length));
    double[] theta;
    SparseMatrix jacobian;
    if (functional.structure() == Functional.Structure.LINEAR) {
      jacobian = blend.jacobian().apply(start);
      theta = Vectors.plus(start, -1, Inverse.of(jacobian).times(gap));
    } else {
      Equation equation = blend.plus(Vectors.plus(gap, -1, blend.value().apply(start)));
      theta = Solver.solve(functional, equation, sample, start);
      jacobian = blend.jacobian().apply(theta);
    }
    return new Solution(
        functional,
        theta,
        jacobian,
        influenceAt(theta, calibration),
        free(predicted, projection, theta, freeFactor),
        offset,
        1 - freeFactor,
        predictions.expected());
  }

  private static double[] total(Functional functional, Blocks<Scored> scored) {
    return Passes.sum(
        scored,
        block ->
            SlotIndex.of(functional, block.rows().covariates())
                .totals(block.values(), block.rows().weights()));
  }

  private Calibration calibrate() {
    // Level k's increment counts in the terms of all deeper levels.
    double[][] weights = Influence.samplingWeights(evidence);
    for (int k = weights.length - 2; k >= 0; k--) {
      Vectors.addTo(weights[k], 1, weights[k + 1]);
    }
    for (int k = 1; k < weights.length; k++) {
      weights[k] = Vectors.plus(weights[k], BORROWED, Vectors.plus(weights[0], -1, weights[k]));
    }
    FocusedScores focused = focused();
    return Calibration.of(focused.scores(), focused.means(), weights);
  }

  private Influence influenceAt(double[] theta, Calibration calibration) {
    return new Influence(
        evidence, calibration.apply(projection.means(theta, evidence, predictions.expected())));
  }

  /** Returns the outcome as level 0 predicts it on the pool. */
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

  /** Returns the calibrated m₀ on the pool. */
  private static Blocks<Scored> free(
      Blocks<Scored> predicted, Projection projection, double[] theta, double factor) {
    return predicted.map(
        block -> {
          Rows rows = block.rows();
          return new Scored(
              rows,
              factor == 0 || rows.size() == 0
                  ? new double[projection.width()][rows.size()]
                  : Matrices.times(
                      factor, projection.mean(theta, 0, rows.covariates(), block.values())));
        });
  }
}
