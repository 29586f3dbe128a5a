package org.pcal.nuisance.linear.internal;

import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/** Ridge regression on an additive, piecewise linear basis. It needs no tuning and no seed. */
final class LinearLearner implements Learner {
  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    return prepare(features, weights, new int[target.length]).fit(target, 1, seed);
  }

  @Override
  public FoldFitter prepare(Features features, double[] weights, int[] folds) {
    return new FoldedRidge(features, weights, folds);
  }
}
