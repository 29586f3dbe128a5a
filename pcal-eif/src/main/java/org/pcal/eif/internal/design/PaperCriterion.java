package org.pcal.eif.internal.design;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.DesignProblem;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.Decorrelation;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.predict.Folds;
import org.pcal.eif.internal.predict.OutcomePredictions;
import org.pcal.eif.internal.predict.Projection;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/**
 * Algorithms 3 and 4 of the paper, up to the minimisation: one half of the pilot fits ψ and its
 * predictions, and the other half measures the variance under the best decorrelation matrix M.
 *
 * <p>That variance is Var ψ + Σₖ E[(1/πₖ − 1/πₖ₋₁)|ψ − M·mₖ₋₁|²] at the M that minimises it, so its
 * gradient in π may treat M as fixed.
 */
final class PaperCriterion implements DesignProblem.Criterion {

  /** The halves of the pilot, as sets of four folds, so that each half can be halved again. */
  private static final int FITTING = 0b0011;

  private static final int MEASURING = 0b1100;

  /** The share of the mean sensitivity that every row has, as M mixes in the other coefficients. */
  private static final double COMMON_SENSITIVITY = 0.1;

  private final Rows rows;
  private final FocusedScores influence;
  private final double[][] focus;
  private final Gains gains;

  /**
   * Fits the pilot.
   *
   * @param labelRate the share of rows that the budget could label
   */
  PaperCriterion(Setup setup, Learner learner, Evidence pilot, double labelRate) {
    Functional functional = Scores.dense(setup.functional());
    Folds quarters = new Folds(setup.seed(), 4);
    CrossFitter crossFitter = new CrossFitter(pilot, setup.tiers(), learner, quarters);
    GainFitter fitter = new GainFitter(crossFitter, 0, quarters);
    int[] fitting = fitter.rowsIn(FITTING);
    int[] measuring = fitter.rowsIn(MEASURING);
    Solver.requireLabels(functional, Math.min(fitting.length, measuring.length));
    Sample sample = determining(functional, pilot, fitting);
    double[] theta = Solver.rough(functional, sample);
    double[][] bread = Matrices.inverse(functional.jacobian(theta, sample));
    OutcomePredictions predictions = crossFitter.fitOn(FITTING);
    Projection projection = Projection.of(functional, pilot, fitting, predictions);
    rows = pilot.rows().select(measuring);
    influence =
        FocusedScores.of(
            functional,
            theta,
            FocusMap.of(functional, bread),
            projection,
            pilot,
            measuring,
            predictions);
    focus = setup.focus().denseGradients(theta);

    double[][] typical = new double[rows.stages()][];
    Arrays.setAll(
        typical, k -> Vectors.filled(rows.size(), Math.pow(labelRate, (k + 1.0) / rows.stages())));
    FocusMap toFocus = FocusMap.of(functional, Matrices.times(focus, bread));
    OutcomePredictions.Free free = crossFitter.free(FITTING);
    StageGains.Known known =
        new StageGains.Known(
            rows.covariates(), rows.features(), rows.prices(), () -> free.predict(rows.features()));
    FocusInfluence focused = new FocusInfluence(functional, theta, toFocus, projection);
    RowSensitivity sensitivity =
        raised(RowSensitivity.of(focused, 0, known, pilot.sample(measuring)), known);
    GainModel model =
        new GainModel(
            fitter.fit(
                MEASURING, sensitivity, sensitivity.of(known), unweightedGainsAt(typical), 0),
            free);
    gains = new Gains(new Folds(setup.seed(), 1), List.of(model));
  }

  /** Returns the fitting half, or the whole pilot if that half lacks a rare category. */
  private static Sample determining(Functional functional, Evidence pilot, int[] fitting) {
    Sample half = pilot.sample(fitting);
    SparseMatrix jacobian = Scores.jacobian(functional, Solver.rough(functional, half), half);
    return Solver.undetermined(functional, jacobian).isEmpty() ? half : pilot.labels();
  }

  private static RowSensitivity raised(RowSensitivity sensitivity, StageGains.Known typical) {
    double total = Vectors.sum(sensitivity.of(typical));
    double common = COMMON_SENSITIVITY * total / typical.size();
    return known -> Arrays.stream(sensitivity.of(known)).map(s -> s + common).toArray();
  }

  /** Returns the half of the pilot on which the variance is measured. */
  Rows rows() {
    return rows;
  }

  /** Returns the rows' own gains, smoothed for optimizers that work row by row. */
  Gains gains() {
    return gains;
  }

  @Override
  public double[][] gainsAt(double[][] probabilities) {
    double[] squared = Vectors.times(rows.weights(), rows.weights());
    return Arrays.stream(unweightedGainsAt(probabilities))
        .map(gain -> Vectors.times(gain, squared))
        .toArray(double[][]::new);
  }

  private double[][] unweightedGainsAt(double[][] probabilities) {
    int size = influence.scores().length;
    double[][] cross = new double[size][size];
    double[][] square = new double[size][size];
    for (int k = 0; k < probabilities.length; k++) {
      double[] weights = new double[rows.size()];
      for (int i = 0; i < weights.length; i++) {
        double before = k == 0 ? 1 : Math.min(1, probabilities[k - 1][i]);
        double step = 1 / Math.min(1, probabilities[k][i]) - 1 / before;
        weights[i] = rows.weights()[i] * rows.weights()[i] * step;
      }
      double[][] mean = influence.means()[k];
      cross = Vectors.plus(cross, 1, Matrices.crossProducts(influence.scores(), mean, weights));
      square = Vectors.plus(square, 1, Matrices.crossProducts(mean, mean, weights));
    }
    double[][] losses = influence.mapMeans(Decorrelation.of(cross, square)).map(focus).losses();
    for (int k = 0; k + 1 < losses.length; k++) {
      Vectors.addTo(losses[k], -1, losses[k + 1]);
    }
    return losses;
  }
}
