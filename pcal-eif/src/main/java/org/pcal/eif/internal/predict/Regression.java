package org.pcal.eif.internal.predict;

import java.util.HashMap;
import java.util.Map;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;
import org.pcal.eif.internal.data.Cancellation;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Vectors;

/** A learner prepared on some rows, which fits targets on sets of folds and predicts by fold. */
public final class Regression {
  /** Fewer rows than this fit only their mean. */
  static final int LEAST_ROWS = 8;

  /**
   * How often the learner is fitted again to the target less the groups' effects (backfitting), so
   * that its slopes are those within groups.
   */
  private static final int BACKFITS = 2;

  private final Learner.FoldFitter fitter;
  private final double[] weights;
  private final int[] foldOfRow;
  private final int[][] members;
  private final Features features;
  private final Map<Integer, Features> foldFeatures = new HashMap<>();
  private final long seed;

  /** Prepares a learner on rows with positive weights. */
  public Regression(
      Learner learner, Features features, double[] weights, int[] foldOfRow, Folds folds) {
    this.fitter =
        features.size() < LEAST_ROWS
            ? (target, included, ignored) -> constant(0)
            : learner.prepare(features, weights, foldOfRow);
    this.weights = weights;
    this.foldOfRow = foldOfRow;
    this.members = Vectors.partition(foldOfRow, folds.count());
    this.features = features;
    this.seed = Hashes.Stream.LEARNER.of(folds.seed());
  }

  /** Returns the indices of one fold's rows. */
  public int[] members(int fold) {
    return members[fold];
  }

  /** Fits a target on a set of folds. */
  public Predictor fit(double[] target, int set) {
    Cancellation.check();
    int rows = 0;
    for (int fold = 0; fold < members.length; fold++) {
      rows += Folds.contains(set, fold) ? members[fold].length : 0;
    }
    if (rows < LEAST_ROWS) {
      return constant(mean(target, set));
    }
    return features.categories().length == 0 ? learnt(target, set) : withGroups(target, set);
  }

  private Predictor learnt(double[] target, int set) {
    Predictor fitted = fitter.fit(target, set, Hashes.combine(seed, set));
    return input -> checked(fitted.predict(input), input.size());
  }

  private Predictor withGroups(double[] target, int set) {
    int[] rows = Folds.within(set, foldOfRow);
    Features own = features.select(rows);
    double[] rest = target;
    for (int round = 0; ; round++) {
      Predictor fitted = learnt(rest, set);
      GroupEffects effects =
          GroupEffects.fit(
              own.categories(),
              Vectors.plus(Vectors.select(target, rows), -1, fitted.predict(own)),
              Vectors.filled(rows.length, 1),
              Vectors.select(foldOfRow, rows));
      if (effects.isEmpty() || round == BACKFITS) {
        return input -> Vectors.addTo(effects.of(input), 1, fitted.predict(input));
      }
      rest = Vectors.plus(target, -1, effects.of(features));
    }
  }

  /** Predicts one fold's rows, in the order of {@link #members}. */
  public double[] predict(Predictor predictor, int fold) {
    return members[fold].length == 0
        ? new double[0]
        : predictor.predict(
            foldFeatures.computeIfAbsent(fold, key -> features.select(members[key])));
  }

  /** Returns the weighted mean of a target over a set of folds, or 0 if they are empty. */
  public double mean(double[] target, int set) {
    double sum = 0;
    double total = 0;
    for (int fold = 0; fold < members.length; fold++) {
      if (Folds.contains(set, fold)) {
        for (int row : members[fold]) {
          sum += weights[row] * target[row];
          total += weights[row];
        }
      }
    }
    return total == 0 ? 0 : sum / total;
  }

  /** Returns the range of a target over a set of folds, or [0, 0] if they are empty. */
  Interval range(double[] target, int set) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int fold = 0; fold < members.length; fold++) {
      if (Folds.contains(set, fold)) {
        for (int row : members[fold]) {
          low = target[row] < low ? target[row] : low;
          high = target[row] > high ? target[row] : high;
        }
      }
    }
    return low <= high ? new Interval(low, high) : new Interval(0, 0);
  }

  private static Predictor constant(double value) {
    return input -> Vectors.filled(input.size(), value);
  }

  private static double[] checked(double[] predictions, int size) {
    if (predictions.length != size || !Double.isFinite(Vectors.dot(predictions, predictions))) {
      throw new InputException(
          "The learner did not return one finite prediction for each row. Use another --learner.");
    }
    return predictions;
  }
}
