package org.pcal.nuisance.tribuo;

import java.util.Optional;
import java.util.function.LongFunction;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;
import org.pcal.nuisance.tribuo.internal.Datasets;
import org.pcal.nuisance.tribuo.internal.TrainingRows;
import org.pcal.nuisance.tribuo.internal.WeightProbe;
import org.tribuo.Model;
import org.tribuo.Trainer;
import org.tribuo.regression.Regressor;

/**
 * A learner made of any Tribuo regression trainer.
 *
 * <pre>{@code
 * Learner tree =
 *     TribuoLearner.of(seed -> new CARTRegressionTrainer(6, 20, 0, 1, new MeanSquaredError(), seed));
 * }</pre>
 *
 * <p>The trainer sees the features that vary and the target as they are, and weights with mean one.
 */
public final class TribuoLearner implements Learner {
  private final LongFunction<? extends Trainer<Regressor>> trainers;

  private TribuoLearner(LongFunction<? extends Trainer<Regressor>> trainers) {
    this.trainers = trainers;
  }

  /**
   * Returns a learner, after trying the trainer on a small table.
   *
   * @param trainers creates a new trainer from a seed. Tribuo's trainers count their calls, so a
   *     shared one would make results depend on the order of fits
   * @throws org.pcal.api.InputException if the trainer does not treat a row of weight w much as it
   *     treats w copies of that row, or if its native library cannot load
   */
  public static Learner of(LongFunction<? extends Trainer<Regressor>> trainers) {
    WeightProbe.check(trainers);
    return new TribuoLearner(trainers);
  }

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    TrainingRows rows = TrainingRows.of(features, target, weights);
    if (rows.nothingToLearn()) {
      return rows.constant();
    }
    Model<Regressor> model =
        trainers.apply(seed).train(Datasets.of(rows.features(), rows.target(), rows.weights()));
    int[] varying = rows.varying();
    return any -> Datasets.predict(model, TrainingRows.columns(any, varying));
  }

  /** The trainer regresses each class, as {@link Classifier#byRegression} describes. */
  @Override
  public Optional<Classifier> classifier() {
    return Optional.of(Classifier.byRegression(this));
  }
}
