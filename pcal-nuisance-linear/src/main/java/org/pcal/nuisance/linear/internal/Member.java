package org.pcal.nuisance.linear.internal;

import java.io.Serializable;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/** A member of a stack, which fits some columns: one for a number, or one for each class. */
@FunctionalInterface
interface Member {
  /** As {@link Learner#prepare}. */
  Fitter prepare(Features features, double[] weights, int[] folds);

  /** As {@link Learner.FoldFitter}. */
  @FunctionalInterface
  interface Fitter {
    Fit fit(double[][] targets, int included, long seed);
  }

  /** As {@link Predictor}. */
  @FunctionalInterface
  interface Fit extends Serializable {
    double[][] predict(Features features);
  }

  static Member regressing(Learner learner) {
    return (features, weights, folds) -> {
      Learner.FoldFitter fitter = learner.prepare(features, weights, folds);
      return (targets, included, seed) -> {
        Predictor predictor = fitter.fit(targets[0], included, seed);
        return rows -> new double[][] {predictor.predict(rows)};
      };
    };
  }

  static Member classifying(Learner learner) {
    Classifier classifier = learner.classifier().orElseGet(() -> Classifier.byRegression(learner));
    return (features, weights, folds) -> {
      Classifier.FoldFitter fitter = classifier.prepare(features, weights, folds);
      return (targets, included, seed) -> fitter.fit(targets, included, seed)::predict;
    };
  }
}
