package org.pcal.core.internal.model;

import java.io.Serializable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/**
 * The range that the user has declared for an outcome.
 *
 * @param range the least and the greatest label that there can be
 * @param whole whether both ends were written as whole numbers, so that people may be offered the
 *     whole numbers between them. A label may still be a fraction, such as a mean of raters
 */
public record Scale(Interval range, boolean whole) implements Serializable {
  /** Reads {@code LOW,HIGH}. */
  static Scale parse(String text) {
    String[] ends = text.split(",", -1);
    double low = Columns.number(ends[0].strip());
    double high = ends.length == 2 ? Columns.number(ends[1].strip()) : Double.NaN;
    if (!(low < high)) {
      throw new InputException(
          "The setting scale must be two numbers, the lower first, such as 0,1 or 1,5, but is %s."
              .formatted(Words.quote(text)));
    }
    return new Scale(new Interval(low, high), text.matches("[-+\\d\\s,]+"));
  }

  /** Checks a label, which is NaN if blank. */
  void require(double label) {
    if (label < range.lower() || label > range.upper()) {
      throw new InputException(
          "The label %s is outside the scale from %s to %s. Correct it or, if it is right, give estimate or plan a wider --scale."
              .formatted(text(label), text(range.lower()), text(range.upper())));
    }
  }

  private static String text(double number) {
    return Column.of(number).text(0);
  }
}
