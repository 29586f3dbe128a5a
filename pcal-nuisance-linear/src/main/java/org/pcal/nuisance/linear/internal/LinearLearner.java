package org.pcal.nuisance.linear.internal;

import java.util.Arrays;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Learner.FoldFitter;
import org.pcal.api.Predictor;

/** Ridge regression on an additive, piecewise linear basis. It needs no tuning and no seed. */
final class LinearLearner implements Learner {
  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    return prepare(features, weights, new int[target.length]).fit(target, 1, seed);
  }

  @Override
  public FoldFitter prepare(Features features, double[] weights, int[] folds) {
    FoldedRidge ridge =
        new FoldedRidge(Basis.of(features, weights), features, weights, members(folds));
    return (target, included, seed) ->
        ridge.fit(target, included).stream()
            // Following a far value is the riskier, so it has to earn its place as a parameter
            // would.
            .reduce(
                (safe, straight) ->
                    straight.score() < (1 - safe.margin()) * safe.score() ? straight : safe)
            .orElseThrow();
  }

  /** Returns the rows of each fold. */
  private static int[][] members(int[] folds) {
    int[] sizes = new int[Integer.SIZE];
    int count = 0;
    for (int fold : folds) {
      sizes[fold]++;
      count = Math.max(count, fold + 1);
    }
    int[][] members = new int[count][];
    Arrays.setAll(members, fold -> new int[sizes[fold]]);
    for (int i = folds.length - 1; i >= 0; i--) {
      members[folds[i]][--sizes[folds[i]]] = i;
    }
    return members;
  }
}
