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
 * @param firstBlank where the first of them is, as in " on line 7 of data.csv", if that is known
 * @param numbers the number of cells that are numbers
 * @param texts the number of other cells
 * @param problem why the column cannot be read as numbers, or the empty string
 * @param least the least number, if there is no problem
 * @param greatest the greatest number, if there is no problem
 */
public record Profile(
    String column,
    long blanks,
    String firstBlank,
    long numbers,
    long texts,
    String problem,
    double least,
    double greatest)
    implements Serializable {
  static Profile of(String name, Column cells) {
    double[] values;
    try {
      values = cells.numbers();
    } catch (InputException e) {
      return ofText(name, cells, String.valueOf(e.getMessage()));
    }
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    int blanks = 0;
    for (double value : values) {
      blanks += Double.isNaN(value) ? 1 : 0;
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    return new Profile(
        name, blanks, firstBlank(cells, blanks), values.length - blanks, 0, "", least, greatest);
  }

  private static Profile ofText(String name, Column cells, String problem) {
    int blanks = 0;
    int numbers = 0;
    for (int row = 0; row < cells.size(); row++) {
      String text = cells.text(row);
      blanks += text.isEmpty() ? 1 : 0;
      numbers += Columns.isNumber(text) ? 1 : 0;
    }
    return new Profile(
        name,
        blanks,
        firstBlank(cells, blanks),
        numbers,
        cells.size() - blanks - numbers,
        problem,
        0,
        0);
  }

  private static String firstBlank(Column cells, int blanks) {
    for (int row = 0; blanks > 0 && row < cells.size(); row++) {
      if (cells.isBlank(row)) {
        return Columns.origin(cells, row);
      }
    }
    return "";
  }

  Profile merge(Profile other) {
    return new Profile(
        column,
        blanks + other.blanks,
        blanks > 0 ? firstBlank : other.firstBlank,
        numbers + other.numbers,
        texts + other.texts,
        problem.isEmpty() ? other.problem : problem,
        Math.min(least, other.least),
        Math.max(greatest, other.greatest));
  }

  /** Checks that every cell is a finite number or blank. */
  public Profile requireNumbers() {
    if (!problem.isEmpty()) {
      throw new InputException(strayText());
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
          "The %s '%s' is blank in %s%s. Fill in those cells or remove the rows."
              .formatted(
                  role,
                  column,
                  Words.count(blanks, "row"),
                  firstBlank.isEmpty() ? "" : ", first" + firstBlank));
    }
    return this;
  }

  String strayText() {
    String remedy =
        texts > 1
            ? "Correct the %s cells with text or leave them blank.".formatted(texts)
            : "Correct that cell or leave it blank.";
    return "Column '%s' must hold numbers, but %s. %s".formatted(column, problem, remedy);
  }
}
