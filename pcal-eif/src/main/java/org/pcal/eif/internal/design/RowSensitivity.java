package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.VarianceFunction;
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

  double[] of(StageGains.Known rows);

  /** A sensitivity that never asks for the predicted outcome. */
  @FunctionalInterface
  interface OfCovariates extends RowSensitivity {}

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
    if (Arrays.stream(variances).allMatch(VarianceFunction::isConstant)) {
      return (OfCovariates)
          rows ->
              sum(
                  influence,
                  rows,
                  variances.length,
                  (factor, q) -> Vectors.scale(factor, variances[q].scale()));
    }
    return rows -> {
      double[][] predicted = rows.expected().get();
      return sum(
          influence,
          rows,
          variances.length,
          (factor, q) -> Vectors.multiply(factor, variances[q].at(predicted[q])));
    };
  }

  /** Adds up each outcome's |A(x)|², once that has been multiplied in place by its variance. */
  private static double[] sum(
      FocusInfluence influence,
      StageGains.Known rows,
      int outcomes,
      ObjIntConsumer<double[]> byVariance) {
    double[][] factors = influence.factors(rows.covariates(), rows.size(), outcomes);
    for (int q = 0; q < outcomes; q++) {
      byVariance.accept(factors[q], q);
    }
    return Arrays.stream(factors).reduce((sum, more) -> Vectors.addTo(sum, 1, more)).orElseThrow();
  }
}
