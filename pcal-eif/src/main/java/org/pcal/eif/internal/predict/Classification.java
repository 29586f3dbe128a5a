package org.pcal.eif.internal.predict;

import java.util.Arrays;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Vectors;

/** A classifier prepared on some rows, which fits classes on sets of folds. */
public final class Classification {
  private final Lazy<Classifier.FoldFitter> fitter;
  private final double[] weights;
  private final int[] foldOfRow;
  private final long seed;

  /** Prepares a classifier on rows with positive weights. */
  public Classification(
      Classifier classifier, Features features, double[] weights, int[] foldOfRow, Folds folds) {
    this.fitter = new Lazy<>(() -> classifier.prepare(features, weights, foldOfRow));
    this.weights = weights;
    this.foldOfRow = foldOfRow;
    this.seed = Hashes.Stream.LEARNER.of(folds.seed());
  }

  /** Fits the classes' shares of each row on a set of folds. */
  public Classifier.Probabilities fit(double[][] classes, int set) {
    int count = classes.length;
    int[] rows = Vectors.where(foldOfRow.length, i -> Folds.contains(set, foldOfRow[i]));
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
    return input -> checked(fitted.predict(input), count, input.size());
  }

  private static double[][] checked(double[][] predicted, int count, int size) {
    boolean sound = predicted.length == count;
    for (double[] column : predicted) {
      sound &= column.length == size;
      for (double probability : column) {
        sound &= probability >= 0 && probability <= 1 + 1e-6;
      }
    }
    if (!sound) {
      throw new InputException(
          "The learner did not return one probability for each row and class. Use another --learner.");
    }
    return predicted;
  }
}
