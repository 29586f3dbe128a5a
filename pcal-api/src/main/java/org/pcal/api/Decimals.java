package org.pcal.api;

import java.math.BigDecimal;
import java.util.Optional;

/** Converts between numbers and their plain decimal text. */
final class Decimals {
  private Decimals() {}

  /** Reads a finite decimal. Unlike {@link Double#parseDouble} it refuses "1d", hex and NaN. */
  static Optional<Double> parse(String text) {
    try {
      return Optional.of(new BigDecimal(text.strip()).doubleValue()).filter(Double::isFinite);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** Writes a number so that it reads back exactly, a whole one without a point. */
  static String format(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e18) {
      return Long.toString((long) value);
    }
    return Double.toString(value);
  }
}
