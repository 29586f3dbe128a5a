package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Features;

/**
 * A random effect for each value of the {@linkplain Features#categories wide categories}: the
 * group's mean residual, shrunk toward zero by empirical Bayes (the best linear unbiased
 * predictor). It costs one pass over the rows, however many groups there are.
 *
 * @param effects by category and code. A code beyond the end has no effect
 */
record GroupEffects(double[][] effects) implements Serializable {
  /**
   * The variance within groups is taken to be at least this share of the total, which keeps the
   * shrinkage from vanishing.
   */
  private static final double LEAST_NOISE = 0.01;

  /**
   * Fits the categories one after another.
   *
   * @param residuals what a prediction leaves of each row
   * @param slopes how fast each row's prediction moves with its effect: 1, or p(1 − p) in log odds
   * @param folds each row's fold
   */
  static GroupEffects fit(int[][] categories, double[] residuals, double[] slopes, int[] folds) {
    double[] left = residuals.clone();
    double[][] effects = new double[categories.length][];
    for (int c = 0; c < effects.length; c++) {
      int[] codes = categories[c];
      effects[c] = fit(codes, left, slopes, folds);
      for (int i = 0; i < left.length && effects[c].length > 0; i++) {
        left[i] -= codes[i] < 0 ? 0 : slopes[i] * effects[c][codes[i]];
      }
    }
    return new GroupEffects(effects);
  }

  /**
   * The effects' variance comes from pairs of a group's rows that lie in different folds. So groups
   * that never span folds, as clusters do not, get none: no other fold could use them.
   */
  private static double[] fit(int[] codes, double[] residuals, double[] slopes, int[] folds) {
    int groups = Arrays.stream(codes).max().orElse(-1) + 1;
    int count = Arrays.stream(folds).max().orElse(-1) + 1;
    double[][] sums = new double[count][groups];
    double[][] sizes = new double[count][groups];
    double squares = 0;
    double information = 0;
    double squaredSlopes = 0;
    for (int i = 0; i < codes.length; i++) {
      if (codes[i] >= 0) {
        sums[folds[i]][codes[i]] += residuals[i];
        sizes[folds[i]][codes[i]] += slopes[i];
        squares += residuals[i] * residuals[i];
        information += slopes[i];
        squaredSlopes += slopes[i] * slopes[i];
      }
    }
    double products = 0;
    double pairs = 0;
    for (int fold = 1; fold < count; fold++) {
      for (int g = 0; g < groups; g++) {
        products += sums[0][g] * sums[fold][g];
        pairs += sizes[0][g] * sizes[fold][g];
        sums[0][g] += sums[fold][g];
        sizes[0][g] += sizes[fold][g];
      }
    }
    // A covariance within one standard error of zero is no sign of any effect.
    if (!(pairs > 0 && products > Math.sqrt(pairs) * squares / information)) {
      return new double[0];
    }
    double variance = Math.min(products / pairs, (1 - LEAST_NOISE) * squares / squaredSlopes);
    double noise = (squares - variance * squaredSlopes) / information;
    double[] effects = new double[groups];
    Arrays.setAll(effects, g -> sums[0][g] / (sizes[0][g] + noise / variance));
    return effects;
  }

  boolean isEmpty() {
    return Arrays.stream(effects).allMatch(own -> own.length == 0);
  }

  /** Returns the sum of each row's effects. */
  double[] of(Features rows) {
    double[] sums = new double[rows.size()];
    for (int c = 0; c < effects.length; c++) {
      int[] codes = rows.categories()[c];
      for (int i = 0; i < sums.length; i++) {
        sums[i] += codes[i] >= 0 && codes[i] < effects[c].length ? effects[c][codes[i]] : 0;
      }
    }
    return sums;
  }
}
