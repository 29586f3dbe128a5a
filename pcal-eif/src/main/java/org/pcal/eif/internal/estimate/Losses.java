package org.pcal.eif.internal.estimate;

import java.util.Arrays;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Solver;

/**
 * What each level leaves unexplained on the rows of a pilot, from which the variance under any
 * design follows.
 *
 * @param focused the influence on the functions in focus, and its calibrated out-of-fold
 *     predictions
 * @param weights scales a row's square to its part in a sum over the pool
 */
public record Losses(FocusedScores focused, double[] weights) {
  /** Cross-fits a pilot whose rows are all labelled. */
  public static Losses of(Setup setup, Evidence pilot) {
    Functional functional = setup.functional();
    Sample sample = pilot.sample(pilot.labelled());
    double[] theta = Solver.solve(functional, sample);
    double[] weights = Vectors.times(sample.weights(), pilot.rows().weights());
    FocusedScores focused;
    if (setup.learner().isPresent() && sample.size() >= CrossFitter.LEAST_LABELS) {
      focused =
          new PooledEquation(setup, setup.learner().get(), pilot, theta)
              .focused()
              .calibrated(weights);
    } else {
      double[][] bread = Matrices.inverse(functional.jacobian(theta, sample));
      focused =
          Influence.ofLabels(pilot, theta.length)
              .labelled(functional.scores(theta, sample))
              .map(Matrices.times(setup.focus().gradients(theta), bread));
    }
    return new Losses(focused, weights);
  }

  /**
   * Returns for each level from 0 each row's part in Σ w²|ψ − mₖ|², over all functions in focus.
   */
  public double[][] inFocus() {
    return Arrays.stream(focused.losses())
        .map(l -> Vectors.times(weights, l))
        .toArray(double[][]::new);
  }

  /** Returns each row's part in one function's variance, given its probabilities by level. */
  public double[] variance(int function, double[][] probabilities, boolean poolScope) {
    FocusedScores one =
        focused.map(new double[][] {Matrices.identity(focused.scores().length)[function]});
    double[][] left = one.losses();
    double[] parts = poolScope ? new double[weights.length] : Matrices.rowSquares(one.scores());
    for (int k = 0; k < left.length; k++) {
      for (int i = 0; i < parts.length; i++) {
        double before = k == 0 ? 1 : probabilities[k - 1][i];
        parts[i] += (1 / probabilities[k][i] - 1 / before) * left[k][i];
      }
    }
    return Vectors.times(weights, parts);
  }
}
