package org.pcal.eif.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
  /** Stage 0's prediction, a tier's increment and the noise, which are all orthogonal. */
  private static final double[] FREE = {1, 1, -1, -1};

  private static final double[] TIER = {1, -1, 1, -1};
  private static final double[] NOISE = {1, -1, -1, 1};
  private static final double[] ONES = {1, 1, 1, 1};

  @ParameterizedTest
  @CsvSource({"0.4, 1.5, 0.4, 1.5", "1.7, 3, 1, 2", "-0.5, -0.2, 0, 0"})
  void factorsAreTheSlopesWithinTheirBounds(
      double freeSlope, double tierSlope, double freeFactor, double tierFactor) {
    double[] scores = new double[4];
    Arrays.setAll(scores, i -> freeSlope * FREE[i] + tierSlope * TIER[i] + NOISE[i]);
    assertThat(calibrate(scores, FREE, TIER, ONES, ONES))
        .containsExactly(new double[] {freeFactor, tierFactor}, within(1e-12));
  }

  @Test
  void correlatedIncrementsSolveTheNormalEquationsOfTheVariance() {
    double[] scores = {2, 0, 1};
    double[] free = {1, 1, 2};
    double[] tier = {1, -1, 1};
    // Under the weights (3, 2, 2) and (1, 1, 1) they are 13λ₀ + 2λ₁ = 10 and 2λ₀ + 3λ₁ = 3.
    assertThat(calibrate(scores, free, tier, new double[] {3, 2, 2}, new double[] {1, 1, 1}))
        .containsExactly(new double[] {24 / 35.0, 19 / 35.0}, within(1e-12));
  }

  @Test
  void aStageThatPredictsNothingGetsNoFactor() {
    assertThat(calibrate(FREE, FREE, new double[4], ONES, ONES)).containsExactly(1, 0);
  }

  @Test
  void factorsScaleTheIncrementsAndNotThePredictions() {
    double[][][] means = {{{2}}, {{5}}, {{4}}};
    assertThat(new Calibration(new double[] {1, 4, 0.5}).times(0.5).apply(means))
        .isDeepEqualTo(new double[][][] {{{1}}, {{7}}, {{6.75}}});
  }

  private static double[] calibrate(
      double[] scores, double[] free, double[] tier, double[]... weights) {
    double[] afterTier = new double[free.length];
    Arrays.setAll(afterTier, i -> free[i] + tier[i]);
    return Calibration.of(new double[][] {scores}, new double[][][] {{free}, {afterTier}}, weights)
        .factors();
  }
}
