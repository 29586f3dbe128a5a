package org.pcal.core.internal.table;

import java.io.Serializable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Words;

/**
 * What kinds of cells a column holds. Profiles of blocks merge in any order.
 *
 * @param column the column's name
 * @param blanks the number of blank cells
 * @param numbers the number of cells that are numbers
 * @param texts the number of other cells
 * @param example the first of those in alphabetical order, or the empty string
 * @param least the least number, if there is no text
 * @param greatest the greatest number, if there is no text
 */
public record Profile(
    String column,
    long blanks,
    long numbers,
    long texts,
    String example,
    double least,
    double greatest)
    implements Serializable {
  static Profile of(String name, Column cells) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    int blanks = 0;
    int texts = 0;
    String example = "";
    if (cells.isNumeric()) {
      for (double value : cells.numbers()) {
        blanks += Double.isNaN(value) ? 1 : 0;
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
      }
    } else {
      for (int row = 0; row < cells.size(); row++) {
        String text = cells.text(row);
        if (text.isEmpty()) {
          blanks++;
        } else if (!Columns.isNumber(text)) {
          texts++;
          example = first(example, text);
        }
      }
    }
    return new Profile(
        name, blanks, cells.size() - blanks - texts, texts, example, least, greatest);
  }

  Profile merge(Profile other) {
    return new Profile(
        column,
        blanks + other.blanks,
        numbers + other.numbers,
        texts + other.texts,
        first(example, other.example),
        Math.min(least, other.least),
        Math.max(greatest, other.greatest));
  }

  private static String first(String a, String b) {
    return b.isEmpty() || (!a.isEmpty() && a.compareTo(b) <= 0) ? a : b;
  }

  /** Checks that every cell is a finite number or blank. */
  public Profile requireNumbers() {
    if (texts > 0) {
      throw new InputException(strayText() + " Correct that or leave it blank.");
    }
    if (least == Double.NEGATIVE_INFINITY || greatest == Double.POSITIVE_INFINITY) {
      throw new InputException(
          "Column '%s' holds an infinite value. Correct it or leave it blank.".formatted(column));
    }
    return this;
  }

  /**
   * Checks that no cell is blank, in a column that serves as a "covariate", "weight" or the like.
   */
  public Profile requireFilled(String role) {
    if (blanks > 0) {
      throw new InputException(
          "The %s '%s' is blank in %s. Fill in those cells or remove the rows."
              .formatted(role, column, Words.count(blanks, "row")));
    }
    return this;
  }

  String strayText() {
    return "Column '%s' must hold numbers, but has text in %s, such as %s."
        .formatted(column, Words.count(texts, "row"), Words.quote(example));
  }
}
