package org.pcal.eif.internal.predict;

import java.util.Arrays;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.Cancellation;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Vectors;

/** A classifier prepared on some rows, which fits classes on sets of folds. */
public final class Classification {
  /** A group's effect on log odds is one Newton step, which is not to be trusted beyond this. */
  private static final double MOST_SHIFT = 3;

  /** A learner's probability may pass 1 by this much, as in single precision. */
  private static final double PROBABILITY_EXCESS = 1e-6;

  private final Lazy<Classifier.FoldFitter> fitter;
  private final Features features;
  private final double[] weights;
  private final int[] foldOfRow;
  private final long seed;

  /** Prepares a classifier on rows with positive weights. */
  public Classification(
      Classifier classifier, Features features, double[] weights, int[] foldOfRow, Folds folds) {
    this.fitter = new Lazy<>(() -> classifier.prepare(features, weights, foldOfRow));
    this.features = features;
    this.weights = weights;
    this.foldOfRow = foldOfRow;
    this.seed = Hashes.Stream.LEARNER.of(folds.seed());
  }

  /** Fits the classes' shares of each row on a set of folds. */
  public Classifier.Probabilities fit(double[][] classes, int set) {
    Cancellation.check();
    int count = classes.length;
    int[] rows = Folds.within(set, foldOfRow);
    if (rows.length < Regression.LEAST_ROWS) {
      double[] own = Vectors.select(weights, rows);
      double[] shares = Vectors.totals(Vectors.select(classes, rows), own);
      Arrays.setAll(shares, k -> rows.length == 0 ? 1.0 / count : shares[k] / Vectors.sum(own));
      return input ->
          Arrays.stream(shares)
              .mapToObj(share -> Vectors.filled(input.size(), share))
              .toArray(double[][]::new);
    }
    Classifier.Probabilities fitted = fitter.get().fit(classes, set, Hashes.combine(seed, set));
    Classifier.Probabilities sound = input -> checked(fitted.predict(input), count, input.size());
    return features.categories().length == 0 ? sound : withGroups(sound, classes, rows);
  }

  /** Adds the groups' effects to each class's log odds. */
  private Classifier.Probabilities withGroups(
      Classifier.Probabilities fitted, double[][] classes, int[] rows) {
    Features own = features.select(rows);
    double[][] predicted = fitted.predict(own);
    // The first of two classes is the reference.
    int first = classes.length == 2 ? 1 : 0;
    GroupEffects[] effects = new GroupEffects[classes.length - first];
    for (int k = first; k < classes.length; k++) {
      effects[k - first] =
          GroupEffects.fit(
              own.categories(),
              Vectors.plus(Vectors.select(classes[k], rows), -1, predicted[k]),
              Arrays.stream(predicted[k]).map(p -> p * (1 - p)).toArray(),
              Vectors.select(foldOfRow, rows));
    }
    return Arrays.stream(effects).allMatch(GroupEffects::isEmpty)
        ? fitted
        : input -> shifted(fitted.predict(input), effects, input);
  }

  private static double[][] shifted(double[][] predicted, GroupEffects[] effects, Features rows) {
    double[][] odds = predicted.clone();
    for (int e = 0; e < effects.length; e++) {
      int k = odds.length - effects.length + e;
      double[] shifts = effects[e].of(rows);
      Arrays.setAll(shifts, i -> Math.exp(Math.max(-MOST_SHIFT, Math.min(MOST_SHIFT, shifts[i]))));
      odds[k] = Vectors.times(odds[k], shifts);
    }
    double[] scales = new double[rows.size()];
    for (double[] column : odds) {
      Vectors.addTo(scales, 1, column);
    }
    Arrays.setAll(scales, i -> 1 / scales[i]);
    return Arrays.stream(odds)
        .map(column -> Vectors.times(column, scales))
        .toArray(double[][]::new);
  }

  private static double[][] checked(double[][] predicted, int count, int size) {
    boolean sound = predicted.length == count;
    for (double[] column : predicted) {
      sound &= column.length == size;
      for (double probability : column) {
        sound &= probability >= 0 && probability <= 1 + PROBABILITY_EXCESS;
      }
    }
    if (!sound) {
      throw new InputException(
          "The learner did not return one probability for each row and class. Use another --learner.");
    }
    return predicted;
  }
}
