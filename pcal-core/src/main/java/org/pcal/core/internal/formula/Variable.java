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
    SQRT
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
    double[] raw = Columns.get(block, column).numbers();
    if (!transformed()) {
      return raw;
    }
    double[] values = new double[raw.length];
    Arrays.setAll(
        values, i -> function == Function.LOG ? StrictMath.log(raw[i]) : Math.sqrt(raw[i]));
    return values;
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
