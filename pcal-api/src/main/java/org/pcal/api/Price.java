package org.pcal.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one answer costs: the same for every row, or as a column says. */
public final class Price implements Serializable {
  private final double amount;
  private final @Nullable String column;

  private Price(double amount, @Nullable String column) {
    this.amount = amount;
    this.column = column;
  }

  /** Returns the same positive price for every row. */
  public static Price of(double amount) {
    if (!(amount > 0 && Double.isFinite(amount))) {
      throw new InputException(
          "A cost must be a positive number, but is " + Decimals.format(amount) + ".");
    }
    return new Price(amount, null);
  }

  /** Reads a positive number, or else the name of a column of them. */
  public static Price parse(String text) {
    return Decimals.parse(text).map(Price::of).orElseGet(() -> new Price(Double.NaN, text));
  }

  /** Returns the column that holds the prices, if they differ by row. */
  public Optional<String> column() {
    return Optional.ofNullable(column);
  }

  /**
   * Returns each row's price.
   *
   * @throws InputException if the column is missing, or has a blank or a price that is not positive
   */
  public double[] amounts(Table rows) {
    if (column == null) {
      double[] amounts = new double[rows.size()];
      Arrays.fill(amounts, amount);
      return amounts;
    }
    double[] amounts = rows.numbers(column);
    for (int i = 0; i < amounts.length; i++) {
      if (!(amounts[i] > 0 && Double.isFinite(amounts[i]))) {
        throw new InputException(
            "Every cost in column '%s' must be a positive number, but one is '%s'."
                .formatted(column, rows.column(column).text(i)));
      }
    }
    return amounts;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Price price && toString().equals(price.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    return column == null ? Decimals.format(amount) : column;
  }
}
