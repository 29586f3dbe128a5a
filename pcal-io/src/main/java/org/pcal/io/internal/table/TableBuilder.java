package org.pcal.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Table;

/** Takes a file's cells row by row and makes a clean table of them. Every format ends here. */
public final class TableBuilder {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "total:", "grand total", "sum", "average");

  private final String file;
  private final String unit;
  private final Settings settings;
  private final List<String> names = new ArrayList<>();
  private ColumnBuilder[] columns = new ColumnBuilder[0];
  private int rows;
  private boolean rowHasCells;

  /** Pairs of a row and its line, for each row that does not follow on the line before. */
  private long[] jumps = new long[2];

  private int jumpCount;
  private long nextLine = -1;

  /** Takes the file's name and what it counts in, such as "line", both for messages. */
  public TableBuilder(String file, String unit, Settings settings) {
    this.file = file;
    this.unit = unit;
    this.settings = settings;
  }

  /** Adds a column, blank in the rows so far, and returns its position. The name may be empty. */
  public int addColumn(String name) {
    if (names.size() == Limits.COLUMNS) {
      throw tooManyColumns();
    }
    if (names.size() == columns.length) {
      columns = Arrays.copyOf(columns, 2 * columns.length + 8);
    }
    columns[names.size()] = new ColumnBuilder();
    names.add(Spellings.clean(name));
    return names.size() - 1;
  }

  /** Returns the number of columns so far. */
  public int width() {
    return names.size();
  }

  /** Sets a cell of the current row, which began on the given line. */
  public void set(int column, char[] buffer, int offset, int length, long line) {
    if (length > Limits.CELL_CHARACTERS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "A cell on %s has more than %,d characters, which is the limit. Shorten it, or close the quote that opens it.",
              place(line),
              Limits.CELL_CHARACTERS));
    }
    int from = offset;
    int to = offset + length;
    while (from < to && Spellings.isPadding(buffer[from])) {
      from++;
    }
    while (from < to && Spellings.isPadding(buffer[to - 1])) {
      to--;
    }
    if (from < to) {
      columns[column].set(rows, buffer, from, to);
      rowHasCells = true;
    }
  }

  /** Sets a cell of the current row, which began on the given line. */
  public void set(int column, String text, long line) {
    set(column, text.toCharArray(), 0, text.length(), line);
  }

  /** Sets a cell of the current row to a number that the file holds as one. NaN is a blank. */
  public void set(int column, double number, long line) {
    if (Double.isFinite(number)) {
      columns[column].set(rows, number);
      rowHasCells = true;
    } else if (!Double.isNaN(number)) {
      set(column, Double.toString(number), line);
    }
  }

  /** Ends the current row, and returns whether it was kept. An empty one is not. */
  public boolean endRow(long line) {
    if (!rowHasCells) {
      return false;
    }
    if (rows == Limits.ROWS) {
      throw new InputException(file + " has more rows than one machine takes. Use pcal-spark.");
    }
    if (line != nextLine) {
      if (jumpCount == jumps.length) {
        jumps = Arrays.copyOf(jumps, 2 * jumpCount);
      }
      jumps[jumpCount++] = rows;
      jumps[jumpCount++] = line;
    }
    nextLine = line + 1;
    rows++;
    rowHasCells = false;
    return true;
  }

  /** Words where a line is, such as "line 7 of data.csv". */
  public String place(long line) {
    return unit + " " + line + " of " + file;
  }

  /**
   * Returns the table.
   *
   * @param semicolons whether semicolons separated the cells, which hints at decimal commas
   */
  public Table build(boolean semicolons) {
    if (rows == 0) {
      throw new InputException(
          file
              + (names.isEmpty() ? " is empty." : " has column names but no rows.")
              + " Check that it was saved or exported in full.");
    }
    List<String> resolved = resolveNames();
    List<Cells> cells = IntStream.range(0, width()).mapToObj(c -> columns[c].build(rows)).toList();
    refuseTotals(cells.get(0));
    Marks marks = new Marks();
    for (Cells column : cells) {
      if (2L * column.plainNumbers() > rows) {
        marks.include(column.marks());
      }
    }
    Interpreter interpreter = new Interpreter(settings, marks, semicolons, this::placeOfRow);
    Table table = Table.empty();
    for (int c = 0; c < width(); c++) {
      if (!names.get(c).isEmpty() || !columns[c].isEmpty()) {
        table = table.with(resolved.get(c), interpreter.interpret(resolved.get(c), cells.get(c)));
      }
    }
    return table;
  }

  InputException tooManyColumns() {
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s has more than %,d columns, which is the limit. Keep those that the study uses.",
            file,
            Limits.COLUMNS));
  }

  /** Names nameless columns, and gives the caller's spelling to those that it asked for. */
  private List<String> resolveNames() {
    List<String> resolved = new ArrayList<>();
    Map<String, Integer> positions = new HashMap<>();
    for (String name : names) {
      resolved.add(name.isEmpty() ? "unnamed_" + (resolved.size() + 1) : name);
      Integer earlier = positions.put(resolved.get(resolved.size() - 1), resolved.size());
      if (earlier != null) {
        throw new InputException(
            "Columns %s and %s of %s are both named %s. Rename or remove one."
                .formatted(earlier, resolved.size(), file, Spellings.quote(name)));
      }
    }
    for (String wanted : settings.roles().keySet()) {
      if (positions.containsKey(wanted)) {
        continue;
      }
      String key = Spellings.nameKey(wanted);
      List<String> alike =
          resolved.stream()
              .filter(name -> !settings.roles().containsKey(name))
              .filter(name -> Spellings.nameKey(name).equals(key))
              .toList();
      if (alike.size() > 1) {
        throw new InputException(
            "'%s' may mean any of the columns %s of %s. Spell it as one of them."
                .formatted(wanted, String.join(", ", alike), file));
      }
      alike.forEach(name -> resolved.set(resolved.indexOf(name), wanted));
    }
    return resolved;
  }

  private void refuseTotals(Cells first) {
    String last = first.text(rows - 1);
    if (rows > 1
        && TOTALS.contains(last.toLowerCase(Locale.ROOT))
        && first.firstText(last::equals) == rows - 1) {
      throw new InputException(
          "The last row, %s, starts with %s and looks like a summary. Remove it, or move it up if it is an item."
              .formatted(placeOfRow(rows - 1), Spellings.quote(last)));
    }
  }

  private String placeOfRow(int row) {
    int at = jumpCount - 2;
    while (jumps[at] > row) {
      at -= 2;
    }
    return place(jumps[at + 1] + row - jumps[at]);
  }
}
