package org.pcal.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighted estimation of class probabilities, which a {@link Learner} {@linkplain
 * Learner#classifier offers} for outcomes with two values and for classes. Like a learner it holds
 * only settings and may be called from several threads.
 */
@FunctionalInterface
public interface Classifier {
  /**
   * Fits the probabilities pₖ(x) that make −Σ wᵢ Σₖ yᵢₖ log pₖ(xᵢ), or another proper score, small
   * on new rows. It must cope with a single row, no features, constant or repeated features,
   * classes that the features separate, and a class that no row has.
   *
   * @param features the rows xᵢ
   * @param classes one column yₖ for each of two or more classes. A row's values are at least 0 and
   *     sum to 1: indicators where its class is known, and probabilities where only a cheaper
   *     answer is
   * @param weights the weights wᵢ ≥ 0, not all zero, on any scale
   * @param seed the only source of randomness
   */
  Probabilities fit(Features features, double[][] classes, double[] weights, long seed);

  /**
   * Prepares many fits on subsets of the same rows. Override it only to share work among them.
   *
   * @param features all the rows
   * @param weights their weights
   * @param folds each row's fold, from 0 to 30
   */
  default FoldFitter prepare(Features features, double[] weights, int[] folds) {
    return (classes, included, seed) -> {
      int[] rows =
          IntStream.range(0, folds.length).filter(i -> (included >> folds[i] & 1) == 1).toArray();
      return fit(
          features.select(rows),
          new Features(folds.length, classes).select(rows).columns(),
          Features.select(weights, rows),
          seed);
    };
  }

  /**
   * Returns the classifier that regresses each class on the features, cuts the predictions to [0,
   * 1] and scales them to sum to 1. It suits a learner that averages, such as a forest.
   */
  static Classifier byRegression(Learner learner) {
    return (features, classes, weights, seed) -> {
      // The first of two classes is the second's complement, and needs no fit of its own.
      List<Predictor> fits =
          Arrays.stream(classes, classes.length == 2 ? 1 : 0, classes.length)
              .map(target -> learner.fit(features, target, weights, seed))
              .toList();
      return rows -> normalised(fits.stream().map(f -> f.predict(rows)).toArray(double[][]::new));
    };
  }

  private static double[][] normalised(double[][] predicted) {
    int count = Math.max(2, predicted.length);
    double[][] shares = new double[count][predicted[0].length];
    for (int i = 0; i < shares[0].length; i++) {
      double total = 0;
      for (int k = 0; k < count; k++) {
        double value =
            predicted.length > 1 ? predicted[k][i] : 1 - k + (2 * k - 1) * predicted[0][i];
        shares[k][i] = Math.max(0, Math.min(1, value));
        total += shares[k][i];
      }
      for (double[] share : shares) {
        share[i] = total == 0 ? 1.0 / count : share[i] / total;
      }
    }
    return shares;
  }

  /** Fits on some folds of the rows given to {@link #prepare}, from one thread. */
  @FunctionalInterface
  interface FoldFitter {
    /**
     * Fits probabilities that depend on no row's class outside the included folds.
     *
     * @param classes one column for each class, with a value for every prepared row
     * @param included bit j is set if fold j is used; the folds used hold some weight
     * @param seed the only source of randomness
     */
    Probabilities fit(double[][] classes, int included, long seed);
  }

  /** A fitted classifier: immutable, safe for several threads, and able to travel to a cluster. */
  @FunctionalInterface
  interface Probabilities extends Serializable {
    /**
     * Returns one column for each class. A row's values are at least 0, sum to 1, and depend on
     * that row alone.
     */
    double[][] predict(Features features);
  }
}
