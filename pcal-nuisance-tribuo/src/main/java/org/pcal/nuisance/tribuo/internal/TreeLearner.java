package org.pcal.nuisance.tribuo.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/** Does what all tree learners share: it bins, standardises, and copies the trees out. */
record TreeLearner(Grower grower) implements Learner {
  /** Grows trees whose sum predicts a target. */
  interface Grower {
    /**
     * Returns the trees.
     *
     * @param bins the features as {@link Bins}
     * @param target values with weighted mean zero and variance one
     * @param weights weights that sum to Kish's effective number of rows, so that a leaf's weight
     *     says how well its mean is known
     * @param seed the only source of randomness
     */
    List<Node> grow(Features bins, double[] target, double[] weights, long seed);

    /**
     * Returns the classifier of a learner with these trees: by default, they average each class.
     */
    default Classifier classifier(TreeLearner learner) {
      return Classifier.byRegression(learner);
    }
  }

  @Override
  public Optional<Classifier> classifier() {
    return Optional.of(grower.classifier(this));
  }

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    TrainingRows rows = TrainingRows.of(features, target, weights);
    double mean = rows.mean();
    double deviation = rows.deviation();
    if (rows.nothingToLearn() || deviation == 0) {
      return rows.constant();
    }
    Bins bins = Bins.of(rows.features());
    List<Node> trees =
        grower.grow(
            bins.apply(rows.features()),
            Arrays.stream(rows.target()).map(y -> (y - mean) / deviation).toArray(),
            rows.effectiveWeights(),
            seed);
    return new Trees(trees, mean, deviation, rows.varying(), bins);
  }
}
