package org.pcal.functionals.internal;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Powell's kernel estimate of the density of residuals at zero, their q-th quantile. */
final class Density {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** Keeps the bandwidth positive where all residuals are alike. */
  private static final double LEAST_SPREAD = 1e-12;

  /** Quartiles nearer than this share of the standard deviation are equal. */
  private static final double EQUAL_QUARTILES = 1e-9;

  /** The normal distribution's interquartile range, rounded as in Silverman's rule. */
  private static final double NORMAL_QUARTILE_RANGE = 1.34;

  private Density() {}

  /**
   * Returns each row's K(r/h)/h. The kernel is Epanechnikov's: at the same bandwidth a Gaussian one
   * flattens the density so much that intervals from some hundred labels are a sixth too wide.
   */
  static double[] atZero(double[] residuals, double[] weights, double q) {
    double total = Arrays.stream(weights).sum();
    if (!(total > 0)) {
      return new double[residuals.length];
    }
    double share = hallSheather(total * total / Columns.dot(weights, weights), q);
    double bandwidth =
        spread(residuals, weights, total)
            * (NORMAL.inverseCumulativeProbability(q + share)
                - NORMAL.inverseCumulativeProbability(q - share));
    return Arrays.stream(residuals)
        .map(r -> 0.75 * Math.max(0, 1 - (r / bandwidth) * (r / bandwidth)) / bandwidth)
        .toArray();
  }

  /** Returns Hall and Sheather's bandwidth as a probability, halved until q ± it is one too. */
  private static double hallSheather(double size, double q) {
    double z = NORMAL.inverseCumulativeProbability(q);
    double critical = NORMAL.inverseCumulativeProbability(0.975);
    double share =
        Math.cbrt(1.5 * Math.pow(critical * NORMAL.density(z), 2) / (2 * z * z + 1) / size);
    while (share >= Math.min(q, 1 - q)) {
      share /= 2;
    }
    return share;
  }

  /** Returns the lesser of the standard deviation and its estimate from the quartiles, above 0. */
  private static double spread(double[] residuals, double[] weights, double total) {
    double mean = Columns.dot(weights, residuals) / total;
    double[] squares = Arrays.stream(residuals).map(r -> (r - mean) * (r - mean)).toArray();
    double deviation = Math.sqrt(Columns.dot(weights, squares) / total);
    Distribution distribution = Distribution.of(residuals, weights);
    double robust =
        (distribution.quantile(0.75) - distribution.quantile(0.25)) / NORMAL_QUARTILE_RANGE;
    // The quartiles of a discrete outcome can be equal.
    return Math.max(
        LEAST_SPREAD,
        robust > EQUAL_QUARTILES * deviation ? Math.min(deviation, robust) : deviation);
  }
}
