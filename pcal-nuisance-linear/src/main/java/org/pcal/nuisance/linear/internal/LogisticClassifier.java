package org.pcal.nuisance.linear.internal;

import java.util.Arrays;
import org.pcal.api.Classifier;
import org.pcal.api.Features;

/** Penalised logistic regression, multinomial beyond two classes. It needs no tuning or seed. */
final class LogisticClassifier implements Classifier {
  /** More rows than this are thinned: they would change the fit little and its time much. */
  private static final int MOST_ROWS = 50_000;

  @Override
  public Probabilities fit(Features features, double[][] classes, double[] weights, long seed) {
    return prepare(features, weights, new int[weights.length]).fit(classes, 1, seed);
  }

  @Override
  public FoldFitter prepare(Features features, double[] weights, int[] folds) {
    LogitTerms terms = new LogitTerms(features, weights);
    return (classes, included, seed) ->
        terms.fit(ClassRows.of(terms.columns(), classes, weights, rows(weights, folds, included)));
  }

  private static int[] rows(double[] weights, int[] folds, int included) {
    int[] rows = new int[folds.length];
    int count = 0;
    for (int i = 0; i < folds.length; i++) {
      rows[count] = i;
      count += weights[i] > 0 ? included >> folds[i] & 1 : 0;
    }
    long all = count;
    int[] kept = new int[Math.min(count, MOST_ROWS)];
    Arrays.setAll(kept, i -> rows[(int) (i * all / kept.length)]);
    return kept;
  }
}
