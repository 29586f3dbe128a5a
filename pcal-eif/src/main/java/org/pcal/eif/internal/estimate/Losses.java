package org.pcal.eif.internal.estimate;

import java.util.Arrays;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.fit.Aimed;
import org.pcal.eif.internal.fit.Ladder;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Solver;

/**
 * What each level leaves unexplained on the rows of a pilot, from which the variance under any
 * design follows. All values are on the functions in focus, and scaled to add up over the pilot.
 *
 * @param full each row's part in the variance if the whole pool were labelled
 * @param left by level from 0, each row's part in Σ w²|ψ − mₖ|² over the pool
 */
public record Losses(double[] full, double[][] left) {
  /** Cross-fits a pilot whose rows are all labelled. */
  public static Losses of(Setup setup, Evidence pilot) {
    Functional functional = setup.functional();
    Sample sample = pilot.sample(pilot.labelled());
    double[] theta = Solver.solve(functional, sample);
    double[] weights = Vectors.times(sample.weights(), pilot.rows().weights());
    Aimed aimed;
    if (setup.learner().isPresent() && sample.size() >= Ladder.LEAST_LABELS) {
      aimed =
          new PooledEstimator(setup, setup.learner().get(), pilot, theta)
              .aimed()
              .calibrated(weights);
    } else {
      double[][] bread = Matrices.inverse(functional.jacobian(theta, sample));
      aimed =
          Influence.ofLabels(pilot, theta.length)
              .labelled(functional.scores(theta, sample))
              .map(Matrices.times(setup.focus().gradients(theta), bread));
    }
    return new Losses(
        Vectors.times(weights, Matrices.rowSquares(aimed.scores())),
        Arrays.stream(aimed.losses()).map(l -> Vectors.times(weights, l)).toArray(double[][]::new));
  }

  /** Returns each row's part in the variance, given its overall probabilities by level. */
  public double[] variance(double[][] probabilities, boolean poolScope) {
    double[] parts = poolScope ? new double[full.length] : full.clone();
    for (int k = 0; k < left.length; k++) {
      for (int i = 0; i < parts.length; i++) {
        parts[i] +=
            (1 / probabilities[k][i] - (k == 0 ? 1 : 1 / probabilities[k - 1][i])) * left[k][i];
      }
    }
    return parts;
  }
}
