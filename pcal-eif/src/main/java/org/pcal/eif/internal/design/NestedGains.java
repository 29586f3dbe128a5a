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
import org.pcal.eif.internal.fit.Aimed;
import org.pcal.eif.internal.fit.Chain;
import org.pcal.eif.internal.fit.Folds;
import org.pcal.eif.internal.fit.Ladder;
import org.pcal.eif.internal.fit.Projection;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Solver;

/**
 * The pooled method's gains. Fold j's model sees no answer from fold j: θ, the predictions behind
 * the residuals, their calibration and the curves are all fitted again inside the other folds.
 */
final class NestedGains {
  private NestedGains() {}

  static Gains fit(Setup setup, Learner learner, Evidence evidence, Aims aims) {
    Folds folds = Folds.pooled(setup.seed());
    Functional functional = setup.functional();
    int[] labelled = evidence.labelled();

    Ladder ladder = new Ladder(evidence, setup.tiers(), learner, folds);
    GainFitter fitter = new GainFitter(evidence.select(labelled), learner, folds);
    List<GainModel> models = new ArrayList<>();
    for (int fold = 0; fold < folds.count(); fold++) {
      int others = folds.allBut(fold);
      int[] visible = Vectors.select(labelled, fitter.rowsIn(others));
      if (visible.length < Ladder.LEAST_LABELS / 3) {
        // Nearly all labels lie in one cluster.
        return Gains.uniform();
      }
      Sample sample = evidence.sample(visible);
      double[] theta = Solver.rough(functional, sample);
      double[][] aim = aims.at(theta, sample);
      Chain chain = ladder.crossFit(others);
      Projection projection = Projection.of(functional, evidence, visible, chain);
      Rows rows = evidence.rows().select(visible);
      Stakes stakes =
          Stakes.of(functional, theta, aim, projection, () -> ladder.free(others), rows);
      Aimed aimed = Aimed.of(functional, theta, aim, projection, evidence, visible, chain);
      double[] weights = calibrationWeights(stakes.of(rows.covariates(), rows.features()), sample);
      models.add(fitter.fit(others, stakes, realised(aimed.calibrated(weights))));
    }
    return new Gains(folds, List.copyOf(models));
  }

  /** A row with stakes s will be labelled with probability near √s, and so count by 1/√s. */
  private static double[] calibrationWeights(double[] stakes, Sample sample) {
    double least = 0.01 * Vectors.sum(stakes) / stakes.length + Double.MIN_NORMAL;
    double[] weights = new double[stakes.length];
    Arrays.setAll(weights, i -> sample.weights()[i] / Math.sqrt(stakes[i] + least));
    return weights;
  }

  /**
   * Returns |mₖ − mₖ₋₁|², with m_K = ψ. Once the predictions are calibrated it has the same mean as
   * the fall in squared error, and far less noise.
   */
  private static double[][] realised(Aimed aimed) {
    double[][][] means = aimed.means();
    double[][] gains = new double[means.length][];
    for (int k = 1; k <= means.length; k++) {
      double[][] next = k < means.length ? means[k] : aimed.scores();
      gains[k - 1] = Matrices.rowSquares(Vectors.plus(next, -1, means[k - 1]));
    }
    return gains;
  }
}
