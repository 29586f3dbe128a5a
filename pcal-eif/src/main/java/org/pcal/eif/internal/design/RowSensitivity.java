package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Scores;

/**
 * How much each row's outcome matters to the functions in focus: the known factor |A(x)|² times the
 * outcome's variance for a residual's form, and otherwise the variance of ψ over plausible
 * outcomes.
 */
@FunctionalInterface
interface RowSensitivity extends Serializable {
  /**
   * Plausible outcomes are a rough model, so no row counts for less than this share of the mean.
   */
  double LEAST_SHARE = 0.15;

  double[] of(LevelGains.Known rows);

  /**
   * Returns the sensitivity of rows that are known up to a level.
   *
   * @param typical labelled rows that set the scale
   * @param labels those rows with their labels
   */
  static RowSensitivity of(
      FocusInfluence influence, int level, LevelGains.Known typical, Sample labels) {
    if (Scores.isResidual(influence.functional())) {
      double[] variances =
          Arrays.stream(labels.outcomes())
              .mapToDouble(y -> variance(y, labels.weights()))
              .toArray();
      if (Vectors.sum(variances) == 0) {
        Arrays.fill(variances, 1);
      }
      return rows -> influence.factors(rows.covariates(), rows.size(), variances);
    }
    RowSensitivity spread =
        rows -> influence.spread(level, rows.covariates(), rows.expected().get());
    double mean = Vectors.sum(spread.of(typical)) / typical.size();
    double least = mean > 0 ? LEAST_SHARE * mean : 1;
    return rows -> Arrays.stream(spread.of(rows)).map(s -> s + least).toArray();
  }

  private static double variance(double[] values, double[] weights) {
    double total = Vectors.sum(weights);
    double[] shifted = Arrays.stream(values).map(value -> value - values[0]).toArray();
    double mean = Vectors.dot(shifted, weights) / total;
    Arrays.setAll(shifted, i -> (shifted[i] - mean) * (shifted[i] - mean));
    return Vectors.dot(shifted, weights) / total;
  }
}
