package org.pcal.core.internal.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.eif.internal.data.Vectors;

/**
 * Rows that share a text share their outcome. If each of k such labelled rows is predicted as c
 * times the mean of the others, the variance changes by c² − 2c + c²/(k − 1), which is least at c =
 * (k − 1)/k.
 */
class ScreeningTest {
  private static final int ROWS = 2000;

  /** Predicts the last column as it is, or 0 if there is none. */
  private static final Learner LAST_COLUMN =
      (features, target, weights, seed) ->
          rows -> rows.width() == 0 ? new double[rows.size()] : rows.columns()[rows.width() - 1];

  private final Learner screening = new Screening(LAST_COLUMN, List.of(), List.of(), false);

  @Test
  void anOutcomeTrustsOneTwinHalfAndThreeTwinsThreeQuarters() {
    Learner ofOutcomes = screening.forPurpose(Learner.Purpose.OUTCOME);
    assertThat(slope(ofOutcomes, 2) / slope(screening, 2)).isCloseTo(0.5, within(0.05));
    assertThat(slope(ofOutcomes, 4) / slope(screening, 4)).isCloseTo(0.75, within(0.05));
  }

  @Test
  void aFitWhoseErrorsCannotAddUpTrustsATwinInFull() {
    assertThat(slope(screening, 2)).isCloseTo(1, within(0.05));
    assertThat(slope(screening.forPurpose(Learner.Purpose.GAIN), 2)).isCloseTo(1, within(0.05));
  }

  /** Returns the slope of the prediction on the outcome, where each text is on some rows. */
  private static double slope(Learner learner, int alike) {
    Random random = new Random(1);
    double[] ofText = IntStream.range(0, ROWS).mapToDouble(i -> random.nextInt(2) - 0.5).toArray();
    double[] y = IntStream.range(0, ROWS).mapToDouble(i -> ofText[i / alike]).toArray();
    FeatureGroup texts =
        new FeatureGroup.Sparse(
            "text",
            ROWS,
            IntStream.range(0, ROWS).mapToObj(i -> new int[] {i / alike}).toArray(int[][]::new),
            IntStream.range(0, ROWS).mapToObj(i -> new float[] {1}).toArray(float[][]::new));
    Features features = new Features(ROWS, new double[0][]).plus(List.of(texts));
    double[] predicted = learner.fit(features, y, Vectors.filled(ROWS, 1), 0).predict(features);
    return Vectors.dot(predicted, y) / Vectors.dot(y, y);
  }
}
