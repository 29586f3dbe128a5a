package org.pcal.nuisance.linear.internal;

import java.util.Arrays;

/**
 * The rows that a multinomial logit is fitted to.
 *
 * @param regressors each regressor's values, centred
 * @param classes each class's share of each row
 * @param weights positive weights that sum to Kish's effective number of rows
 * @param ones the constant regressor
 */
record ClassRows(double[][] regressors, double[][] classes, double[] weights, double[] ones) {
  /** Selects some rows, all of positive weight. */
  static ClassRows of(double[][] regressors, double[][] classes, double[] weights, int[] rows) {
    double[] own = select(new double[][] {weights}, rows)[0];
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    double worth = dot(own, ones) / dot(own, own);
    Arrays.setAll(own, i -> own[i] * worth);
    return new ClassRows(select(regressors, rows), select(classes, rows), own, ones);
  }

  int size() {
    return weights.length;
  }

  /** Returns the values that an effect multiplies in the n-th of its classes. */
  double[] column(Effect effect, int n) {
    int regressor = effect.regressors()[n];
    return regressor == Effect.CONSTANT ? ones : regressors[regressor];
  }

  /** Returns Σ aᵢbᵢ, in two partial sums so that the additions overlap. */
  static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] : 0);
  }

  static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  static void add(double[] into, double scale, double[] values) {
    for (int i = 0; i < into.length; i++) {
      into[i] += scale * values[i];
    }
  }

  private static double[][] select(double[][] columns, int[] rows) {
    double[][] selected = new double[columns.length][rows.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        selected[j][i] = columns[j][rows[i]];
      }
    }
    return selected;
  }
}
