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
    double[] own = Columns.select(weights, rows, new double[rows.length]);
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    double worth = Columns.dot(own, ones) / Columns.dot(own, own);
    Arrays.setAll(own, i -> own[i] * worth);
    return new ClassRows(
        Columns.select(regressors, rows), Columns.select(classes, rows), own, ones);
  }

  int size() {
    return weights.length;
  }

  /** Returns the values that an effect multiplies in the n-th of its classes. */
  double[] column(Effect effect, int n) {
    int regressor = effect.regressors()[n];
    return regressor == Effect.CONSTANT ? ones : regressors[regressor];
  }
}
