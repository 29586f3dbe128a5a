package org.pcal.io.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Rounds numbers for people. What is not finite is shown as a dash or as infinity. */
final class Numbers {
  /** Past so many decimals, an exponent is easier to read. */
  static final int MOST_DECIMALS = 11;

  /** The most decimals that a row may be given beyond its own, to match the other rows. */
  private static final int MOST_PADDING = 4;

  private Numbers() {}

  /** Rounds to so many decimals. */
  static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : value > 0 ? "Inf" : "-Inf";
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** Rounds to where a precision, such as a standard error, shows so many digits. */
  static String within(double value, double precision, int digits) {
    return isPrecision(precision)
        ? fixed(value, decimals(precision, digits))
        : significant(value, 6);
  }

  /**
   * Returns a style that gives all rows the same decimals: those at which the finest precision
   * shows so many digits. Rows on very different scales each keep their own.
   */
  static <T> Listing.Style<T> alike(List<T> rows, ToDoubleFunction<T> precision, int digits) {
    IntSummaryStatistics needed =
        rows.stream()
            .mapToDouble(precision)
            .filter(Numbers::isPrecision)
            .mapToInt(each -> decimals(each, digits))
            .summaryStatistics();
    if (needed.getCount() == 0 || needed.getMax() - needed.getMin() > MOST_PADDING) {
      return (row, value) -> within(value, precision.applyAsDouble(row), digits);
    }
    int decimals = needed.getMax();
    // A row that is too small for those decimals must not read as zero.
    return (row, value) ->
        value != 0 && precision.applyAsDouble(row) > 0 && !isPrecision(precision.applyAsDouble(row))
            ? significant(value, 6)
            : fixed(value, decimals);
  }

  /** Shows the ends of an interval, rounded as {@link #within} does. */
  static String range(double lower, double upper, double precision, int digits) {
    return within(lower, precision, digits) + " to " + within(upper, precision, digits);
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
    return percent(share, 0);
  }

  static String percent(double share, int decimals) {
    return Double.isFinite(share) ? fixed(100 * share, decimals) + "%" : "-";
  }

  /** Shows a confidence level, such as 97.5%. */
  static String level(double level) {
    return amount(100 * level) + "%";
  }

  static String pValue(double p) {
    return p < 0.0001 ? "<0.0001" : fixed(p, 4);
  }

  private static boolean isPrecision(double precision) {
    return precision > 1e-9 && precision < 1e12;
  }

  private static int decimals(double precision, int digits) {
    return Math.max(0, digits - 1 - (int) Math.floor(Math.log10(precision)));
  }
}
