package org.pcal.functionals.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.functionals.internal.Targets.PLAIN;
import static org.pcal.functionals.internal.Targets.SLOPES;
import static org.pcal.functionals.internal.Targets.draw;
import static org.pcal.functionals.internal.Targets.target;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Context;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Sample;

class SolversTest {
  private static final Context LINE = Targets.context(List.of("y"), "(Intercept)", "x");

  @ParameterizedTest
  @CsvSource({"0.1, 0, 3", "0.11, 0, 4", "0.5, 0, 15", "0.5, 2, 17", "0.9, 50, 30", "0.1, -50, 1"})
  void aQuantileIsTheLeastValueThatReachesItsShare(String q, double offset, double expected) {
    Sample sample = Targets.outcomes(IntStream.rangeClosed(1, 30).asDoubleStream().toArray());
    assertThat(target(PLAIN, "quantile", q).solve(sample, new double[] {offset}).orElseThrow())
        .containsExactly(expected);
  }

  @Test
  void aQuantileJumpsOnceAtEachValue() {
    assertThat(target(PLAIN, "quantile").jumps(Targets.outcomes(2, -0.0, 2, 0, 1)))
        .containsExactly(0, 1, 2);
  }

  /** The minimum lies on a line through two rows, so all of those are tried. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void quantileRegressionFindsTheBruteForceMinimum(boolean ties) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] x = draw(30, () -> ties ? random.nextInt(3) : random.nextGaussian());
      double[] y = draw(30, () -> ties ? random.nextInt(4) : random.nextGaussian());
      double[] weights = draw(30, () -> ties ? random.nextInt(4) : 0.2 + random.nextDouble());
      Sample sample =
          new Sample(new double[][] {draw(30, () -> 1), x}, new double[][] {y}, weights);
      double q = 0.25 * (1 + trial % 3);
      double[] offset = draw(2, () -> 0.5 * random.nextDouble() - 0.25);
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < 30; i++) {
        for (int j = 0; j < 30; j++) {
          if (x[i] < x[j]) {
            double slope = (y[j] - y[i]) / (x[j] - x[i]);
            double[] line = {y[i] - slope * x[i], slope};
            least = Math.min(least, checkLoss(line, sample, q, offset));
          }
        }
      }
      double[] theta =
          target(LINE, "quantile-regression", "q=" + q).solve(sample, offset).orElseThrow();
      assertThat(checkLoss(theta, sample, q, offset)).isCloseTo(least, within(1e-9));
    }
  }

  @Test
  void quantileRegressionOfRatingsOnAGroupGivesEachGroupsQuantile() {
    Random random = new Random(2);
    double[] x = draw(20_000, () -> random.nextInt(2));
    double[] y =
        IntStream.range(0, x.length).mapToDouble(i -> 2 * x[i] + random.nextInt(5)).toArray();
    double[] ones = draw(x.length, () -> 1);
    Sample sample = new Sample(new double[][] {ones, x}, new double[][] {y}, ones);
    assertThat(
            target(LINE, "quantile-regression", "0.7").solve(sample, new double[2]).orElseThrow())
        .containsExactly(3, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"huber", "quantile-regression"})
  void anOffsetThatNothingCanBalanceIsRefused(String name) {
    Functional functional = target(SLOPES, name);
    Sample sample = Targets.slopes(50, 1, Targets::normal);
    assertThatThrownBy(() -> functional.solve(sample, new double[] {1e4, 0, 0}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name);
  }

  @Test
  void collinearCovariatesAreLeftToTheEngine() {
    Sample sample = Targets.slopes(50, 1, Targets::normal);
    double[][] x = sample.covariates();
    for (double[] third : new double[][] {x[1], new double[50]}) {
      Sample collinear = new Sample(new double[][] {x[0], x[1], third}, sample.outcomes(), x[0]);
      assertThat(target(SLOPES, "huber").solve(collinear, new double[3])).isEmpty();
      double[] theta =
          target(SLOPES, "quantile-regression").solve(collinear, new double[3]).orElseThrow();
      double[] line =
          target(Targets.context(List.of("y"), "(Intercept)", "x"), "quantile-regression")
              .solve(new Sample(Arrays.copyOf(x, 2), sample.outcomes(), x[0]), new double[2])
              .orElseThrow();
      assertThat(new double[] {theta[0], theta[1] + theta[2]}).containsExactly(line, within(1e-9));
    }
  }

  @Test
  void huberTendsToTheMedianFitWhenTheOutcomeDwarfsDelta() {
    for (int seed = 0; seed < 20; seed++) {
      Sample sample =
          Targets.slopes(201, seed, (signal, random) -> 1e5 * Targets.normal(signal, random));
      double[] median =
          target(SLOPES, "quantile-regression").solve(sample, new double[3]).orElseThrow();
      assertThat(target(SLOPES, "huber").solve(sample, new double[3]).orElseThrow())
          .containsExactly(median, within(20.0));
    }
  }

  private static double checkLoss(double[] line, Sample sample, double q, double[] offset) {
    double loss = -offset[0] * line[0] - offset[1] * line[1];
    for (int i = 0; i < sample.size(); i++) {
      double residual = sample.outcomes()[0][i] - line[0] - line[1] * sample.covariates()[1][i];
      loss += sample.weights()[i] * residual * (residual > 0 ? q : q - 1);
    }
    return loss;
  }
}
