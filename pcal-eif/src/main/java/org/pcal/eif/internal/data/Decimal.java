package org.pcal.eif.internal.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.pcal.api.Column;

/** Rounds amounts of money in decimal. */
public final class Decimal {
  /**
   * A limit is multiplied by this, so that a sum of prices such as 0.2 cannot break it by rounding
   * alone.
   */
  public static final double BUDGET_SLACK = 1 + 1e-12;

  /** The significant digits to which a sum of many prices can be trusted. */
  private static final int DIGITS = 11;

  private Decimal() {}

  /** Returns a sum of prices without the noise of binary fractions. */
  public static double rounded(double amount) {
    return rounded(amount, DIGITS, RoundingMode.HALF_EVEN);
  }

  /** Returns an amount to some significant digits. */
  public static double rounded(double amount, int digits, RoundingMode mode) {
    return new BigDecimal(amount).round(new MathContext(digits, mode)).doubleValue();
  }

  /** Returns an amount as a message shows it. */
  public static String text(double amount) {
    return Column.of(rounded(amount)).text(0);
  }
}
