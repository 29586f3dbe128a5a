package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.tck.Fixtures.assertClose;
import static org.pcal.tck.Fixtures.assertFinite;
import static org.pcal.tck.Fixtures.column;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/**
 * What every {@link Learner} must do, and its {@link Classifier} if it has one. It makes about
 * fifteen fits with each, of at most 300 rows.
 */
public abstract class LearnerContract {
  static final int ROWS = 300;
  static final long SEED = 7;

  /** Learners may work in single precision, where a batch's size changes the last digits. */
  static final double ROUNDING = 1e-5;

  /** Creates the suite. */
  protected LearnerContract() {}

  /** Returns the learner under test. */
  protected abstract Learner learner();

  @Test
  void predictsNewRowsBetterThanTheMean() {
    Features fresh = features(2);
    double[] truth = signal(fresh);
    double[] predicted = fit(learner()).predict(fresh);
    assertFinite("predictions", predicted, ROWS);
    double mean = Arrays.stream(truth).average().orElseThrow();
    assertThat(squaredError(predicted, truth))
        .as("squared error on new rows, against half that of the mean")
        .isLessThan(0.5 * squaredError(column(ROWS, i -> mean), truth));
  }

  @Test
  void honoursWeightsOnAnyScale() {
    for (double scale : new double[] {1e-4, 1e4}) {
      assertHonoursWeights(learner(), scale);
    }
  }

  /** PCAL fits through {@link Learner#prepare}, so an override must do what {@code fit} does. */
  @Test
  void honoursWeightsInPreparedFits() {
    int[] folds = IntStream.range(0, ROWS).map(i -> i / 4 % 2).toArray();
    assertHonoursWeights(
        (features, target, weights, seed) ->
            learner().prepare(features, weights, folds).fit(target, 0b11, seed),
        1);
  }

  @Test
  void ignoresRowsOfWeightZero() {
    Features side = new Features(ROWS, new double[][] {column(ROWS, i -> i % 2)});
    double[] weights = column(ROWS, i -> i % 3 == 0 ? 0 : 1);
    double[] target = column(ROWS, i -> weights[i] == 0 ? 50 : i % 2);
    double[] predicted = learner().fit(side, target, weights, SEED).predict(side);
    assertThat(Arrays.copyOf(predicted, 2))
        .as("means of two groups, without the rows of weight zero")
        .containsExactly(new double[] {0, 1}, within(0.2));
  }

  @Test
  void givesTheSameFitForTheSameSeedOnAnyThread() {
    Learner learner = learner();
    CompletableFuture<Predictor> other = CompletableFuture.supplyAsync(() -> fit(learner));
    double[] predicted = fit(learner).predict(features(2));
    assertClose("a second fit", other.join().predict(features(2)), predicted, 1e-9);
  }

  @Test
  void predictsEachRowOnItsOwnAndOnAnyMachine() {
    Predictor predictor = fit(learner());
    Features rows = features(2);
    double[] all = predictor.predict(rows);
    for (int[] part : new int[][] {Fixtures.someRows(ROWS), {5}, {}}) {
      double[] predicted = predictor.predict(rows.select(part));
      assertClose("predictions of a part", predicted, Fixtures.select(all, part), ROUNDING);
    }
    Predictor shipped = Fixtures.shipped(predictor, Predictor.class);
    assertClose("predictions after serialization", shipped.predict(rows), all, ROUNDING);
  }

  @Test
  void leavesItsArgumentsUnchanged() {
    Features features = features(1);
    double[] target = target(features);
    double[] weights = weights();
    learner().fit(features, target, weights, SEED).predict(features);
    assertClose("the features", features.columns(), features(1).columns(), 0);
    assertClose("the target", target, target(features), 0);
    assertClose("the weights", weights, weights(), 0);
  }

  @Test
  void copesWithASingleRow() {
    Features one = features(1).select(new int[] {0});
    Predictor predictor = learner().fit(one, new double[] {3}, new double[] {2}, SEED);
    assertFinite("predictions", predictor.predict(features(2)), ROWS);
  }

  @Test
  void givesTheWeightedMeanWithoutFeatures() {
    Features none = new Features(ROWS, new double[0][]);
    Predictor predictor =
        learner().fit(none, column(ROWS, i -> i % 2), column(ROWS, i -> 1 + 3 * (i % 2)), SEED);
    assertClose("predictions", predictor.predict(none), column(ROWS, i -> 0.8), 0.1);
  }

  @Test
  void copesWithConstantAndRepeatedFeatures() {
    double[] x = features(1).columns()[0];
    Features features = new Features(ROWS, new double[][] {x, column(ROWS, i -> 4), x});
    Predictor predictor = learner().fit(features, x, weights(), SEED);
    assertFinite("predictions", predictor.predict(features(2)), ROWS);
  }

  @Test
  void reproducesAConstantTarget() {
    double[] constant = column(ROWS, i -> 7);
    Predictor predictor = learner().fit(features(1), constant, weights(), SEED);
    assertClose("predictions", predictor.predict(features(2)), constant, 0.02);
  }

  @Test
  void seesNoTargetOutsideTheIncludedFolds() {
    Features features = features(1);
    int[] folds = IntStream.range(0, ROWS).map(i -> i % 3).toArray();
    double[] target = target(features);
    double[] spoilt = column(ROWS, i -> folds[i] == 1 ? 1000 - 9 * target[i] : target[i]);
    Learner.FoldFitter fitter = learner().prepare(features, weights(), folds);
    double[] predicted = fitter.fit(target, 0b101, SEED).predict(features);
    assertClose(
        "predictions after a change in the fold left out",
        fitter.fit(spoilt, 0b101, SEED).predict(features),
        predicted,
        1e-9);
  }

  @Test
  void classifiesNewRowsBetterThanTheShares() {
    classifying(ClassifierChecks::beatsTheShares);
  }

  @Test
  void classifiesWithWeightsOnAnyScale() {
    classifying(ClassifierChecks::honoursWeights);
  }

  @Test
  void classifiesRowsWhoseClassIsUncertain() {
    classifying(ClassifierChecks::acceptsProbabilities);
  }

  @Test
  void classifiesDegenerateRows() {
    classifying(ClassifierChecks::copesWithDegenerateRows);
  }

  @Test
  void classifiesEachRowOnItsOwnAndOnAnyMachine() {
    classifying(ClassifierChecks::isRepeatable);
  }

  @Test
  void seesNoClassOutsideTheIncludedFolds() {
    classifying(ClassifierChecks::keepsFoldsApart);
  }

  private void classifying(Consumer<ClassifierChecks> check) {
    learner().classifier().map(ClassifierChecks::new).ifPresent(check);
  }

  /**
   * Targets of ±1 weigh 4 to 1, so their mean is ±0.6. Ignoring the weights gives 0, taking their
   * roots 0.33 and squaring them 0.88.
   */
  private static void assertHonoursWeights(Learner learner, double scale) {
    Features side = new Features(ROWS, new double[][] {column(ROWS, i -> i % 2)});
    double[] target = column(ROWS, i -> i / 2 % 2 == 0 ? 1 : -1);
    double[] weights = column(ROWS, i -> scale * ((target[i] > 0) == (i % 2 == 0) ? 4 : 1));
    double[] predicted = learner.fit(side, target, weights, SEED).predict(side);
    assertThat(Arrays.copyOf(predicted, 2))
        .as("weighted means of two groups, with weights of order %s", scale)
        .containsExactly(new double[] {0.6, -0.6}, within(0.15));
  }

  private static Predictor fit(Learner learner) {
    Features features = features(1);
    return learner.fit(features, target(features), weights(), SEED);
  }

  /** Returns three features on unlike scales. */
  static Features features(long seed) {
    Random random = new Random(seed);
    return new Features(
        ROWS,
        new double[][] {
          column(ROWS, i -> random.nextGaussian()),
          column(ROWS, i -> 500 + 100 * random.nextGaussian()),
          column(ROWS, i -> random.nextInt(2))
        });
  }

  private static double[] signal(Features features) {
    double[][] x = features.columns();
    return column(ROWS, i -> 80 + 2 * x[0][i] - 0.01 * x[1][i]);
  }

  private static double[] target(Features features) {
    Random random = new Random(3);
    return Arrays.stream(signal(features)).map(y -> y + 0.3 * random.nextGaussian()).toArray();
  }

  private static double[] weights() {
    return column(ROWS, i -> 1 + i % 4);
  }

  private static double squaredError(double[] predicted, double[] truth) {
    return Arrays.stream(column(ROWS, i -> Math.pow(predicted[i] - truth[i], 2))).sum();
  }
}
