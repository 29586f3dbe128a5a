package org.pcal.eif.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.eif.internal.data.Vectors;

/**
 * How errors that no label showed would move a function one way, down or up.
 *
 * @param error the size of one, in the unit of the function's loadings
 * @param room the furthest that any outcomes could move the function
 */
record IntervalSide(double error, double room) {
  /** Returns both sides for an error of two standard deviations, given the residuals' variance. */
  static List<IntervalSide> ofSpread(double variance) {
    IntervalSide side =
        new IntervalSide(variance > 0 ? 2 * Math.sqrt(variance) : 0, Double.POSITIVE_INFINITY);
    return List.of(side, side);
  }

  /**
   * Returns both sides for a 0/1 outcome. An error is as large as the rows' mean distance to the
   * end of the scale, or the whole scale as far as predictions are trusted. Rows that count for and
   * against the function are taken apart, since either may hold the errors.
   *
   * @param loadings the labelled rows' loadings, each over its inclusion probability
   * @param influences their influences, likewise
   * @param atZero the influences that they would have with an outcome of 0, likewise
   * @param trust the predictions' correlation with the outcome
   * @param scale how far the function moves if all outcomes do, or infinity if it is not linear
   */
  static List<IntervalSide> ofShares(
      double[] loadings, double[] influences, double[] atZero, double trust, double scale) {
    // By the sign of the loading: the rows' summed loadings, and the part of it that could fall.
    double[] spans = new double[2];
    double[] falls = new double[2];
    for (int i = 0; i < loadings.length; i++) {
      spans[loadings[i] > 0 ? 1 : 0] += Math.abs(loadings[i]);
      falls[loadings[i] > 0 ? 1 : 0] += influences[i] - atZero[i] - Math.min(0, loadings[i]);
    }
    List<IntervalSide> sides = new ArrayList<>();
    for (double[] moves : List.of(falls, Vectors.plus(spans, -1, falls))) {
      double distance =
          IntStream.of(0, 1)
              .filter(s -> spans[s] > 0)
              .mapToDouble(s -> moves[s] / spans[s])
              .max()
              .orElse(0);
      double room =
          Double.isInfinite(scale) ? scale : scale * Vectors.sum(moves) / Vectors.sum(spans);
      sides.add(new IntervalSide(distance + (1 - distance) * trust, Math.max(0, room)));
    }
    return sides;
  }
}
