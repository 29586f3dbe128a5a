package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.tck.Fixtures.assertClose;
import static org.pcal.tck.Fixtures.assertFinite;
import static org.pcal.tck.Fixtures.column;
import static org.pcal.tck.LearnerContract.ROUNDING;
import static org.pcal.tck.LearnerContract.ROWS;
import static org.pcal.tck.LearnerContract.SEED;
import static org.pcal.tck.LearnerContract.features;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pcal.api.Classifier;
import org.pcal.api.Features;

/** The part of {@link LearnerContract} that concerns a learner's classifier. */
record ClassifierChecks(Classifier classifier) {
  void beatsTheShares() {
    Features fresh = features(2);
    for (int count : new int[] {2, 3}) {
      double[][] predicted = predict(fit(features(1), classes(features(1), count)), fresh, count);
      double[][] truth = classes(fresh, count);
      double error = 0;
      double spread = 0;
      for (int k = 0; k < count; k++) {
        double share = Arrays.stream(truth[k]).average().orElseThrow();
        for (int i = 0; i < ROWS; i++) {
          error += Math.pow(predicted[k][i] - truth[k][i], 2);
          spread += Math.pow(share - truth[k][i], 2);
        }
      }
      assertThat(error)
          .as("Brier score of %s classes on new rows, against 0.8 of that of their shares", count)
          .isLessThan(0.8 * spread);
    }
  }

  /** Each group's classes weigh 4 to 1. Ignoring the weights gives 0.5, and their roots 0.67. */
  void honoursWeights() {
    double[][] classes = indicators(2, i -> i / 2 % 2);
    int[] folds = IntStream.range(0, ROWS).map(i -> i / 4 % 2).toArray();
    double[] light = column(ROWS, i -> 1e-4 * (classes[i % 2][i] == 1 ? 4 : 1));
    double[] heavy = column(ROWS, i -> 1e8 * light[i]);
    assertGroups("light weights", classifier.fit(groups(), classes, light, SEED));
    assertGroups(
        "heavy weights, prepared",
        classifier.prepare(groups(), heavy, folds).fit(classes, 0b11, SEED));
  }

  void acceptsProbabilities() {
    double[] second = column(ROWS, i -> i % 2 == 0 ? 0.2 : 0.8);
    assertGroups(
        "probabilities as classes",
        fit(groups(), new double[][] {column(ROWS, i -> 1 - second[i]), second}));
  }

  void copesWithDegenerateRows() {
    Features rows = features(1);
    double[] x = rows.columns()[0];
    Features repeated = new Features(ROWS, new double[][] {x, column(ROWS, i -> 4), x});
    double[][] separated =
        predict(fit(repeated, indicators(3, i -> x[i] > 0 ? 2 : 0)), repeated, 3);
    assertThat(Arrays.stream(separated[1]).average().orElseThrow())
        .as("the mean probability of a class that no row has")
        .isLessThan(0.05);
    assertClose(
        "the probability of the only class",
        predict(fit(rows, indicators(2, i -> 1)), rows, 2)[1],
        column(ROWS, i -> 1),
        0.05);
    Features none = new Features(ROWS, new double[0][]);
    assertClose(
        "the share of a class, without features",
        predict(fit(none, indicators(2, i -> i % 4 == 0 ? 0 : 1)), none, 2)[1],
        column(ROWS, i -> 0.75),
        0.1);
    predict(fit(rows.select(new int[] {0}), new double[][] {{0}, {1}}), rows, 2);
  }

  void isRepeatable() {
    Features seen = features(1);
    double[][] classes = classes(seen, 3);
    var other = CompletableFuture.supplyAsync(() -> fit(seen, classes));
    Classifier.Probabilities fitted = fit(seen, classes);
    Features rows = features(2);
    double[][] all = fitted.predict(rows);
    assertClose("a second fit", other.join().predict(rows), all, 1e-9);
    for (int[] part : new int[][] {Fixtures.someRows(ROWS), {5}, {}}) {
      double[][] predicted = fitted.predict(rows.select(part));
      assertClose("probabilities of a part", predicted, Fixtures.select(all, part), ROUNDING);
    }
    var shipped = Fixtures.shipped(fitted, Classifier.Probabilities.class);
    assertClose("probabilities after serialization", shipped.predict(rows), all, ROUNDING);
    assertClose("the features", seen.columns(), features(1).columns(), 0);
    assertClose("the classes", classes, classes(features(1), 3), 0);
  }

  void keepsFoldsApart() {
    Features rows = features(1);
    int[] folds = IntStream.range(0, ROWS).map(i -> i % 3).toArray();
    double[][] classes = classes(rows, 2);
    double[][] spoilt = indicators(2, i -> (int) classes[folds[i] == 1 ? 0 : 1][i]);
    Classifier.FoldFitter fitter = classifier.prepare(rows, column(ROWS, i -> 1), folds);
    double[][] predicted = fitter.fit(classes, 0b101, SEED).predict(rows);
    assertClose(
        "probabilities after a change in the fold left out",
        fitter.fit(spoilt, 0b101, SEED).predict(rows),
        predicted,
        1e-9);
  }

  private Classifier.Probabilities fit(Features rows, double[][] classes) {
    return classifier.fit(rows, classes, column(rows.size(), i -> 1), SEED);
  }

  /** Predicts, and checks that each row has a probability for each class. */
  private static double[][] predict(Classifier.Probabilities fitted, Features rows, int count) {
    double[][] predicted = fitted.predict(rows);
    assertThat(predicted.length).as("columns of probabilities").isEqualTo(count);
    for (double[] column : predicted) {
      assertFinite("probabilities", column, rows.size());
      assertThat(Arrays.stream(column).min().orElse(0)).as("the least probability").isNotNegative();
    }
    assertClose(
        "each row's sum of probabilities",
        column(rows.size(), i -> Arrays.stream(predicted).mapToDouble(p -> p[i]).sum()),
        column(rows.size(), i -> 1),
        1e-6);
    return predicted;
  }

  private static void assertGroups(String what, Classifier.Probabilities fitted) {
    assertThat(Arrays.copyOf(predict(fitted, groups(), 2)[1], 2))
        .as("the second class's probability in two groups, with %s", what)
        .containsExactly(new double[] {0.2, 0.8}, within(0.1));
  }

  private static Features groups() {
    return new Features(ROWS, new double[][] {column(ROWS, i -> i % 2)});
  }

  /** Returns classes that rise with the first feature. */
  private static double[][] classes(Features rows, int count) {
    Random random = new Random(3);
    double[] latent = column(ROWS, i -> rows.columns()[0][i] + 0.3 * random.nextGaussian());
    return indicators(count, i -> latent[i] < -0.4 ? 0 : latent[i] < 0.4 ? 1 : count - 1);
  }

  private static double[][] indicators(int count, IntUnaryOperator classOfRow) {
    double[][] indicators = new double[count][ROWS];
    for (int i = 0; i < ROWS; i++) {
      indicators[classOfRow.applyAsInt(i)][i] = 1;
    }
    return indicators;
  }
}
