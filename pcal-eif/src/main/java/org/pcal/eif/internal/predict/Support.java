package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The values that an outcome has been seen to take. The nearest is looked up 24 times for each row
 * of the pool, which is most of the work for a quantile, so an even grid takes the place of
 * bisection.
 */
final class Support implements Serializable {

  /** With this many, most cells of the grid hold one value or none. */
  private static final int CELLS_PER_VALUE = 4;

  /** Past this many values, bisection is quicker than stepping. */
  private static final int LONGEST_WALK = 8;

  private final double[] values;
  private final double[] midpoints;
  private final double scale;

  /**
   * For each cell of an even grid, the value nearest its left end: a search then takes a step or
   * two.
   */
  private final int[] starts;

  Support(double[] seen) {
    values = Arrays.stream(seen).sorted().distinct().toArray();
    midpoints = new double[values.length];
    Arrays.setAll(
        midpoints,
        i -> i + 1 < values.length ? values[i] / 2 + values[i + 1] / 2 : Double.POSITIVE_INFINITY);
    starts = new int[CELLS_PER_VALUE * values.length];
    double range = values[values.length - 1] - values[0];
    scale = range > 0 ? starts.length / range : 0;
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] = walk(starts[cell - 1], values[0] + cell * range / starts.length);
    }
  }

  /** Returns the nearest value, the greater of two equally near. */
  double nearest(double value) {
    int cell = Math.max(0, Math.min(starts.length - 1, (int) ((value - values[0]) * scale)));
    int from = starts[cell];
    int to = cell + 1 < starts.length ? starts[cell + 1] : values.length - 1;
    if (to - from > LONGEST_WALK) {
      // A skewed outcome crowds a few cells.
      int found = Arrays.binarySearch(midpoints, from, to, value);
      from = found < 0 ? -found - 1 : found;
    }
    return values[walk(from, value)];
  }

  private int walk(int from, double value) {
    int at = from;
    while (at + 1 < values.length && midpoints[at] <= value) {
      at++;
    }
    return at;
  }
}
