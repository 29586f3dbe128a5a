package org.pcal.nuisance.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.tck.LearnerContract;

/** The expected probabilities are those from which the classes were drawn. */
class AutoLearnerTest extends LearnerContract {
  private final Random random = new Random(1);

  @Override
  protected Learner learner() {
    return new AutoLearner();
  }

  @Test
  void recalibratesAnOverconfidentProbability() {
    double[] logOdds = random.doubles(3000).map(u -> 2.5 * random.nextGaussian()).toArray();
    double[] stated = map(logOdds, z -> expit(2 * z + 1));
    double[][] truth = binary(map(logOdds, AutoLearnerTest::expit));
    assertThat(divergence(truth, fitted(truth, stated))).isLessThan(0.002);
  }

  @Test
  void findsABendThatNoSlopeHas() {
    double[] x = random.doubles(3000).map(u -> random.nextGaussian()).toArray();
    double[][] truth = binary(map(x, v -> expit(2 - 3 * Math.abs(v))));
    assertThat(divergence(truth, fitted(truth, x))).isLessThan(0.02);
  }

  @Test
  void isBarelyMisledByManyUselessFeatures() {
    double[][] columns = new double[31][];
    Arrays.setAll(columns, j -> random.doubles(300).map(u -> random.nextGaussian()).toArray());
    double[][] truth = binary(map(columns[7], v -> expit(3 * v)));
    // Maximum likelihood would lose 32 / (2 × 300), which is 0.053.
    assertThat(divergence(truth, fitted(truth, columns))).isLessThan(0.025);
  }

  @Test
  void ignoresAFeaturesUnitsAndOrigin() {
    double[] x = random.doubles(300).toArray();
    double[][] classes = draw(binary(x));
    double[] timestamps = map(x, v -> 1.7e9 + 86_400 * v);
    assertThat(fit(classes, timestamps).predict(features(timestamps))[1])
        .containsExactly(fit(classes, x).predict(features(x))[1], within(1e-6));
  }

  /** Ten classes with a slope each on ten probabilities would have 110 coefficients. */
  @Test
  void sharesOneSlopeAmongTheProbabilitiesOfTenClasses() {
    double[][] scores = new double[10][];
    Arrays.setAll(scores, k -> random.doubles(300).map(u -> 3 * random.nextGaussian()).toArray());
    double[][] truth = LogitModel.softmax(scores);
    double[][] columns = new double[12][];
    Arrays.setAll(columns, j -> j < 2 ? random.doubles(300).toArray() : truth[j - 2]);
    assertThat(divergence(truth, fitted(truth, columns))).isLessThan(0.06);
  }

  @Test
  void manyClassesWithoutFeaturesFollowLaplacesRule() {
    double[][] classes = new double[100][300];
    IntStream.range(0, 300).forEach(i -> classes[i < 200 ? 0 : i % 50][i] = 1);
    double[][] shares =
        new LogisticClassifier()
            .fit(new Features(300, new double[0][]), classes, map(classes[0], y -> 1), 1)
            .predict(new Features(1, new double[0][]));
    assertThat(new double[] {shares[0][0], shares[1][0], shares[99][0]})
        .containsExactly(new double[] {203.0 / 400, 3.0 / 400, 1.0 / 400}, within(1e-12));
  }

  @Test
  void manyClassesShareTheSlopeOfAPredictedClass() {
    double[][] predicted = new double[80][800];
    IntStream.range(0, 800).forEach(i -> predicted[i % 80][i] = 1);
    double[][] truth = new double[80][];
    Arrays.setAll(truth, k -> map(predicted[k], is -> 0.7 * is + 0.3 / 80));
    // The classes' shares alone would lose 2.5.
    assertThat(divergence(truth, fitted(truth, predicted))).isLessThan(0.15);
  }

  private double[][] fitted(double[][] truth, double[]... columns) {
    return fit(draw(truth), columns).predict(features(columns));
  }

  private static Classifier.Probabilities fit(double[][] classes, double[]... columns) {
    return new LogisticClassifier().fit(features(columns), classes, map(classes[0], y -> 1), 1);
  }

  private static Features features(double[]... columns) {
    return new Features(columns[0].length, columns);
  }

  private double[][] draw(double[][] probabilities) {
    double[][] classes = new double[probabilities.length][probabilities[0].length];
    for (int i = 0; i < classes[0].length; i++) {
      int k = 0;
      for (double u = random.nextDouble(); k + 1 < classes.length && u > probabilities[k][i]; k++) {
        u -= probabilities[k][i];
      }
      classes[k][i] = 1;
    }
    return classes;
  }

  /** Returns the mean Kullback-Leibler divergence. */
  private static double divergence(double[][] truth, double[][] fitted) {
    return IntStream.range(0, truth.length)
            .mapToDouble(
                k ->
                    IntStream.range(0, truth[k].length)
                        .mapToDouble(i -> truth[k][i] * Math.log(truth[k][i] / fitted[k][i]))
                        .sum())
            .sum()
        / truth[0].length;
  }

  private static double[][] binary(double[] second) {
    return new double[][] {map(second, p -> 1 - p), second};
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }

  private static double expit(double z) {
    return 1 / (1 + Math.exp(-z));
  }
}
