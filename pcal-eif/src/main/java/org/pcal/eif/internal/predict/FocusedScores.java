package org.pcal.eif.internal.predict;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;

/**
 * The estimating function and its predictions on labelled rows, seen through a linear map.
 *
 * @param scores ψ, as columns
 * @param means mₖ for each stage below the label
 */
public record FocusedScores(double[][] scores, double[][][] means) {
  /** Evaluates some labelled rows of the evidence at θ, and maps them by {@code toFocus}. */
  public static FocusedScores of(
      Functional functional,
      double[] theta,
      FocusMap toFocus,
      Projection projection,
      Evidence evidence,
      int[] labelled,
      OutcomePredictions predictions) {
    return bySlot(functional, theta, projection, evidence, labelled, predictions)
        .map(toFocus, Vectors.select(evidence.rows().covariates(), labelled));
  }

  /** Evaluates some labelled rows of the evidence at θ, with a column for each slot. */
  public static FocusedScores bySlot(
      Functional functional,
      double[] theta,
      Projection projection,
      Evidence evidence,
      int[] labelled,
      OutcomePredictions predictions) {
    double[][][] expected = Vectors.select(predictions.expected(), labelled);
    Sample sample = evidence.sample(labelled);
    return new FocusedScores(
        Scores.of(functional, theta, sample),
        projection.means(
            theta,
            sample.covariates(),
            expected,
            stage -> i -> evidence.rows().moot(stage, labelled[i])));
  }

  /** Returns values by slot, of rows with some covariates, as influences on the focus. */
  public FocusedScores map(FocusMap toFocus, double[][] covariates) {
    UnaryOperator<double[][]> map = toFocus.on(covariates, scores[0].length);
    return new FocusedScores(
        map.apply(scores), Arrays.stream(means).map(map).toArray(double[][][]::new));
  }

  /** Returns these values under a further linear map. */
  public FocusedScores map(double[][] toFocus) {
    return new FocusedScores(Matrices.times(toFocus, scores), mapMeans(toFocus).means);
  }

  /** Returns these values with only the predictions mapped. */
  public FocusedScores mapMeans(double[][] map) {
    return new FocusedScores(
        scores, Arrays.stream(means).map(m -> Matrices.times(map, m)).toArray(double[][][]::new));
  }

  /**
   * Returns these values with the predictions calibrated under the same row weights at each stage.
   */
  public FocusedScores calibrated(double[] weights) {
    double[][][] copy = new double[means.length][][];
    Arrays.setAll(copy, k -> Arrays.stream(means[k]).map(double[]::clone).toArray(double[][]::new));
    return new FocusedScores(scores, calibration(weights).apply(copy));
  }

  /** Returns the calibration under the same row weights at each stage. */
  public Calibration calibration(double[] weights) {
    double[][] same = new double[means.length][];
    Arrays.fill(same, weights);
    return Calibration.of(scores, means, same);
  }

  /**
   * Returns |mₖ − mₖ₋₁|² for each stage from 1, with m_K = ψ. Once the predictions are calibrated
   * it has the same mean as the fall in squared error, and far less noise.
   */
  public double[][] increments() {
    double[][] gains = new double[means.length][];
    for (int k = 1; k <= means.length; k++) {
      double[][] next = k < means.length ? means[k] : scores;
      gains[k - 1] = Matrices.rowSquares(Vectors.plus(next, -1, means[k - 1]));
    }
    return gains;
  }

  /** Returns |ψ − mₖ|² for each stage from 0 to K − 1. */
  public double[][] losses() {
    return Arrays.stream(means)
        .map(mean -> Matrices.rowSquares(Vectors.plus(scores, -1, mean)))
        .toArray(double[][]::new);
  }
}
