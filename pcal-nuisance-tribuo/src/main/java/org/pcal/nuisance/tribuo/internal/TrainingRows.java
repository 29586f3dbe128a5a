package org.pcal.nuisance.tribuo.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcal.api.Features;
import org.pcal.api.Predictor;

/**
 * A regression without what trips trainers: rows of no weight, and constant features.
 *
 * @param features the features that vary
 * @param target the values to predict
 * @param weights positive weights with mean one
 * @param varying where each feature stood among all that were given
 */
public record TrainingRows(Features features, double[] target, double[] weights, int[] varying) {
  /** Tidies a learner's arguments. */
  public static TrainingRows of(Features features, double[] target, double[] weights) {
    int[] used = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    double typical = Arrays.stream(weights).sum() / used.length;
    Features all = features.select(used);
    int[] varying = IntStream.range(0, all.width()).filter(j -> varies(all.columns()[j])).toArray();
    return new TrainingRows(
        columns(all, varying),
        Arrays.stream(used).mapToDouble(i -> target[i]).toArray(),
        Arrays.stream(used).mapToDouble(i -> weights[i] / typical).toArray(),
        varying);
  }

  /** Returns some of the features. */
  public static Features columns(Features features, int[] chosen) {
    return new Features(
        features.size(),
        Arrays.stream(chosen).mapToObj(j -> features.columns()[j]).toArray(double[][]::new));
  }

  /** Returns whether no fit could beat the {@link #constant}. */
  public boolean nothingToLearn() {
    return varying.length == 0 || !varies(target);
  }

  /** Returns the predictor that always gives the weighted mean. */
  public Predictor constant() {
    double mean = mean();
    return rows -> IntStream.range(0, rows.size()).mapToDouble(i -> mean).toArray();
  }

  int size() {
    return target.length;
  }

  /** Returns the weights scaled to sum to Kish's effective number of rows. */
  double[] effectiveWeights() {
    double worth = size() / Arrays.stream(weights).map(w -> w * w).sum();
    return Arrays.stream(weights).map(w -> w * worth).toArray();
  }

  double mean() {
    double shift = 0;
    for (int i = 0; i < size(); i++) {
      shift += weights[i] * (target[i] - target[0]);
    }
    return target[0] + shift / size();
  }

  double deviation() {
    double mean = mean();
    double squares = 0;
    for (int i = 0; i < size(); i++) {
      squares += weights[i] * (target[i] - mean) * (target[i] - mean);
    }
    return Math.sqrt(squares / size());
  }

  private static boolean varies(double[] column) {
    return Arrays.stream(column).anyMatch(value -> value != column[0]);
  }
}
