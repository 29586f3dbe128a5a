package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.VarianceFunction;
import org.pcal.eif.internal.solve.Scores;

/**
 * How much each row's outcome matters to the functions in focus: the known factor |A(x)|² times the
 * outcome's variance where ψ = A(x)(y − μ), and otherwise the variance of ψ over plausible
 * outcomes.
 */
@FunctionalInterface
interface RowSensitivity extends Serializable {
  /**
   * Plausible outcomes are a rough model, so no row counts for less than this share of the mean.
   */
  double LEAST_SHARE = 0.15;

  double[] of(StageGains.Known rows);

  /**
   * Returns the sensitivity of rows that are known up to a stage.
   *
   * @param typical labelled rows that set the scale
   * @param labels those rows with their labels
   */
  static RowSensitivity of(
      FocusInfluence influence, int stage, StageGains.Known typical, Sample labels) {
    if (Scores.isResidual(influence.functional())) {
      return residual(influence, typical.expected().get(), labels);
    }
    RowSensitivity spread =
        rows -> influence.spread(stage, rows.covariates(), rows.expected().get());
    double mean = Vectors.sum(spread.of(typical)) / typical.size();
    double least = mean > 0 ? LEAST_SHARE * mean : 1;
    return rows -> Arrays.stream(spread.of(rows)).map(s -> s + least).toArray();
  }

  private static RowSensitivity residual(
      FocusInfluence influence, double[][] expected, Sample labels) {
    VarianceFunction[] variances = new VarianceFunction[expected.length];
    Arrays.setAll(
        variances, q -> VarianceFunction.of(labels.outcomes()[q], expected[q], labels.weights()));
    if (Arrays.stream(variances).allMatch(variance -> variance.scale() == 0)) {
      Arrays.fill(variances, new VarianceFunction(1, 0, 1, 0));
    }
    return rows -> {
      double[][] predicted = rows.expected().get();
      double[][] factors = influence.factors(rows.covariates(), rows.size(), variances.length);
      double[] sum = new double[rows.size()];
      for (int q = 0; q < variances.length; q++) {
        Vectors.addTo(sum, 1, Vectors.multiply(factors[q], variances[q].at(predicted[q])));
      }
      return sum;
    };
  }
}
