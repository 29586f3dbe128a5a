package org.pcal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiniteDifferencesTest {
  private record LogLoss() implements Loss {
    @Override
    public List<String> coefficients() {
      return List.of("slope");
    }

    @Override
    public double loss(double[] theta, double[] x, double[] y) {
      double eta = theta[0] * x[0];
      return Math.log1p(Math.exp(eta)) - y[0] * eta;
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0", "1e-6, 0.7", "1, 0", "1, 0.7", "5e3, 0", "5e3, 0.7", "1e7, 0", "1e7, 0.7"})
  void matchesTheLogisticDerivativesOnAnyScale(double scale, double effect) {
    Random random = new Random(1);
    double[] x = random.doubles(200, 0.1 * scale, 2 * scale).toArray();
    double[] y = random.ints(200, 0, 2).asDoubleStream().toArray();
    double[] weights = random.doubles(200, 1, 3).toArray();
    Sample sample = new Sample(new double[][] {x}, new double[][] {y}, weights);
    double[] theta = {effect / scale};
    double[] scores = new LogLoss().scores(theta, sample)[0];
    double curvature = 0;
    for (int i = 0; i < x.length; i++) {
      double p = 1 / (1 + Math.exp(-theta[0] * x[i]));
      assertThat(scores[i]).isCloseTo(x[i] * (y[i] - p), withinPercentage(0.01));
      curvature -= weights[i] * x[i] * x[i] * p * (1 - p);
    }
    assertThat(new LogLoss().jacobian(theta, sample)[0][0])
        .isCloseTo(curvature, withinPercentage(0.1));
  }
}
