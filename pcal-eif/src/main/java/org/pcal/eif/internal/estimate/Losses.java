package org.pcal.eif.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/**
 * What each level leaves unexplained on the rows of a pilot, from which the variance under any
 * design follows.
 */
public final class Losses {
  private final Functional functional;
  private final double[][] covariates;
  private final FocusMap toFocus;

  /** ψ and its calibrated out-of-fold predictions, by slot. */
  private final FocusedScores scores;

  /** Scales a row's square to its part in a sum over the pool. */
  private final double[] weights;

  private Losses(Setup setup, Evidence pilot) {
    functional = setup.functional();
    Sample sample = pilot.sample(pilot.labelled());
    covariates = sample.covariates();
    double[] theta = Solver.solve(functional, sample);
    weights = Vectors.times(sample.weights(), pilot.rows().weights());
    if (setup.learner().isPresent() && sample.size() >= CrossFitter.LEAST_LABELS) {
      PooledEquation equation = new PooledEquation(setup, setup.learner().get(), pilot, theta);
      toFocus = equation.toFocus();
      scores = equation.calibrated(weights);
    } else {
      toFocus = FocusMap.of(setup, theta, Inverse.of(Scores.jacobian(functional, theta, sample)));
      scores =
          Influence.ofLabels(pilot, Scores.width(functional))
              .labelled(Scores.of(functional, theta, sample));
    }
  }

  /** Cross-fits a pilot whose rows are all labelled. */
  public static Losses of(Setup setup, Evidence pilot) {
    return new Losses(setup, pilot);
  }

  /**
   * Returns for each level from 0 each row's part in Σ w²|ψ − mₖ|², over all functions in focus.
   */
  public double[][] inFocus() {
    return Arrays.stream(scores.map(toFocus, covariates).losses())
        .map(l -> Vectors.times(weights, l))
        .toArray(double[][]::new);
  }

  /** Returns each row's part in one function's variance, given its probabilities by level. */
  public double[] variance(int function, double[][] probabilities, boolean poolScope) {
    FocusedScores one =
        scores.map(new FocusMap(functional, List.of(toFocus.function(function))), covariates);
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
