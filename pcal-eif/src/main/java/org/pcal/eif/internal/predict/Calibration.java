package org.pcal.eif.internal.predict;

import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/**
 * One coefficient λₖ for each stage's increment mₖ − mₖ₋₁, chosen on out-of-fold predictions to
 * minimise the variance. All zeros is labels alone, so a bad learner cannot hurt.
 *
 * @param factors λ for each stage from 0
 */
public record Calibration(double[] factors) {
  /** Stage 0 stays at or below 1, which keeps a convex problem convex. A tier may be stretched. */
  private static final double MOST_FOR_TIER = 2;

  /** Coordinate descent on so few factors has converged long before this many rounds. */
  private static final int ROUNDS = 50;

  /**
   * Minimises Σⱼₗ Wₘₐₓ₍ⱼ,ₗ₎ λⱼλₗ dⱼ·dₗ − 2 Σⱼ Wⱼ λⱼ dⱼ·ψ over labelled rows.
   *
   * @param scores ψ on the functions in focus, as columns
   * @param means mₖ on the same functions, by stage
   * @param weights Wₖ by stage and row
   */
  public static Calibration of(double[][] scores, double[][][] means, double[][] weights) {
    int stages = means.length;
    double[][][] steps = new double[stages][][];
    double[][] gram = new double[stages][stages];
    double[] pull = new double[stages];
    for (int j = 0; j < stages; j++) {
      steps[j] = j == 0 ? means[0] : Vectors.plus(means[j], -1, means[j - 1]);
      pull[j] = Vectors.dot(weights[j], Matrices.rowProducts(steps[j], scores));
      for (int l = 0; l <= j; l++) {
        gram[j][l] = Vectors.dot(weights[j], Matrices.rowProducts(steps[j], steps[l]));
        gram[l][j] = gram[j][l];
      }
    }
    double[] factors = new double[stages];
    for (int turn = 0; turn < ROUNDS * stages; turn++) {
      int j = turn % stages;
      if (gram[j][j] > 0) {
        double best = factors[j] + (pull[j] - Vectors.dot(gram[j], factors)) / gram[j][j];
        factors[j] = Math.max(0, Math.min(j == 0 ? 1 : MOST_FOR_TIER, best));
      }
    }
    return new Calibration(factors);
  }

  /** Returns this calibration with every factor shrunk by a share. */
  public Calibration times(double share) {
    return new Calibration(Vectors.scaled(share, factors));
  }

  /** Calibrates mₖ in place, by stage, and returns them. */
  public double[][][] apply(double[][][] means) {
    for (int j = 0; j < means[0].length; j++) {
      for (int k = means.length - 1; k >= 1; k--) {
        Vectors.addTo(means[k][j], -1, means[k - 1][j]);
      }
      Vectors.scale(means[0][j], factors[0]);
      for (int k = 1; k < means.length; k++) {
        Vectors.addTo(Vectors.scale(means[k][j], factors[k]), 1, means[k - 1][j]);
      }
    }
    return means;
  }
}
