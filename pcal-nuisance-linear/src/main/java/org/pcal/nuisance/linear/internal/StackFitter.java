package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Features;
import org.pcal.api.Learner.FoldFitter;
import org.pcal.api.Predictor;

/**
 * Cross-validates over the caller's own folds. That lets the members share work among fits, and
 * keeps together the rows that the caller has put together, such as a cluster's.
 *
 * @param members the members, prepared on the same rows
 * @param refolded fits on new folds, where too few are included
 */
record StackFitter(
    List<FoldFitter> members, FoldFitter refolded, Features features, double[] weights, int[] folds)
    implements FoldFitter {
  private static final int MIN_ROWS = 20;
  private static final int MIN_FOLDS = 3;

  @Override
  public Predictor fit(double[] target, int included, long seed) {
    int[] rows = rowsOf(included);
    if (rows.length < MIN_ROWS || members.size() == 1) {
      return members.get(0).fit(target, included, seed);
    }
    int[] used = Arrays.stream(rows).map(i -> folds[i]).distinct().sorted().toArray();
    if (used.length < MIN_FOLDS) {
      return refolded.fit(target, included, seed);
    }
    int[] parts = new int[Math.min(Stack.PARTS, used.length)];
    for (int f = 0; f < used.length; f++) {
      parts[f % parts.length] |= 1 << used[f];
    }
    double[][] errors = new double[members.size()][members.size()];
    for (int part : parts) {
      addErrors(errors, target, included & ~part, rowsOf(part), seed);
    }

    double[] shares = Mixture.bestShares(errors);
    List<Mixture.Term> terms = new ArrayList<>();
    for (int m = 0; m < shares.length; m++) {
      if (shares[m] > 0) {
        terms.add(new Mixture.Term(shares[m], members.get(m).fit(target, included, seed)));
      }
    }
    return new Mixture(List.copyOf(terms));
  }

  /** Adds the weighted products of the members' errors on rows that they were not fitted to. */
  private void addErrors(double[][] errors, double[] target, int fitted, int[] rows, long seed) {
    Features heldOut = features.select(rows);
    double[][] predicted = new double[members.size()][];
    Arrays.setAll(predicted, m -> members.get(m).fit(target, fitted, seed).predict(heldOut));
    for (int a = 0; a < predicted.length; a++) {
      for (int b = 0; b < predicted.length; b++) {
        for (int r = 0; r < rows.length; r++) {
          double y = target[rows[r]];
          errors[a][b] += weights[rows[r]] * (y - predicted[a][r]) * (y - predicted[b][r]);
        }
      }
    }
  }

  private int[] rowsOf(int included) {
    return IntStream.range(0, folds.length)
        .filter(i -> (included >> folds[i] & 1) == 1 && weights[i] > 0)
        .toArray();
  }
}
