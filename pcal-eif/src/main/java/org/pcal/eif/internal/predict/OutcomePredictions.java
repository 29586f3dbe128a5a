package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pcal.api.Features;

/**
 * Predictions of the outcome from each stage below the label.
 *
 * @param expected by stage, outcome column and row of the evidence. A stage that a row did not
 *     reach, or that is moot for it, repeats the stage before
 * @param free for each fold that was predicted, what gave its stage 0
 */
public record OutcomePredictions(
    double[][][] expected, Map<Integer, OutcomePredictions.Free> free) {
  /** Predicts the columns of one outcome from the free features. */
  @FunctionalInterface
  public interface Part extends Serializable {
    double[][] predict(Features features);
  }

  /**
   * Predicts every outcome from the free features.
   *
   * @param width the number of outcome columns
   */
  public record Free(int width, List<Part> parts) implements Serializable {
    public double[][] predict(Features features) {
      return parts.stream()
          .flatMap(part -> Arrays.stream(part.predict(features)))
          .toArray(double[][]::new);
    }
  }

  /** Returns what gave a fold's stage 0. */
  public Free free(int fold) {
    return Objects.requireNonNull(free.get(fold));
  }
}
