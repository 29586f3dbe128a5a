package org.pcal.io.internal.formats.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.table.Limits;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.Spellings;

/**
 * Takes the cells of a sheet or text file, and sends on the rows that are items: not a title, the
 * header, its units, a repeat of it or a total. Most rows pass through cell by cell; one whose
 * first cell raises a doubt is held and judged whole.
 */
final class Grid {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "total:", "grand total", "sum", "average");

  /** The longest of those, so that a longer cell need not be looked up. */
  private static final int LONGEST_TOTAL = 11;

  /** A header that fits no wanted name is doubted down to this line, to name the true cause. */
  private static final int DOUBTED_LINES = 10_000;

  /** How a file's rows may differ from its header. */
  enum Layout {
    /** Every row has every cell. */
    COMMAS,
    /** The same, with another separator. */
    SEPARATED,
    /** Rows may end early. */
    SHORT_ROWS,
    /** Rows may end early or run past the header. */
    WORKBOOK
  }

  private final TableSink sink;
  private final Object file;
  private final Schema schema;
  private final Layout layout;
  private final boolean skipsUnits;
  private final List<Row> firstRows = new ArrayList<>();
  private final EmptyRows emptyRows;
  private int firstFilled;
  private List<Cell> held = new ArrayList<>();

  /** The header's cells up to its last name; none until it is found. */
  private List<Cell> header = List.of();

  /** Null for a nameless column that has held nothing yet. */
  private TableSink.@Nullable Cells[] columns = new TableSink.Cells[0];

  private @Nullable String firstName;
  private boolean doubted;
  private int column;
  private boolean passing;
  private long items;
  private int totals;
  private @Nullable Row lastTotal;

  Grid(TableSink sink, TableSource source, Schema schema, Layout layout) {
    this.sink = sink;
    this.file = source.path();
    this.skipsUnits = source.choice(Settings.LEGACY_ROWS).isEmpty();
    this.schema = schema;
    this.layout = layout;
    this.emptyRows = new EmptyRows(sink, layout == Layout.WORKBOOK);
    sink.countIn(unit());
  }

  /** Returns the header's length, or 0 until it is found. */
  int width() {
    return header.size();
  }

  /** Words where a line is, such as "line 7 of data.csv". */
  String place(long line) {
    return unit() + " " + line + " of " + file;
  }

  /** Adds the next cell of the row that began on the given line. */
  void add(char[] buffer, int offset, int length, boolean quoted, long line) {
    if (column == 0) {
      passIfOrdinary(buffer, offset, length, line);
    }
    TableSink.Cells cells = passing && column < columns.length ? columns[column] : null;
    if (cells != null) {
      cells.text(buffer, offset, length);
      column++;
    } else {
      add(Cell.text(new String(buffer, offset, length), quoted), line);
    }
  }

  /** Adds the next cell of the row that began on the given line. */
  void add(Cell cell, long line) {
    if (passing) {
      send(column, cell, line);
    } else if (held.size() < Limits.COLUMNS) {
      held.add(cell);
    } else if (!cell.isEmpty()) {
      throw new InputException(
          "%s has more than %s columns, which is the limit. Keep those that the study uses."
              .formatted(file, Limits.spell(Limits.COLUMNS)));
    }
    column++;
  }

  /** Ends the row that began on the given line. */
  void endRow(long line) {
    if (passing) {
      requireWhole(column, line);
    } else {
      Row row = new Row(held, line);
      held = new ArrayList<>();
      if (!header.isEmpty()) {
        judge(row);
      } else if (row.filled() > 0 || firstFilled > 0) {
        firstRows.add(row);
        firstFilled += row.filled() > 0 ? 1 : 0;
        if (firstFilled == Limits.ROWS_TO_HEADER || firstRows.size() == DOUBTED_LINES) {
          start();
        }
      }
    }
    passing = false;
    column = 0;
  }

  /** Ends the sheet. */
  void end() {
    if (header.isEmpty() && firstFilled > 0) {
      start();
    }
    if (lastTotal != null && totals == 1 && items > 1) {
      throw new InputException(
          "The last row, %s, starts with %s and looks like a summary. Remove it, or move it up if it is an item."
              .formatted(place(lastTotal.line()), Words.quote(lastTotal.cells().get(0).text())));
    }
    emptyRows.end(this);
  }

  private String unit() {
    return layout == Layout.WORKBOOK ? "row" : "line";
  }

  private void passIfOrdinary(char[] buffer, int offset, int length, long line) {
    if (!doubted && isOrdinary(buffer, offset, length)) {
      startItem(line);
      passing = true;
    }
  }

  /** Returns whether a row's first cell shows at a glance that the row is an item. */
  private boolean isOrdinary(char[] buffer, int offset, int length) {
    if (firstName == null
        || length == 0
        || Spellings.isPadding(buffer[offset])
        || Spellings.isPadding(buffer[offset + length - 1])) {
      return false;
    }
    String name = firstName;
    int letter = buffer[offset] | ' ';
    if (length == name.length()
        && letter == (name.charAt(0) | ' ')
        && name.equalsIgnoreCase(new String(buffer, offset, length))) {
      return false;
    }
    // The letters are the first ones of the totals.
    return length > LONGEST_TOTAL
        || (letter != 't' && letter != 'g' && letter != 's' && letter != 'a')
        || buffer[offset + length - 1] <= '9'
        || !isTotal(new String(buffer, offset, length));
  }

  private static boolean isTotal(String text) {
    return TOTALS.contains(text.toLowerCase(Locale.ROOT));
  }

  private void judge(Row row) {
    if (row.filled() == 0) {
      emptyRows.add(row);
      return;
    }
    if (repeatsHeader(row)) {
      sink.leaveOut(row.line(), Omission.NO_ITEM, "the row repeats the header");
      return;
    }
    doubted &= row.line() < DOUBTED_LINES;
    if (doubted && row.matches(schema.names()) > (row.filled() > width() ? 0 : 1)) {
      throw new InputException(
          "The column names seem to be on %s, but must be among the first %s rows that are not empty, which is the limit. Remove what stands above them."
              .formatted(place(row.line()), Limits.ROWS_TO_HEADER));
    }
    startItem(row.line());
    if (isTotal(row.cells().get(0).text())) {
      totals++;
      lastTotal = row;
    }
    for (int c = 0; c < row.cells().size(); c++) {
      send(c, row.cells().get(c), row.line());
    }
    requireWhole(row.cells().size(), row.line());
  }

  /** A lone column's name may also be a value, so it is left for the column's type to judge. */
  private boolean repeatsHeader(Row row) {
    boolean same = width() > 1 && row.length() == width();
    for (int c = 0; same && c < width(); c++) {
      same = row.cells().get(c).text().equalsIgnoreCase(header.get(c).text());
    }
    return same;
  }

  private void startItem(long line) {
    emptyRows.flush();
    sink.startRow(line);
    items++;
    lastTotal = null;
  }

  private void send(int position, Cell cell, long line) {
    if (cell.isEmpty() && cell.kind() != Cell.Kind.UNREADABLE) {
      return;
    }
    if (position >= columns.length) {
      if (layout != Layout.WORKBOOK) {
        throw new InputException(
            "There are more cells on %s than the header's %s; the first extra one is %s. Put quotes around any cell that holds the separator, such as a number with a decimal comma."
                .formatted(place(line), width(), Words.quote(cell.text())));
      }
      columns = Arrays.copyOf(columns, position + 1);
    }
    if (columns[position] == null) {
      columns[position] = sink.column("unnamed_" + (position + 1));
    }
    cell.sendTo(columns[position]);
  }

  private void requireWhole(int cells, long line) {
    if (cells < width() && (layout == Layout.COMMAS || layout == Layout.SEPARATED)) {
      throw new InputException(
          "The header has %s cells, but %s has only %s. Complete that line, with a separator for each blank, or remove it."
              .formatted(width(), place(line), cells));
    }
  }

  private void start() {
    List<String> wanted = schema.names();
    List<Row> filled = firstRows.stream().filter(row -> row.filled() > 0).toList();
    Row found = Header.find(filled, wanted);
    int matches = found.matches(wanted);
    if (matches == 0
        && found.cells().stream()
            .allMatch(c -> c.isEmpty() || Spellings.number(c.text()) != null)) {
      throw new InputException(
          "The table starts with numbers, on %s. Put a row of column names above them."
              .formatted(place(found.line())));
    }
    if (found.line() > filled.get(0).line()) {
      sink.warn(
          "The column names are on %s; what stands above them was skipped."
              .formatted(place(found.line())));
    }
    List<Row> body = firstRows.stream().filter(row -> row.line() > found.line()).toList();
    header = new ArrayList<>(found.cells().subList(0, found.length()));
    if (layout != Layout.WORKBOOK && Header.omitsRowNames(found, body, layout == Layout.COMMAS)) {
      header.add(0, Cell.ABSENT);
      sink.warn(
          "Each row of %s has one cell more than the header. The first was taken for a row name, as R writes them."
              .formatted(file));
    }
    firstName = header.get(0).text();
    List<String> names = Header.names(header, wanted, file);
    columns = new TableSink.Cells[names.size()];
    for (int c = 0; c < columns.length; c++) {
      int at = c;
      if (!names.get(c).isEmpty()) {
        columns[c] = sink.column(names.get(c));
      } else if (body.stream().anyMatch(r -> at < r.length() && !r.cells().get(at).isEmpty())) {
        columns[c] = sink.column("unnamed_" + (c + 1));
      }
    }
    doubted = matches == 0 && !wanted.isEmpty() && firstFilled == Limits.ROWS_TO_HEADER;
    emptyRows.start(found, body, schema);
    boolean units = skipsUnits && Header.isFollowedByUnits(header, body, wanted);
    if (units) {
      sink.leaveOut(
          body.get(0).line(),
          Omission.NO_ITEM,
          "the row under the column names has no id and holds only units or dashes");
    }
    body.stream().skip(units ? 1 : 0).forEach(this::judge);
    firstRows.clear();
  }
}
