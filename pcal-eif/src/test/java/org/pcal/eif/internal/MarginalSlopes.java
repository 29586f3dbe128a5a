package org.pcal.eif.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/**
 * A fixed learner with nothing to tune: the target's mean, plus each feature's own least-squares
 * slope. It overshoots where features are correlated, which leaves the calibration work to do.
 */
public final class MarginalSlopes implements Learner {
  /** Fits rows of features, and returns the prediction for any row. */
  public static ToDoubleFunction<double[]> fit(double[][] rows, double[] target) {
    double[] centres = new double[rows[0].length];
    double[] slopes = new double[centres.length];
    double mean = Arrays.stream(target).average().orElseThrow();
    for (int j = 0; j < slopes.length; j++) {
      for (double[] row : rows) {
        centres[j] += row[j] / rows.length;
      }
      double products = 0;
      double squares = 0;
      for (int i = 0; i < rows.length; i++) {
        products += (rows[i][j] - centres[j]) * (target[i] - mean);
        squares += (rows[i][j] - centres[j]) * (rows[i][j] - centres[j]);
      }
      slopes[j] = squares > 1e-12 ? products / squares : 0;
    }
    return row -> {
      double prediction = mean;
      for (int j = 0; j < slopes.length; j++) {
        prediction += slopes[j] * (row[j] - centres[j]);
      }
      return prediction;
    };
  }

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    ToDoubleFunction<double[]> fitted = fit(rows(features), target);
    return others -> Arrays.stream(rows(others)).mapToDouble(fitted).toArray();
  }

  private static double[][] rows(Features features) {
    double[][] columns = features.columns();
    double[][] rows = new double[features.size()][columns.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        rows[i][j] = columns[j][i];
      }
    }
    return rows;
  }
}
