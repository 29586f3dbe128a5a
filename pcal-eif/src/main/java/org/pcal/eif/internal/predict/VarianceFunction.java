package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.eif.internal.data.Vectors;

/**
 * How an outcome's variance follows its prediction m. It is constant unless the outcome is skewed,
 * as costs, latencies and counts are. Then it is a power of m's distance from the outcome's short
 * end: 1 for Poisson counts, and 2 for errors in proportion (Taylor's law).
 *
 * @param scale the outcome's variance, over the mean of that power
 * @param edge the least label, or the greatest for a long lower tail
 * @param reach the labels' mean less the edge
 */
public record VarianceFunction(double scale, double edge, double reach, double power)
    implements Serializable {

  /** Below this skewness the fitted curves find what shape there is. */
  private static final double LEAST_SKEWNESS = 1;

  /**
   * Every distance is raised by this share of its typical size, since the prediction itself is
   * uncertain.
   */
  private static final double OFFSET = 0.25;

  /** The powers that are tried. They are halves, which square roots give quickly. */
  private static final double[] POWERS = {0, 0.5, 1, 1.5, 2};

  /** A power must beat a constant variance by this over the number of labels, as in AIC. */
  private static final double POWER_COST = 2;

  /**
   * Fits the function to labels and their out-of-fold predictions. Every squared error is raised by
   * the outcome's variance over the number of labels, so that errors near zero decide nothing.
   */
  public static VarianceFunction of(double[] labels, double[] predictions, double[] weights) {
    double total = Vectors.sum(weights);
    double[] deviations = Vectors.addTo(Vectors.filled(labels.length, -labels[0]), 1, labels);
    double shift = Vectors.dot(deviations, weights) / total;
    Vectors.addTo(deviations, -1, Vectors.filled(labels.length, shift));
    double[] squares = Vectors.times(deviations, deviations);
    double variance = Vectors.dot(squares, weights) / total;
    double skewness =
        Vectors.dot(Vectors.times(squares, deviations), weights) / total / Math.pow(variance, 1.5);
    VarianceFunction best = new VarianceFunction(variance, 0, 1, 0);
    if (!(Math.abs(skewness) > LEAST_SKEWNESS)
        || OutcomeClasses.of(new double[][] {labels}).isPresent()) {
      return best;
    }
    double edge = Arrays.stream(labels).reduce(skewness > 0 ? Math::min : Math::max).orElseThrow();
    double[] errors = Vectors.plus(labels, -1, predictions);
    Arrays.setAll(errors, i -> weights[i] * (errors[i] * errors[i] + variance / labels.length));
    double least = Double.POSITIVE_INFINITY;
    for (double power : POWERS) {
      double[] shape =
          new VarianceFunction(1, edge, labels[0] + shift - edge, power).at(predictions);
      double[] roots = Arrays.stream(shape).map(Math::sqrt).toArray();
      // The variance under Neyman allocation, in which rows are labelled in proportion to their
      // fitted standard deviations.
      double cost = 0;
      for (int i = 0; i < roots.length; i++) {
        cost += errors[i] / roots[i];
      }
      cost *= Vectors.dot(roots, weights) * (power == 0 ? 1 : 1 + POWER_COST / labels.length);
      if (cost < least) {
        least = cost;
        double scale = variance * total / Vectors.dot(shape, weights);
        best = new VarianceFunction(scale, edge, labels[0] + shift - edge, power);
      }
    }
    return best;
  }

  /** Returns the variance at each prediction. */
  public double[] at(double[] predictions) {
    double[] variances = Vectors.filled(predictions.length, scale);
    for (int i = 0; i < variances.length; i++) {
      double root = Math.sqrt(OFFSET + Math.max(0, (predictions[i] - edge) / reach));
      for (int half = 0; half < 2 * power; half++) {
        variances[i] *= root;
      }
    }
    return variances;
  }
}
