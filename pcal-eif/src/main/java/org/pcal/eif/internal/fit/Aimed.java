package org.pcal.eif.internal.fit;

import java.util.Arrays;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/**
 * The estimating function and its predictions on labelled rows, seen through a linear map.
 *
 * @param scores ψ, as columns
 * @param means mₖ for each level below the label
 */
public record Aimed(double[][] scores, double[][][] means) {
  /** Evaluates some labelled rows of the evidence at θ, and maps them by {@code aim}. */
  public static Aimed of(
      Functional functional,
      double[] theta,
      double[][] aim,
      Projection projection,
      Evidence evidence,
      int[] labelled,
      Chain chain) {
    double[][][] expected =
        Arrays.stream(chain.expected())
            .map(level -> Vectors.select(level, labelled))
            .toArray(double[][][]::new);
    double[][] scores = functional.scores(theta, evidence.sample(labelled));
    return new Aimed(scores, projection.means(theta, evidence.select(labelled), expected)).map(aim);
  }

  /** Returns these values under a further linear map. */
  public Aimed map(double[][] aim) {
    return new Aimed(Matrices.times(aim, scores), mapMeans(aim).means);
  }

  /** Returns these values with only the predictions mapped. */
  public Aimed mapMeans(double[][] map) {
    return new Aimed(
        scores, Arrays.stream(means).map(m -> Matrices.times(map, m)).toArray(double[][][]::new));
  }

  /**
   * Returns these values with the predictions calibrated under the same row weights at each level.
   */
  public Aimed calibrated(double[] weights) {
    double[][] same = new double[means.length][];
    Arrays.fill(same, weights);
    return new Aimed(scores, Calibration.of(scores, means, same).apply(means));
  }

  /** Returns |ψ − mₖ|² for each level from 0 to K − 1. */
  public double[][] losses() {
    return Arrays.stream(means)
        .map(mean -> Matrices.rowSquares(Vectors.plus(scores, -1, mean)))
        .toArray(double[][]::new);
  }
}
