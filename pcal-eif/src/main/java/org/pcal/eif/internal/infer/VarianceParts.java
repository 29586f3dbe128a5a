package org.pcal.eif.internal.infer;

import java.util.Arrays;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.Matrices;

/** Says how much of the variance of the functions in focus each stage removes. */
final class VarianceParts {
  private final UnitVariance unit;
  private final long poolSize;
  private final double betweenFolds;
  private final double[][] steps;
  private final double[] counts;

  /** Each labelled row's w²/π, which scales its part to one in the pool. */
  private final double[] weights;

  /** |ψ − mₖ|² by stage from 0, and |ψ|², which is what no prediction would leave. */
  private final double[][] losses;

  private final double[] squares;

  /** Takes what the covariance between folds adds wherever the predictions are used. */
  VarianceParts(
      Evidence evidence, FocusedScores focused, double betweenFolds, long poolSize, Setup setup) {
    this.betweenFolds = betweenFolds;
    this.poolSize = poolSize;
    unit = new UnitVariance(setup.poolScope(), true);
    int[] labelled = evidence.labelled();
    steps = UnitVariance.steps(Vectors.select(evidence.probabilities(), labelled));
    counts = Vectors.select(setup.independentObservations(evidence.rows()), labelled);
    weights =
        Vectors.times(
            Vectors.select(evidence.rows().weights(), labelled), evidence.labels().weights());
    losses = focused.losses();
    squares = Matrices.rowSquares(focused.scores());
  }

  /**
   * Returns the variance if only the predictions of a given number of stages, the cheapest, were
   * used.
   */
  private double variance(UnitVariance scope, int stages) {
    double[][] left = new double[losses.length + 1][];
    Arrays.setAll(
        left, k -> stages == 0 || k == losses.length ? squares : losses[Math.min(k, stages - 1)]);
    return Vectors.dot(weights, scope.expected(steps, left, counts))
        + (stages > 0 ? betweenFolds : 0);
  }

  /** Returns the effective sample size: how many uniform labels alone would be as precise. */
  double effectiveLabels() {
    double full = Vectors.dot(weights, squares);
    double ofDraw = variance(new UnitVariance(true, false), losses.length);
    return full > 0 ? poolSize * full / (full + ofDraw) : weights.length;
  }

  /** Returns for stage 0 and each tier the share by which adding it lowers the variance. */
  double[] contributions() {
    double[] shares = new double[losses.length];
    for (int stage = 0; stage < shares.length; stage++) {
      double before = variance(unit, stage);
      shares[stage] = before > 0 ? 1 - variance(unit, stage + 1) / before : 0;
    }
    return shares;
  }

  /** Returns the share by which the variance here is less than under other predictions. */
  double shareRemovedFrom(VarianceParts other) {
    double before = other.variance(unit, losses.length);
    return before > 0 ? 1 - variance(unit, losses.length) / before : 0;
  }

  /** Returns the share of the labelled rows' Σ ψ² that all the predictions leave. */
  double unexplained() {
    return Vectors.sum(losses[losses.length - 1]) / Vectors.sum(squares);
  }
}
