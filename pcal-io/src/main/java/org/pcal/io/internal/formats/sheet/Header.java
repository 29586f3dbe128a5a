package org.pcal.io.internal.formats.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.table.Spellings;

/** Finds the header among a sheet's first rows, and names the columns. */
final class Header {
  /** What stands for the unit of a number that has none. */
  private static final Set<String> NO_UNIT = Set.of("-", "--", "–", "—");

  private Header() {}

  /** Returns the first row with the most wanted names, or else the first that is about full. */
  static Row find(List<Row> rows, List<String> wanted) {
    int best = -1;
    int most = 0;
    int widest = 0;
    for (int i = 0; i < rows.size(); i++) {
      int matches = most < wanted.size() ? rows.get(i).matches(wanted) : 0;
      if (matches > most) {
        best = i;
        most = matches;
      }
      widest = Math.max(widest, rows.get(i).filled());
    }
    int firstFull = 0;
    while (3 * rows.get(firstFull).filled() < 2 * widest) {
      firstFull++;
    }
    if (widest == 1 && best > 0 && isBelowATitle(rows, best, wanted)) {
      return rows.get(best);
    }
    // One name below a full row is more likely a cell, such as an answer that names a column.
    return rows.get(best < 0 || (most == 1 && best > firstFull) ? firstFull : best);
  }

  /** Returns whether a lone column has only words above a name, and never that name again. */
  private static boolean isBelowATitle(List<Row> rows, int name, List<String> wanted) {
    return rows.subList(0, name).stream()
            .allMatch(row -> row.cells().get(row.length() - 1).text().contains(" "))
        && rows.stream().skip(name + 1L).allMatch(row -> row.matches(wanted) == 0);
  }

  /**
   * Returns whether each row starts with a name of its own that the header leaves out, as R writes
   * them.
   *
   * @param commas whether commas separate the cells. A decimal comma then also makes one too many,
   *     so the names must be in quotes
   */
  static boolean omitsRowNames(Row header, List<Row> body, boolean commas) {
    Set<String> names = new HashSet<>();
    boolean lastUsed = false;
    for (Row row : body) {
      if (row.filled() > 0) {
        Cell first = row.cells().get(0);
        if (row.cells().size() != header.cells().size() + 1
            || first.isEmpty()
            || !names.add(first.text())
            || (commas && first.kind() != Cell.Kind.QUOTED)) {
          return false;
        }
        lastUsed |= row.length() == row.cells().size();
      }
    }
    return lastUsed;
  }

  /**
   * Returns whether the first row below the header gives units: each of its cells is blank, or is a
   * text that heads numbers and never recurs. In a wanted column only a dash passes, since a word
   * there may be a mistyped answer.
   */
  static boolean isFollowedByUnits(List<Cell> header, List<Row> body, List<String> wanted) {
    if (body.isEmpty() || body.get(0).filled() == 0 || body.get(0).length() > header.size()) {
      return false;
    }
    Row first = body.get(0);
    for (int c = 0; c < first.length(); c++) {
      Cell cell = first.cells().get(c);
      boolean used = wanted.isEmpty() || header.get(c).isAmong(wanted);
      boolean unit = NO_UNIT.contains(cell.text()) || (!used && isWord(cell.text()));
      if (cell.kind() == Cell.Kind.UNREADABLE
          || !(cell.isEmpty() || (unit && headsNumbers(body, c)))) {
        return false;
      }
    }
    return true;
  }

  private static boolean headsNumbers(List<Row> body, int column) {
    List<String> below =
        body.stream()
            .skip(1)
            .filter(row -> column < row.length())
            .map(row -> row.cells().get(column).text())
            .toList();
    return !below.contains(body.get(0).cells().get(column).text())
        && below.stream().noneMatch(Header::isWord)
        && below.stream().anyMatch(text -> Spellings.number(text) != null);
  }

  private static boolean isWord(String text) {
    return !Spellings.isMissingNumber(text) && Spellings.number(text) == null;
  }

  /**
   * Returns distinct names, with the empty string for a column that has none.
   *
   * @throws InputException if a name that is wanted stands twice
   */
  static List<String> names(List<Cell> cells, List<String> wanted, Object file) {
    Set<String> taken = new HashSet<>();
    cells.forEach(cell -> taken.add(cell.text()));
    Map<String, Integer> positions = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (Cell cell : cells) {
      String name = cell.text();
      Integer earlier = name.isEmpty() ? null : positions.putIfAbsent(name, names.size() + 1);
      if (earlier != null) {
        if (wanted.isEmpty() || cell.isAmong(wanted)) {
          throw new InputException(
              "Columns %s and %s of %s are both named %s. Rename or remove one."
                  .formatted(earlier, names.size() + 1, file, Words.quote(name)));
        }
        name += "_" + (names.size() + 1);
        while (!taken.add(name)) {
          name += "_";
        }
      }
      names.add(name);
    }
    return names;
  }
}
