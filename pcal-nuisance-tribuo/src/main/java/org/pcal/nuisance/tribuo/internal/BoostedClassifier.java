package org.pcal.nuisance.tribuo.internal;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Predictor;

/** Boosts the logistic loss of each class against the rest, and scales the results to sum to 1. */
record BoostedClassifier(Boosting boosting) implements Classifier {
  /** XGBoost keeps its starting rate in single precision, and refuses one that rounds to an end. */
  private static final double LEAST_RATE = 1e-6;

  @Override
  public Probabilities fit(Features features, double[][] classes, double[] weights, long seed) {
    return Classifier.byRegression(this::fitClass).fit(features, classes, weights, seed);
  }

  private Predictor fitClass(
      Features features, double[] shares, double[] weights, long unusedSeed) {
    TrainingRows rows = TrainingRows.of(features, shares, weights);
    double mean = rows.mean();
    if (rows.nothingToLearn() || Math.min(mean, 1 - mean) < LEAST_RATE) {
      return rows.constant();
    }
    Bins bins = Bins.of(rows.features());
    List<Node> trees =
        boosting.growLogOdds(
            bins.apply(rows.features()),
            Arrays.stream(rows.target()).map(share -> Math.max(0, Math.min(1, share))).toArray(),
            rows.effectiveWeights(),
            mean);
    Predictor logOdds = new Trees(trees, Math.log(mean / (1 - mean)), 1, rows.varying(), bins);
    return any -> Arrays.stream(logOdds.predict(any)).map(z -> 1 / (1 + Math.exp(-z))).toArray();
  }
}
