package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Sample;
import org.pcal.api.Table;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Pools;
import org.pcal.eif.internal.data.Sharing;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance;

class RowTermsTest {
  private final Random random = new Random(5);

  @Test
  void equalsProposition31RowByRow() {
    int size = 300;
    double[][] probabilities = nested(2, size);
    double[] psi1 = normal(size);
    double[] psi2 = normal(size);
    double[] psi3 = normal(size);
    int[] reached = random.ints(size, 0, 3).toArray();

    double[] values =
        values(evidence(probabilities, reached), new double[][][] {{psi3}, {psi2}}, psi1);

    for (int i = 0; i < size; i++) {
      // The paper's symbols: α₁ is the chance of a label, α₂ of a preference alone, α₃ of neither.
      double alpha1 = probabilities[1][i];
      double alpha2 = probabilities[0][i] - alpha1;
      double alpha3 = 1 - alpha1 - alpha2;
      double gamma2 = alpha1 + alpha2;
      double expected =
          switch (reached[i]) {
            case 2 ->
                psi1[i] / alpha1 - alpha2 * psi2[i] / (gamma2 * alpha1) - alpha3 * psi3[i] / gamma2;
            case 1 -> psi2[i] / gamma2 - alpha3 * psi3[i] / gamma2;
            default -> psi3[i];
          };
      assertThat(values[i]).isCloseTo(expected, within(1e-10));
    }
  }

  /** Sums over every stage that one row can reach, which gives exact expectations. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void itsMeanIsTheScoreAndItsVarianceEstimateIsUnbiased(int stages) {
    double[][] probabilities = nested(stages, 1);
    double[][][] means = new double[stages][][];
    Arrays.setAll(means, k -> new double[][] {normal(1)});
    double[] score = normal(1);
    double mean = 0;
    double variance = 0;
    double estimated = 0;
    for (int reached = 0; reached <= stages; reached++) {
      Evidence row = evidence(probabilities, new int[] {reached});
      double chance =
          row.probability(reached, 0) - (reached < stages ? row.probability(reached + 1, 0) : 0);
      double value = values(row, means, score)[0];
      mean += chance * value;
      variance += chance * Math.pow(value - score[0], 2);
      UnitVariance ofPool = new UnitVariance(true, false);
      estimated +=
          chance
              * UnitVariance.Term.squares(terms(row, means, score).variance(ofPool, probabilities))[
                  0];
    }
    assertThat(mean).isCloseTo(score[0], within(1e-10));
    assertThat(estimated).isCloseTo(variance, within(1e-10 * variance));
  }

  private static double[] values(Evidence evidence, double[][][] means, double[] scores) {
    RowTerms terms = terms(evidence, means, scores);
    return Vectors.plus(terms.means[0], 1, terms.corrections[0]);
  }

  private static RowTerms terms(Evidence evidence, double[][][] means, double[] scores) {
    double[] ones = Vectors.filled(evidence.size(), 1);
    ScoreBlock.Labels labels =
        new ScoreBlock.Labels(
            new double[][] {scores}, new double[0][], new double[0][][], new double[ones.length]);
    return RowTerms.ofSlot(
        new ScoreBlock(
            new Sample(new double[0][], new double[0][], ones),
            ones,
            evidence.probabilities(),
            evidence.answers().reached(),
            new int[0][],
            new int[0],
            Sharing.NONE,
            means,
            labels),
        0);
  }

  private static Evidence evidence(double[][] probabilities, int[] reached) {
    return Evidence.of(
        Pools.rows(reached.length, Vectors.filled(probabilities.length, 1)),
        new Answers(Table.empty(), new double[1][reached.length], reached),
        probabilities);
  }

  private double[][] nested(int stages, int size) {
    double[][] probabilities = new double[stages][];
    for (int k = 0; k < stages; k++) {
      double[] step = random.doubles(size, 0.2, 1).toArray();
      probabilities[k] = k == 0 ? step : Vectors.times(probabilities[k - 1], step);
    }
    return probabilities;
  }

  private double[] normal(int size) {
    return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
  }
}
