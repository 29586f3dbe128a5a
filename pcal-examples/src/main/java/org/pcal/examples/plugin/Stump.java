package org.pcal.examples.plugin;

import java.util.Arrays;
import java.util.Optional;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/** A learner: the weighted mean on either side of one feature's mean, whichever fits best. */
public record Stump() implements Learner {
  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    double mean = mean(target, weights);
    Predictor best = rows -> Arrays.stream(new double[rows.size()]).map(zero -> mean).toArray();
    double bestGain = 0;
    for (int j = 0; j < features.width(); j++) {
      double[] x = features.columns()[j];
      double cut = mean(x, weights);
      double[] total = new double[2];
      double[] sum = new double[2];
      for (int i = 0; i < x.length; i++) {
        total[x[i] > cut ? 1 : 0] += weights[i];
        sum[x[i] > cut ? 1 : 0] += weights[i] * (target[i] - mean);
      }
      // An empty side makes the gain NaN, which never wins.
      double gain = sum[0] * sum[0] / total[0] + sum[1] * sum[1] / total[1];
      if (gain > bestGain) {
        bestGain = gain;
        best = new Split(j, cut, mean + sum[0] / total[0], mean + sum[1] / total[1]);
      }
    }
    return best;
  }

  /** A mean of indicators is a probability, so the same split serves for classes. */
  @Override
  public Optional<Classifier> classifier() {
    return Optional.of(Classifier.byRegression(this));
  }

  private static double mean(double[] values, double[] weights) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum / Arrays.stream(weights).sum();
  }

  private record Split(int feature, double cut, double low, double high) implements Predictor {
    @Override
    public double[] predict(Features rows) {
      return Arrays.stream(rows.columns()[feature]).map(x -> x > cut ? high : low).toArray();
    }
  }
}
