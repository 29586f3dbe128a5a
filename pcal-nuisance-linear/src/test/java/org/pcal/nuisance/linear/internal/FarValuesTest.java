package org.pcal.nuisance.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Features;

class FarValuesTest {
  private final Random random = new Random(1);

  @Test
  void aSlopeGoesOnAlongAHeavyTail() {
    double[] x = DoubleStream.generate(() -> Math.exp(random.nextGaussian())).limit(300).toArray();
    double[] y = Arrays.stream(x).map(v -> 3 * v + random.nextGaussian()).toArray();
    double beyond = 1.5 * Arrays.stream(x).max().orElseThrow();

    assertThat(predict(x, y, beyond)).isCloseTo(3 * beyond, withinPercentage(5));
  }

  @Test
  void answersOffTheScaleLeaveTheSlopeAlone() {
    double[] x = random.doubles(300, 1, 5).toArray();
    double[] y = Arrays.stream(x).map(v -> 2 * v + 0.3 * random.nextGaussian()).toArray();
    Arrays.fill(x, 0, 6, -999);

    assertThat(predict(x, y, 4.5)).isCloseTo(9, within(0.2));
    assertThat(predict(x, y, -99_999)).isBetween(0.0, 10.0);
  }

  private static double predict(double[] x, double[] y, double at) {
    double[] weights = new double[x.length];
    Arrays.fill(weights, 1);
    return new LinearLearner()
        .fit(new Features(x.length, new double[][] {x}), y, weights, 0)
        .predict(new Features(1, new double[][] {{at}}))[0];
  }
}
