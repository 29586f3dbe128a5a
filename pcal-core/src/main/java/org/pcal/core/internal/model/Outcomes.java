package org.pcal.core.internal.model;

import java.util.Locale;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/** Reads labels: numbers, and yes or no as 1 or 0. */
final class Outcomes {
  private Outcomes() {}

  /** Returns the one spelling in which a label is stored. */
  static String spelling(String text) {
    return Column.of(parse(text)).text(0);
  }

  /** Returns a column's labels, NaN for a blank. */
  static double[] numbers(Column cells) {
    try {
      return cells.numbers();
    } catch (InputException e) {
      if (cells.isNumeric()) {
        throw e;
      }
      return withWords(cells);
    }
  }

  private static double[] withWords(Column cells) {
    double[] numbers = new double[cells.size()];
    for (int row = 0; row < numbers.length; row++) {
      String text = cells.text(row).strip();
      numbers[row] = text.isEmpty() ? Double.NaN : parse(text);
    }
    return numbers;
  }

  /** Returns whether a label reads as a number. */
  static boolean isNumber(String text) {
    return !Double.isNaN(number(text));
  }

  private static double parse(String text) {
    double number = number(text);
    if (Double.isNaN(number)) {
      throw new InputException(
          ("An outcome must be a finite number, yes or no, but is %s. Correct it or leave it blank."
                  + " For classes, use --target shares or classifier(COLUMN).")
              .formatted(Words.quote(text)));
    }
    return number;
  }

  private static double number(String text) {
    double number = Columns.number(text);
    if (!Double.isNaN(number)) {
      return number;
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "yes", "y", "true" -> 1;
      case "no", "n", "false" -> 0;
      default -> Double.NaN;
    };
  }
}
