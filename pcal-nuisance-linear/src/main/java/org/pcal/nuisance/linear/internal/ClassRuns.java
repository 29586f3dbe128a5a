package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds predicted classes among the features: a run of adjacent ones, of which the k-th speaks for
 * the k-th class. Giving a run one slope, as in a conditional logit, lets a rare class borrow from
 * the others, and leaves one coefficient where there would be the square of the classes.
 */
final class ClassRuns {
  /** The standard errors by which a run's features must agree with their classes, together. */
  private static final double LEAST_AGREEMENT = 3;

  private ClassRuns() {}

  /**
   * Returns one effect for each run.
   *
   * @param mains the first regressors of the rows, one for each feature that varies, in order
   * @param units each regressor's unit
   */
  static List<Effect> find(ClassRows rows, List<Regressor> mains, double[] units) {
    int count = rows.classes().length;
    int width = mains.isEmpty() ? 0 : mains.get(mains.size() - 1).feature() + 1;
    // A run may begin or end with features that are constant, for classes that nothing predicts.
    int[] regressorOf = new int[width + count];
    Arrays.fill(regressorOf, -1);
    double[][] agreement = new double[width + count][count];
    double[][] classes =
        Arrays.stream(rows.classes()).map(y -> unit(rows, y)).toArray(double[][]::new);
    double size = Arrays.stream(rows.weights()).sum();
    for (int r = 0; r < mains.size(); r++) {
      int feature = mains.get(r).feature();
      regressorOf[feature] = r;
      double[] x = unit(rows, rows.regressors()[r]);
      Arrays.setAll(agreement[feature], k -> Math.sqrt(size) * Columns.dot(x, classes[k]));
    }
    double[] strengths = new double[width];
    for (int start = 0; start < width; start++) {
      for (int k = 0; k < count; k++) {
        strengths[start] += agreement[start + k][k] / Math.sqrt(count);
      }
    }
    List<Effect> runs = new ArrayList<>();
    for (int turn = 0; turn < width; turn++) {
      int start = strongest(strengths);
      if (!(strengths[start] > LEAST_AGREEMENT)) {
        break;
      }
      int[] present = IntStream.range(0, count).filter(k -> regressorOf[start + k] >= 0).toArray();
      // One feature that goes with one class is no run.
      if (Arrays.stream(present).filter(k -> strongest(agreement[start + k]) == k).count() * 2
          <= Math.max(2, present.length)) {
        strengths[start] = 0;
        continue;
      }
      int[] regressors = Arrays.stream(present).map(k -> regressorOf[start + k]).toArray();
      double unit = Arrays.stream(regressors).mapToDouble(r -> units[r]).average().orElseThrow();
      runs.add(new Effect(Effect.Kind.SHARED, present, regressors, unit));
      Arrays.fill(strengths, Math.max(0, start - count + 1), Math.min(width, start + count), 0);
    }
    return runs;
  }

  private static int strongest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** Returns a column centred and scaled, so that the product of two is their correlation. */
  private static double[] unit(ClassRows rows, double[] column) {
    double[] weights = rows.weights();
    double mean = Columns.dot(column, weights) / Columns.dot(rows.ones(), weights);
    double[] unit = new double[column.length];
    Arrays.setAll(unit, i -> Math.sqrt(weights[i]) * (column[i] - mean));
    double length = Math.sqrt(Columns.dot(unit, unit));
    Arrays.setAll(unit, i -> length > 1e-9 ? unit[i] / length : 0);
    return unit;
  }
}
