package org.pcal.nuisance.linear.internal;

import java.util.List;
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
    List<FoldedRidge> ridges =
        Basis.of(features, weights).stream()
            .map(terms -> new FoldedRidge(terms, features, weights, folds))
            .toList();
    return (target, included, seed) ->
        ridges.stream()
            .map(ridge -> ridge.fit(target, included))
            // Following a far value is the riskier, so it has to earn its place as a parameter
            // would.
            .reduce(
                (safe, straight) ->
                    straight.score() < (1 - safe.margin()) * safe.score() ? straight : safe)
            .orElseThrow();
  }
}
