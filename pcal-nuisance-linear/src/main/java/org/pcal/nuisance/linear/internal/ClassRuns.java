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

  /** A column whose deviations are shorter than this is constant but for rounding. */
  private static final double CONSTANT = 1e-9;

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
    List<ClassMembers> classes =
        Arrays.stream(rows.classes()).map(y -> ClassMembers.of(rows, y)).toList();
    double size = Arrays.stream(rows.weights()).sum();
    for (int r = 0; r < mains.size(); r++) {
      int feature = mains.get(r).feature();
      regressorOf[feature] = r;
      double[] x = unit(rows, rows.regressors()[r]);
      Arrays.setAll(agreement[feature], k -> Math.sqrt(size) * classes.get(k).correlation(x));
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

  /**
   * A class's column, held only where it is not zero, since most rows are of other classes.
   *
   * @param values the column there, scaled as {@link #unit} would but not centred
   */
  private record ClassMembers(int[] rows, double[] values) {
    static ClassMembers of(ClassRows all, double[] column) {
      double length = length(centred(all, column));
      int[] rows = IntStream.range(0, column.length).filter(i -> column[i] > 0).toArray();
      double[] values = new double[rows.length];
      Arrays.setAll(
          values,
          j ->
              length > CONSTANT ? Math.sqrt(all.weights()[rows[j]]) * column[rows[j]] / length : 0);
      return new ClassMembers(rows, values);
    }

    /** Takes a {@link #unit} column. As that is centred, the class's own mean drops out. */
    double correlation(double[] unit) {
      double sum = 0;
      for (int j = 0; j < rows.length; j++) {
        sum += values[j] * unit[rows[j]];
      }
      return sum;
    }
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
    double[] unit = centred(rows, column);
    double length = length(unit);
    Arrays.setAll(unit, i -> length > CONSTANT ? unit[i] / length : 0);
    return unit;
  }

  /** Returns a column's deviations from its mean, each times the root of its row's weight. */
  private static double[] centred(ClassRows rows, double[] column) {
    double[] weights = rows.weights();
    double mean = Columns.dot(column, weights) / Columns.dot(rows.ones(), weights);
    double[] centred = new double[column.length];
    Arrays.setAll(centred, i -> Math.sqrt(weights[i]) * (column[i] - mean));
    return centred;
  }

  private static double length(double[] column) {
    return Math.sqrt(Columns.dot(column, column));
  }
}
