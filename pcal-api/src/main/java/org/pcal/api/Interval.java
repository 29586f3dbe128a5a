package org.pcal.api;

import java.io.Serializable;

/**
 * A closed interval.
 *
 * @param lower its least value
 * @param upper its greatest value
 */
public record Interval(double lower, double upper) implements Serializable {
  /** Checks that the ends are numbers and in order. */
  public Interval {
    if (!(lower <= upper)) {
      throw new IllegalArgumentException("Not an interval: [" + lower + ", " + upper + "].");
    }
  }

  /** Returns the distance between the ends. */
  public double width() {
    return upper - lower;
  }

  /** Returns whether a value lies inside or on an end. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }
}
