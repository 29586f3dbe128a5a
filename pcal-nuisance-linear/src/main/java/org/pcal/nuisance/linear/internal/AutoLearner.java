package org.pcal.nuisance.linear.internal;

import java.util.Optional;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/** The default learner: logistic regression for two values and for classes, and else the ridge. */
final class AutoLearner implements Learner {
  private final Learner ridge = new LinearLearner();

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    return ridge.fit(features, target, weights, seed);
  }

  @Override
  public FoldFitter prepare(Features features, double[] weights, int[] folds) {
    return ridge.prepare(features, weights, folds);
  }

  @Override
  public Optional<Classifier> classifier() {
    return Optional.of(new LogisticClassifier());
  }
}
