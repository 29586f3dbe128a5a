package org.pcal.io.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pcal.api.InputException;
import org.pcal.api.Table;

/** Takes the cells of a sheet or text file, in which the header is one row among the others. */
public final class Grid {
  private record Row(List<String> cells, long line) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final TableBuilder table;
  private final Settings settings;
  private final boolean ragged;
  private final List<Row> firstRows = new ArrayList<>();
  private List<String> current = new ArrayList<>();

  /** The header's length up to its last name, or 0 until it is found. */
  private int named;

  private int column;

  /** Takes whether rows may end early or run past the header, as they do in a workbook. */
  public Grid(TableBuilder table, Settings settings, boolean ragged) {
    this.table = table;
    this.settings = settings;
    this.ragged = ragged;
  }

  /** Returns how many of the wanted names stand in a row. */
  public static long matches(List<String> cells, Collection<String> wanted) {
    Set<String> keys =
        cells.stream()
            .map(cell -> Spellings.nameKey(Spellings.clean(cell)))
            .collect(Collectors.toSet());
    return wanted.stream().map(Spellings::nameKey).filter(keys::contains).count();
  }

  /** Adds the next cell of the row that began on the given line. */
  public void add(char[] buffer, int offset, int length, long line) {
    if (named > 0 && column < table.width()) {
      table.set(column++, buffer, offset, length, line);
      return;
    }
    String text = Spellings.clean(new String(buffer, offset, length));
    if (named == 0) {
      if (current.size() == Limits.COLUMNS) {
        throw table.tooManyColumns();
      }
      current.add(text);
    } else if (ragged) {
      table.set(table.addColumn(""), text, line);
      column++;
    } else if (!text.isEmpty()) {
      throw new InputException(
          "There are more cells on %s than the header's %s; the first extra one is %s. Put quotes around any cell that holds the separator, such as a number with a decimal comma."
              .formatted(table.place(line), named, Spellings.quote(text)));
    }
  }

  /** Adds the next cell of the row that began on the given line. */
  public void add(String text, long line) {
    add(text.toCharArray(), 0, text.length(), line);
  }

  /** Ends the row that began on the given line. */
  public void endRow(long line) {
    if (named > 0) {
      if (table.endRow(line) && column < named && !ragged) {
        throw new InputException(
            "The header has %s cells, but %s has only %s. Complete that line, with a separator for each blank, or remove it."
                .formatted(named, table.place(line), column));
      }
      column = 0;
      return;
    }
    Row row = new Row(current, line);
    current = new ArrayList<>();
    if (row.filled() > 0) {
      firstRows.add(row);
    }
    if (firstRows.size() == Limits.ROWS_TO_HEADER) {
      start();
    }
  }

  /** Returns the table; see {@link TableBuilder#build}. */
  public Table build(boolean semicolons) {
    if (named == 0 && !firstRows.isEmpty()) {
      start();
    }
    return table.build(semicolons);
  }

  private void start() {
    int at = findHeader();
    Row header = firstRows.get(at);
    if (header.cells.stream().allMatch(cell -> cell.isEmpty() || Spellings.number(cell) != null)
        && matches(header.cells, settings.roles().keySet()) == 0) {
      throw new InputException(
          "The table starts with numbers, on %s. Put a row of column names above them."
              .formatted(table.place(header.line)));
    }
    if (at > 0) {
      settings
          .warnings()
          .accept(
              "The column names are on "
                  + table.place(header.line)
                  + "; what stands above them was skipped.");
    }
    for (String name : header.cells) {
      if (ragged || !name.isEmpty() || table.width() < lastName(header)) {
        table.addColumn(name);
      }
    }
    named = lastName(header);
    for (Row row : firstRows.subList(at + 1, firstRows.size())) {
      row.cells.forEach(cell -> add(cell, row.line));
      endRow(row.line);
    }
  }

  private static int lastName(Row header) {
    int length = header.cells.size();
    while (header.cells.get(length - 1).isEmpty()) {
      length--;
    }
    return length;
  }

  /** Finds the first row with the most wanted names, or else the first that is about full. */
  private int findHeader() {
    int best = -1;
    long most = 0;
    for (int i = 0; i < firstRows.size() && most < settings.roles().size(); i++) {
      Row row = firstRows.get(i);
      long matches = matches(row.cells, settings.roles().keySet());
      if (matches > most) {
        best = i;
        most = matches;
      }
    }
    long widest = firstRows.stream().mapToLong(Row::filled).max().orElseThrow();
    int firstFull = 0;
    while (3 * firstRows.get(firstFull).filled() < 2 * widest) {
      firstFull++;
    }
    // One name below a full row is more likely a cell, as a preference for a column is.
    return best < 0 || (most == 1 && best > firstFull) ? firstFull : best;
  }
}
