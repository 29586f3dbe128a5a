package org.pcal.api;

import java.util.Optional;

/** Converts between numbers and their plain decimal text. */
final class Decimals {
  private Decimals() {}

  /** Reads a finite decimal. Unlike {@link Double#parseDouble} it refuses "1d", hex and NaN. */
  static Optional<Double> parse(String text) {
    String number = text.strip();
    for (int i = 0; i < number.length(); i++) {
      char c = number.charAt(i);
      if (!((c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E')) {
        return Optional.empty();
      }
    }
    try {
      // Adding zero drops the sign of -0.
      return Optional.of(Double.parseDouble(number) + 0.0).filter(Double::isFinite);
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
