package org.pcal.eif.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.predict.Folds;
import org.pcal.eif.internal.predict.OutcomePredictions;
import org.pcal.eif.internal.predict.Projection;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Solver;

/**
 * The pooled method's gains. Fold j's model sees no answer from fold j: θ, the predictions behind
 * the residuals, their calibration and the curves are all fitted again inside the other folds.
 */
final class NestedGains {
  private NestedGains() {}

  static Gains fit(Setup setup, Learner learner, Evidence evidence, FocusJacobian focusJacobian) {
    Folds folds = Folds.pooled(setup.seed());
    Functional functional = setup.functional();
    int[] labelled = evidence.labelled();

    CrossFitter crossFitter = new CrossFitter(evidence, setup.tiers(), learner, folds);
    GainFitter fitter = new GainFitter(evidence.select(labelled), learner, folds);
    List<GainModel> models = new ArrayList<>();
    for (int fold = 0; fold < folds.count(); fold++) {
      int others = folds.allBut(fold);
      int[] visible = Vectors.select(labelled, fitter.rowsIn(others));
      if (visible.length < CrossFitter.LEAST_LABELS / 3) {
        // Nearly all labels lie in one cluster.
        return Gains.uniform();
      }
      Sample sample = evidence.sample(visible);
      double[] theta = Solver.rough(functional, sample);
      FocusMap toFocus = focusJacobian.at(theta, sample);
      OutcomePredictions predictions = crossFitter.crossFit(others);
      Projection projection = Projection.of(functional, evidence, visible, predictions);
      Rows rows = evidence.rows().select(visible);
      RowSensitivity sensitivity =
          RowSensitivity.of(
              functional,
              theta,
              toFocus,
              projection,
              () -> crossFitter.free(others),
              rows,
              sample.outcomes().length);
      FocusedScores focused =
          FocusedScores.of(functional, theta, toFocus, projection, evidence, visible, predictions);
      double[] weights =
          calibrationWeights(sensitivity.of(rows.covariates(), rows.features()), sample);
      models.add(fitter.fit(others, sensitivity, realised(focused.calibrated(weights))));
    }
    return new Gains(folds, List.copyOf(models));
  }

  /** A row with sensitivity s will be labelled with probability near √s, and so count by 1/√s. */
  private static double[] calibrationWeights(double[] sensitivity, Sample sample) {
    double least = 0.01 * Vectors.sum(sensitivity) / sensitivity.length + Double.MIN_NORMAL;
    double[] weights = new double[sensitivity.length];
    Arrays.setAll(weights, i -> sample.weights()[i] / Math.sqrt(sensitivity[i] + least));
    return weights;
  }

  /**
   * Returns |mₖ − mₖ₋₁|², with m_K = ψ. Once the predictions are calibrated it has the same mean as
   * the fall in squared error, and far less noise.
   */
  private static double[][] realised(FocusedScores focused) {
    double[][][] means = focused.means();
    double[][] gains = new double[means.length][];
    for (int k = 1; k <= means.length; k++) {
      double[][] next = k < means.length ? means[k] : focused.scores();
      gains[k - 1] = Matrices.rowSquares(Vectors.plus(next, -1, means[k - 1]));
    }
    return gains;
  }
}
