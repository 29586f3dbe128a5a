package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pcal.api.Features;
import org.pcal.api.Predictor;

/**
 * Predictions of the outcome from each level below the label.
 *
 * @param expected by level, outcome column and row of the evidence. A level that a row did not
 *     reach, or that is moot for it, repeats the level before
 * @param free for each fold that was predicted, what gave its level 0
 */
public record OutcomePredictions(
    double[][][] expected, Map<Integer, OutcomePredictions.Free> free) {
  /**
   * Predicts the outcome from the free columns.
   *
   * @param columns one predictor for each outcome column
   */
  public record Free(List<Predictor> columns) implements Serializable {
    public double[][] predict(Features features) {
      return columns.stream().map(column -> column.predict(features)).toArray(double[][]::new);
    }
  }

  /** Returns what gave a fold's level 0. */
  public Free free(int fold) {
    return Objects.requireNonNull(free.get(fold));
  }
}
