package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.tck.Fixtures.column;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

class LearnerContractTest {
  private static final Classifier BY_LINES = Classifier.byRegression(LearnerContractTest::line);

  @Test
  void aSoundLearnerPasses() {
    assertThat(failures(LearnerContractTest::line)).isEmpty();
  }

  @Test
  void mishandledWeightsFail() {
    for (DoubleUnaryOperator misread :
        List.<DoubleUnaryOperator>of(w -> 1, Math::sqrt, w -> w * w, w -> w + 1)) {
      Learner learner =
          (x, y, w, seed) -> line(x, y, Arrays.stream(w).map(misread).toArray(), seed);
      assertThat(failures(learner)).contains("honoursWeightsOnAnyScale");
    }
  }

  @Test
  void hiddenStateFails() {
    AtomicInteger calls = new AtomicInteger();
    Learner learner =
        (x, y, w, seed) -> {
          double drift = 1e-3 * calls.incrementAndGet();
          return line(x, column(y.length, i -> y[i] + drift), w, seed);
        };
    assertThat(failures(learner)).contains("givesTheSameFitForTheSameSeedOnAnyThread");
  }

  @Test
  void predictionsThatDependOnTheBatchFail() {
    Learner learner =
        (x, y, w, seed) -> {
          Predictor line = line(x, y, w, seed);
          return rows ->
              Arrays.stream(line.predict(rows)).map(p -> p + 1e-4 * rows.size()).toArray();
        };
    assertThat(failures(learner)).containsExactly("predictsEachRowOnItsOwnAndOnAnyMachine");
  }

  @Test
  void aLeakAcrossFoldsFails() {
    Learner learner =
        new Line() {
          @Override
          public FoldFitter prepare(Features features, double[] weights, int[] folds) {
            return (target, included, seed) -> line(features, target, weights, seed);
          }
        };
    assertThat(failures(learner)).containsExactly("seesNoTargetOutsideTheIncludedFolds");
  }

  @Test
  void preparedFitsThatDropTheWeightsFail() {
    Learner learner =
        new Line() {
          @Override
          public FoldFitter prepare(Features features, double[] weights, int[] folds) {
            return super.prepare(features, column(weights.length, i -> 1), folds);
          }
        };
    assertThat(failures(learner)).containsExactly("honoursWeightsInPreparedFits");
  }

  @Test
  void aSoundClassifierPasses() {
    assertThat(classifierFailures(BY_LINES)).isEmpty();
  }

  @Test
  void brokenClassifiersFail() {
    assertThat(
            classifierFailures(
                (x, y, w, seed) -> BY_LINES.fit(x, y, column(w.length, i -> 1), seed)))
        .containsExactly("classifiesWithWeightsOnAnyScale");
    Classifier rounding =
        (x, y, w, seed) ->
            BY_LINES.fit(
                x,
                Arrays.stream(y)
                    .map(c -> column(c.length, i -> Math.rint(c[i])))
                    .toArray(double[][]::new),
                w,
                seed);
    assertThat(classifierFailures(rounding)).containsExactly("classifiesRowsWhoseClassIsUncertain");
    Classifier unscaled =
        (x, y, w, seed) ->
            rows ->
                Arrays.stream(y)
                    .map(c -> line(x, c, w, seed).predict(rows))
                    .toArray(double[][]::new);
    assertThat(classifierFailures(unscaled)).contains("classifiesNewRowsBetterThanTheShares");
    Classifier leaking =
        new Classifier() {
          @Override
          public Probabilities fit(Features x, double[][] y, double[] w, long seed) {
            return BY_LINES.fit(x, y, w, seed);
          }

          @Override
          public Classifier.FoldFitter prepare(Features x, double[] w, int[] folds) {
            return (y, included, seed) -> fit(x, y, w, seed);
          }
        };
    assertThat(classifierFailures(leaking)).containsExactly("seesNoClassOutsideTheIncludedFolds");
  }

  private static List<String> classifierFailures(Classifier classifier) {
    return failures(
        new Line() {
          @Override
          public Optional<Classifier> classifier() {
            return Optional.of(classifier);
          }
        });
  }

  private static class Line implements Learner {
    @Override
    public Predictor fit(Features features, double[] target, double[] weights, long seed) {
      return line(features, target, weights, seed);
    }
  }

  /** Fits a line to the first feature. */
  private static Predictor line(Features features, double[] y, double[] weights, long unusedSeed) {
    double[] x = first(features);
    double centre = mean(x, weights);
    double level = mean(y, weights);
    double spread = mean(column(x.length, i -> Math.pow(x[i] - centre, 2)), weights);
    double slope =
        mean(column(x.length, i -> (x[i] - centre) * (y[i] - level)), weights) / (spread + 1e-9);
    return rows -> Arrays.stream(first(rows)).map(v -> level + slope * (v - centre)).toArray();
  }

  private static double[] first(Features features) {
    return features.width() == 0 ? new double[features.size()] : features.columns()[0];
  }

  private static double mean(double[] values, double[] weights) {
    return Arrays.stream(column(values.length, i -> values[i] * weights[i])).sum()
        / Arrays.stream(weights).sum();
  }

  private static List<String> failures(Learner learner) {
    return Suites.failures(
        new LearnerContract() {
          @Override
          protected Learner learner() {
            return learner;
          }
        });
  }
}
