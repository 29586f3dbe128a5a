package org.pcal.io.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Rounds numbers for people. What is not finite is shown as a dash or as infinity. */
final class Numbers {
  private Numbers() {}

  /** Rounds to so many decimals. */
  static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : value > 0 ? "Inf" : "-Inf";
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** Rounds to where a precision, such as a standard error, shows three digits. */
  static String within(double value, double precision) {
    if (!(precision > 1e-9 && precision < 1e12)) {
      return significant(value, 6);
    }
    return fixed(value, Math.max(0, 2 - (int) Math.floor(Math.log10(precision))));
  }

  /** Rounds to so many digits, without trailing zeros. */
  static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return fixed(value, 0);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
  }

  /** Shows a budget or a price. */
  static String amount(double value) {
    return significant(value, 10);
  }

  /** Shows a share as a whole percentage. */
  static String percent(double share) {
    return Double.isFinite(share) ? fixed(100 * share, 0) + "%" : "-";
  }

  /** Shows a confidence level, such as 97.5%. */
  static String level(double level) {
    return amount(100 * level) + "%";
  }

  static String pValue(double p) {
    return p < 0.0001 ? "<0.0001" : fixed(p, 4);
  }
}
