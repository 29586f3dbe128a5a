package org.pcal.functionals.internal;

import java.math.BigDecimal;
import org.pcal.api.InputException;
import org.pcal.api.Sample;

/** Checks of an outcome's domain. */
final class Outcomes {
  private Outcomes() {}

  /** Requires outcomes from 0 to {@code most}; {@code rule} says so in words, with a remedy. */
  static void requireUpTo(double most, Sample sample, String outcome, String rule) {
    for (double y : sample.outcomes()[0]) {
      if (!(y >= 0 && y <= most)) {
        throw new InputException(
            "The outcome '%s' holds %s, but %s.".formatted(outcome, text(y), rule));
      }
    }
  }

  static String text(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
