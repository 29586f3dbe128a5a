package org.pcal.nuisance.tribuo.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Options;
import org.pcal.tck.LearnerContract;

/** What both tree learners must do beyond the contract. */
abstract class TreesContract extends LearnerContract {
  private static final int ROWS = 800;

  static Learner named(String name) {
    return new TribuoPlugin()
        .learners().stream()
            .filter(factory -> factory.name().equals(name))
            .findFirst()
            .orElseThrow()
            .creator()
            .apply(Options.none(), null);
  }

  /** The features that matter come after a constant one, and one is lost in single precision. */
  @Test
  void findsAStepInTheRightColumns() {
    Features rows = features(1);
    Features fresh = features(2);
    double[] weights = IntStream.range(0, ROWS).mapToDouble(i -> 1).toArray();
    double[] predicted = learner().fit(rows, step(rows), weights, 1).predict(fresh);
    double[] truth = step(fresh);
    double error =
        IntStream.range(0, ROWS).mapToDouble(i -> Math.pow(predicted[i] - truth[i], 2)).sum();
    assertThat(error / ROWS).as("of a variance of 3").isLessThan(0.3);
  }

  private static Features features(long seed) {
    Random random = new Random(seed);
    double[][] columns = new double[13][ROWS];
    for (int j = 1; j < 12; j++) {
      Arrays.setAll(columns[j], i -> random.nextInt(2));
    }
    Arrays.setAll(columns[12], i -> 1e12 + random.nextGaussian());
    return new Features(ROWS, columns);
  }

  private static double[] step(Features rows) {
    double[][] x = rows.columns();
    return IntStream.range(0, ROWS)
        .mapToDouble(i -> 1e9 + (x[3][i] == 0 && x[12][i] > 1e12 ? 4 : 0))
        .toArray();
  }
}
