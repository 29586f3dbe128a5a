package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;

/** The values that an outcome has been seen to take. */
final class Support implements Serializable {

  private final double[] values;

  /** The points halfway between neighbouring values. */
  private final double[] midpoints;

  Support(double[] seen) {
    values = Arrays.stream(seen).sorted().distinct().toArray();
    midpoints = new double[values.length - 1];
    Arrays.setAll(midpoints, i -> values[i] / 2 + values[i + 1] / 2);
  }

  /** Returns the nearest value, the greater of two equally near. */
  double nearest(double value) {
    int found = Arrays.binarySearch(midpoints, value);
    return values[found < 0 ? -found - 1 : found + 1];
  }
}
