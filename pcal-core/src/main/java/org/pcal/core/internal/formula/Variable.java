package org.pcal.core.internal.formula;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;
import org.pcal.core.internal.text.Words;

/**
 * A column as a formula names it.
 *
 * @param column the column
 * @param function what is applied to it
 */
public record Variable(String column, Function function) implements Serializable {
  /** What a formula can apply to a column. */
  public enum Function {
    NONE,
    FACTOR,
    LOG,
    SQRT;

    /** Returns the function of some numbers, or themselves if it leaves numbers as they are. */
    public double[] of(double[] raw) {
      return switch (this) {
        case LOG -> Arrays.stream(raw).map(StrictMath::log).toArray();
        case SQRT -> Arrays.stream(raw).map(Math::sqrt).toArray();
        case NONE, FACTOR -> raw;
      };
    }

    /** Returns the numbers of which some values are the function. */
    public double[] inverse(double[] values) {
      return switch (this) {
        case LOG -> Arrays.stream(values).map(StrictMath::exp).toArray();
        case SQRT -> Arrays.stream(values).map(value -> value * value).toArray();
        case NONE, FACTOR -> values;
      };
    }
  }

  /** Returns the name from which coefficients' names are made. */
  public String name() {
    return transformed() ? function.name().toLowerCase(Locale.ROOT) + "(" + column + ")" : column;
  }

  /**
   * Returns whether the variable is a category.
   *
   * @throws InputException if it is neither that nor numbers that its function accepts
   */
  public boolean isCategory(Pool pool) {
    if (function == Function.FACTOR || (function == Function.NONE && pool.isCategory(column))) {
      return true;
    }
    Profile profile = pool.profile(column).requireNumbers();
    if ((function == Function.LOG && profile.least() <= 0)
        || (function == Function.SQRT && profile.least() < 0)) {
      throw new InputException(
          "%s is not defined where column '%s' is %s. Remove those rows or change the formula."
              .formatted(name(), column, Words.number(profile.least())));
    }
    return false;
  }

  /** Returns the values of a variable that is not a category, NaN for a blank. */
  public double[] numbers(Table block) {
    return function.of(Columns.get(block, column).numbers());
  }

  // A record's own equals and hashCode are linked on first use, which slows every command's start.
  @Override
  public boolean equals(Object other) {
    return other instanceof Variable that
        && column.equals(that.column)
        && function == that.function;
  }

  @Override
  public int hashCode() {
    return 31 * column.hashCode() + function.name().hashCode();
  }

  private boolean transformed() {
    return function == Function.LOG || function == Function.SQRT;
  }
}
