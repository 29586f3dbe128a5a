package org.pcal.features.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.pcal.api.Column;
import org.pcal.api.InputException;

/**
 * Reads cells that hold a list of numbers, as JSON, Python, NumPy and SQL write them: with commas
 * or spaces between the numbers, and any brackets around them.
 */
final class NumberLists {
  /** The longest list. The longest embeddings in common use have 4,096 numbers. */
  private static final int MOST_NUMBERS = 16_384;

  private static final Set<String> MISSING = Set.of("nan", "na", "null", "none");
  private static final int QUOTED_CHARACTERS = 30;

  private NumberLists() {}

  /** Returns a cell's numbers, with NaN for one that is missing. A blank cell has none. */
  static double[] read(String name, Column cells, int row) {
    String text = cells.text(row);
    double[] numbers = new double[Math.min(MOST_NUMBERS, text.length() / 2 + 1)];
    int count = 0;
    for (int from = 0, to = 0; from < text.length(); from = ++to) {
      while (to < text.length() && !separates(text.charAt(to))) {
        to++;
      }
      if (to == from) {
        continue;
      }
      if (count == MOST_NUMBERS) {
        throw fault(
            name,
            cells,
            row,
            "has more than the limit of " + MOST_NUMBERS + " numbers",
            "Shorten the lists.");
      }
      numbers[count++] = number(text.substring(from, to), name, cells, row);
    }
    return Arrays.copyOf(numbers, count == 1 && Double.isNaN(numbers[0]) ? 0 : count);
  }

  private static boolean separates(char c) {
    return c <= ' ' || ((c < '-' || c > '9') && ",;[](){}".indexOf(c) >= 0);
  }

  private static double number(String word, String name, Column cells, int row) {
    char last = word.charAt(word.length() - 1);
    try {
      // Java would also read 1f and 1d.
      double number = last <= '9' ? Double.parseDouble(word) : Double.NaN;
      if (Double.isFinite(number) || MISSING.contains(word.toLowerCase(Locale.ROOT))) {
        return number;
      }
    } catch (NumberFormatException e) {
      throw notANumber(word, name, cells, row);
    }
    throw notANumber(word, name, cells, row);
  }

  private static InputException notANumber(String word, String name, Column cells, int row) {
    return word.equals("...")
        ? fault(
            name,
            cells,
            row,
            "was cut short with '...'",
            "Save each array as a list, with NumPy's tolist().")
        : fault(
            name,
            cells,
            row,
            "holds '%s', which is no finite number"
                .formatted(word.substring(0, Math.min(word.length(), QUOTED_CHARACTERS))),
            "Correct that cell or leave it blank. For free text, write text(" + name + ").");
  }

  static InputException fault(String name, Column cells, int row, String problem, String remedy) {
    return new InputException(
        "Column '%s' must hold lists of numbers, but %s %s. %s"
            .formatted(
                name,
                cells.origin(row).map(place -> "the cell on " + place).orElse("a cell"),
                problem,
                remedy));
  }
}
