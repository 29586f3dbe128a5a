package org.pcal.eif.internal.predict;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.pcal.eif.internal.data.Vectors;

/** One number's plausible values: the prediction plus a quantile of the residuals. */
final class ResidualQuantiles implements PlausibleOutcomes {
  /** More would predict a step function's mean little better, and each costs a pass. */
  private static final int DRAWS = 24;

  private final double[] quantiles = new double[DRAWS];
  private final Support support;

  ResidualQuantiles(double[] labels, double[] expected, double[] weights) {
    support = new Support(labels);
    double[] residuals = Vectors.plus(labels, -1, expected);
    int[] order =
        IntStream.range(0, residuals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> residuals[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double total = Vectors.sum(weights);
    double below = 0;
    for (int draw = 0, at = 0; draw < DRAWS; draw++) {
      while (at + 1 < order.length && below + weights[order[at]] < (draw + 0.5) / DRAWS * total) {
        below += weights[order[at++]];
      }
      quantiles[draw] = residuals[order[at]];
    }
  }

  @Override
  public int count() {
    return DRAWS;
  }

  @Override
  public double[][] draw(int draw, double[][] expected) {
    double[] values = new double[expected[0].length];
    for (int i = 0; i < values.length; i++) {
      values[i] = support.nearest(expected[0][i] + quantiles[draw]);
    }
    return new double[][] {values};
  }
}
