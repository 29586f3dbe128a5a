package org.pcal.nuisance.dl4j.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Options;
import org.pcal.tck.LearnerContract;

class MlpTest extends LearnerContract {
  private static final int ROWS = 1500;

  @Override
  protected Learner learner() {
    return new Dl4jPlugin().learners().get(0).creator().apply(Options.none(), null);
  }

  @Test
  void learnsAProductThatNoLineCan() {
    Features rows = features(1);
    Features fresh = features(2);
    double[] predicted = learner().fit(rows, product(rows), ones(), 1).predict(fresh);
    assertThat(meanSquare(predicted, product(fresh))).as("of a variance of 1").isLessThan(0.1);
  }

  @Test
  void stopsBeforeItFitsNoise() {
    Random random = new Random(3);
    double[] noise = IntStream.range(0, ROWS).mapToDouble(i -> random.nextGaussian()).toArray();
    double[] predicted = learner().fit(features(1), noise, ones(), 1).predict(features(2));
    assertThat(meanSquare(predicted, new double[ROWS])).isLessThan(0.02);
  }

  @Test
  void givesIdenticalBitsOnThreadsThatRunTogether() {
    Learner learner = new Mlp(new Schedule(32, 30, 0.02, 30));
    Features rows = features(1);
    double[] alone = learner.fit(rows, product(rows), ones(), 5).predict(rows);
    List<CompletableFuture<double[]>> fits =
        IntStream.range(0, 3)
            .mapToObj(
                t ->
                    CompletableFuture.supplyAsync(
                        () -> learner.fit(rows, product(rows), ones(), 5).predict(rows),
                        task -> new Thread(task).start()))
            .toList();
    fits.forEach(fit -> assertThat(fit.join()).isEqualTo(alone));
    assertThat(learner.fit(rows, product(rows), ones(), 6).predict(rows)).isNotEqualTo(alone);
  }

  private static Features features(long seed) {
    Random random = new Random(seed);
    double[][] columns = new double[4][ROWS];
    Arrays.stream(columns).forEach(column -> Arrays.setAll(column, i -> random.nextGaussian()));
    return new Features(ROWS, columns);
  }

  private static double[] product(Features rows) {
    double[][] x = rows.columns();
    return IntStream.range(0, ROWS).mapToDouble(i -> x[0][i] * x[1][i]).toArray();
  }

  private static double[] ones() {
    return IntStream.range(0, ROWS).mapToDouble(i -> 1).toArray();
  }

  private static double meanSquare(double[] a, double[] b) {
    return IntStream.range(0, ROWS).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum() / ROWS;
  }
}
