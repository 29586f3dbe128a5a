package org.pcal.io.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.api.TableSink;
import org.pcal.core.internal.text.Words;

/** Takes a file's cells row by row and makes a clean table of them. Every format ends here. */
public final class TableBuilder implements TableSink {
  /** Unused columns are weighed again after about this many characters or cells. */
  private static final int WEIGHING_STEP = 1 << 20;

  /** A longer cell is free text, and no category. */
  private static final int SHORT_CELL = 200;

  private final String file;
  private final Settings settings;
  private final Set<String> usedKeys = new HashSet<>();
  private final Map<String, Slot> slots = new LinkedHashMap<>();
  private final List<String> shed = new ArrayList<>();
  private final Slot overflow = new Slot("", false, false);
  private final Places places;
  private final Account account;
  private final Summaries summaries;
  private final Map<String, Map<String, Double>> codes = new HashMap<>();
  private @Nullable String itemColumn;
  private int unusedColumns;
  private boolean overflowed;
  private boolean decimalCommas;

  /** Whether a column needs a value in every row, so that a row with no cell is no item. */
  private boolean dropsEmptyRows;

  private int filledRow = -1;
  private int row = -1;
  private long unweighed;

  /** Takes the file's name, for messages. */
  public TableBuilder(String file, Settings settings) {
    this.file = file;
    this.settings = settings;
    this.places = new Places(file);
    this.account = new Account(file, settings, places);
    this.summaries = new Summaries(file, settings, places);
    this.dropsEmptyRows = settings.legacyRows;
    settings.schema.names().forEach(name -> usedKeys.add(Spellings.nameKey(name)));
  }

  @Override
  public TableSink.Cells column(String name) {
    Slot slot = slots.get(name);
    if (slot != null) {
      return slot;
    }
    String clean = Spellings.clean(name);
    if (!clean.equals(name)) {
      return column(clean);
    }
    boolean used =
        usedKeys.contains(Spellings.nameKey(name))
            || name.equals(itemColumn)
            || (slots.size() < Limits.COLUMNS && settings.schema.type(name).isPresent());
    if (!used && slots.size() >= Limits.COLUMNS) {
      overflowed = true;
      return overflow;
    }
    slot = new Slot(name, used, used || !skipsUnused() || unusedColumns++ < settings.otherColumns);
    slots.put(name, slot);
    for (Schema.Field field : used ? settings.schema.fields() : List.<Schema.Field>of()) {
      dropsEmptyRows |=
          field.role().required()
              && field.level() == 0
              && Spellings.nameKey(field.name()).equals(Spellings.nameKey(name));
    }
    return slot;
  }

  @Override
  public void startRow(long position) {
    if (row + 1 == Limits.ROWS) {
      throw new InputException(file + " has more rows than one machine takes. Use pcal-spark.");
    }
    dropIfEmpty();
    places.add(++row, position);
    unweighed += slots.size();
    if (unweighed > WEIGHING_STEP) {
      unweighed = 0;
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Reading " + file + " was interrupted.");
      }
      shedUnused();
    }
  }

  @Override
  public void leaveOut(long position, Omission kind, String cause) {
    account.leaveOut(position, kind, cause);
  }

  @Override
  public void failed(String cause, String... columns) {
    if (row < 0) {
      throw new IllegalStateException("A failure was reported before startRow.");
    }
    filledRow = row;
    account.failed(row, cause, columns);
  }

  @Override
  public void identifyBy(String column) {
    itemColumn = column;
  }

  @Override
  public void recode(String column, Map<String, Double> numbers) {
    codes.put(column, numbers);
  }

  @Override
  public void statedMean(String column, double mean, String difference) {
    summaries.statedMean(column, mean, difference);
  }

  @Override
  public void countIn(String unit) {
    places.countIn(unit);
  }

  @Override
  public void warn(String sentence) {
    settings.warnings.accept(sentence);
  }

  @Override
  public void suspectDecimalCommas() {
    decimalCommas = true;
  }

  /** Returns the table. */
  public FileTable build() {
    dropIfEmpty();
    account.tellOmissions(row + 1);
    if (row < 0) {
      throw new InputException(
          file
              + (slots.isEmpty() ? " is empty." : " has column names but no rows.")
              + " Check that it was saved or exported in full.");
    }
    warnOfLostColumns();
    Map<String, Slot> named = resolveNames();
    Map<String, Written> kept = new LinkedHashMap<>();
    named.forEach(
        (name, slot) -> {
          if (slot.problem != null && settings.schema.type(name).isPresent()) {
            throw new InputException("In column '" + name + "', " + slot.problem + ".");
          }
          if (slot.builder != null && slot.disk == null) {
            kept.put(name, recoded(name, slot.builder.build(row + 1), codes.get(slot.name)));
          }
        });
    Interpreter interpreter = new Interpreter(settings, kept, decimalCommas, places);
    boolean namesWanted = skipsUnused() && lacksAColumn(kept.keySet());
    Column blanks = Interpreter.blanks(namesWanted ? row + 1 : 0);
    Map<String, Column> columns = new LinkedHashMap<>();
    for (Map.Entry<String, Slot> column : named.entrySet()) {
      String name = column.getKey();
      if (kept.containsKey(name)) {
        columns.put(name, interpreter.interpret(name));
      } else if (column.getValue().disk != null) {
        columns.put(name, column.getValue().moveToDisk(row + 1).column());
      } else if (namesWanted) {
        columns.put(name, blanks);
      }
    }
    Table table = Table.of(columns);
    account.tellFailures(table);
    summaries.check(table);
    return new FileTable(
        table,
        kept.keySet().stream().filter(name -> named.get(name) == slots.get(itemColumn)).findAny());
  }

  /** Gives a column's words their numbers if all have one, unless it is to stay as written. */
  private Written recoded(String name, Written cells, @Nullable Map<String, Double> numbers) {
    if (numbers == null) {
      return cells;
    }
    boolean asWritten = settings.schema.type(name).equals(Optional.of(Schema.Type.TEXT));
    boolean applies = settings.uncounted || (!asWritten && cells.hasOnly(numbers.keySet()));
    return applies ? cells.recode(numbers) : cells;
  }

  private void dropIfEmpty() {
    if (filledRow < row && dropsEmptyRows) {
      leaveOut(places.position(row), Omission.NO_ITEM, "the record has no value to use");
      row--;
    }
    filledRow = row;
  }

  private boolean skipsUnused() {
    return settings.usedOnly && settings.schema.complete();
  }

  /** A column that is missing may be misspelt, and the error should then list all the file's. */
  private boolean lacksAColumn(Set<String> found) {
    return found.isEmpty()
        || settings.schema.fields().stream()
            .filter(field -> field.role() != Schema.Role.ID || !field.name().equals("id"))
            .filter(field -> field.role() != Schema.Role.ANSWER && !field.name().contains(","))
            .anyMatch(
                field -> !found.contains(field.name()) && found.stream().noneMatch(field::matches));
  }

  /** Sheds the largest unused columns until the rest fit, if the caller has said what is used. */
  private void shedUnused() {
    if (usedKeys.isEmpty()) {
      return;
    }
    List<Slot> unused = new ArrayList<>();
    long excess = -settings.bytesForUnused;
    for (Slot slot : slots.values()) {
      if (!slot.used && slot.needed()) {
        unused.add(slot);
        excess += slot.bytes();
      }
    }
    if (excess > 0) {
      unused.sort(Comparator.comparingLong(slot -> -slot.bytes()));
      for (int i = 0; excess > 0; i++) {
        excess -= unused.get(i).bytes();
        unused.get(i).shed();
      }
    }
  }

  private void warnOfLostColumns() {
    if (!shed.isEmpty() && !skipsUnused()) {
      warn(
          "To fit %s in memory, these unused columns were left out, of worklists too: %s. To keep them, name them in --show or give Java a larger heap, as in JAVA_OPTS=-Xmx8g."
              .formatted(file, Words.list(shed)));
    }
    if (overflowed
        && (!skipsUnused()
            || settings.schema.names(Schema.Role.FEATURE).stream()
                .anyMatch(name -> name.contains("*")))) {
      warn(
          "%s has more than %s columns, which is the limit. Unused ones beyond it were left out."
              .formatted(file, Limits.spell(Limits.COLUMNS)));
    }
  }

  /** Gives the caller's spelling to the columns that it asked for. */
  private Map<String, Slot> resolveNames() {
    List<String> wanted = settings.schema.names();
    Map<String, String> renamed = new LinkedHashMap<>();
    for (String name : wanted) {
      if (slots.containsKey(name)) {
        continue;
      }
      String key = Spellings.nameKey(name);
      List<String> alike =
          slots.values().stream()
              .filter(slot -> slot.used && !wanted.contains(slot.name))
              .map(slot -> slot.name)
              .filter(own -> Spellings.nameKey(own).equals(key))
              .toList();
      if (alike.size() > 1) {
        throw new InputException(
            "'%s' may mean any of the columns %s of %s. Spell it as one of them."
                .formatted(name, Words.list(alike), file));
      }
      alike.forEach(own -> renamed.putIfAbsent(own, name));
    }
    Map<String, Slot> named = new LinkedHashMap<>();
    slots.forEach((own, slot) -> named.put(renamed.getOrDefault(own, own), slot));
    return named;
  }

  /** One column while it is being read. */
  private final class Slot implements TableSink.Cells {
    final String name;
    final boolean used;
    @Nullable ColumnBuilder builder;

    /** What is wrong with the first cell that could not be read. */
    @Nullable String problem;

    /**
     * The earlier cells of a column that is shown but too large. The builder has the later ones.
     */
    DiskColumn.@Nullable Store disk;

    private int lastRow = -1;

    Slot(String name, boolean used, boolean kept) {
      this.name = name;
      this.used = used;
      this.builder = kept ? new ColumnBuilder() : null;
    }

    long bytes() {
      return builder == null ? 0 : builder.bytes();
    }

    /** Frees the column's memory, before the current row has a cell. */
    void shed() {
      if (settings.shown.stream().anyMatch(name::equalsIgnoreCase)) {
        moveToDisk(row);
      } else {
        builder = null;
        shed.add(name);
      }
    }

    DiskColumn.Store moveToDisk(int rows) {
      DiskColumn.Store store = disk == null ? new DiskColumn.Store() : disk;
      store.append(Objects.requireNonNull(builder).build(rows - store.size()));
      disk = store;
      builder = new ColumnBuilder();
      return store;
    }

    /** Returns the current row's place in the builder. */
    private int at() {
      return disk == null ? row : row - disk.size();
    }

    @Override
    public boolean needed() {
      return builder != null;
    }

    @Override
    public void text(String text) {
      if (builder != null) {
        text(text.toCharArray(), 0, text.length());
      }
    }

    @Override
    public void text(char[] buffer, int offset, int length) {
      if (builder == null) {
        return;
      }
      int from = offset;
      int to = offset + length;
      while (from < to && Spellings.isPadding(buffer[from])) {
        from++;
      }
      while (from < to && Spellings.isPadding(buffer[to - 1])) {
        to--;
      }
      if (used && length > Limits.CELL_CHARACTERS) {
        noteTooLong(new String(buffer, offset, length));
      } else if (length > SHORT_CELL && isExtra()) {
        builder = null;
      } else if (from < to && claim()) {
        builder.set(at(), buffer, from, to);
        if (!used) {
          unweighed += length;
        }
      }
    }

    @Override
    public void number(double number) {
      if (Double.isInfinite(number)) {
        text(Double.toString(number));
      } else if (builder != null && !Double.isNaN(number) && claim()) {
        builder.set(at(), number);
      }
    }

    @Override
    public void number(String digits) {
      if (builder != null && !digits.isEmpty() && claim()) {
        builder.setTyped(at(), digits.toCharArray());
      }
    }

    @Override
    public void unreadable(String shown, String why) {
      note(shown, why);
      text(shown.isBlank() ? "(unreadable)" : shown);
    }

    /** Returns whether the current row's cell is still free, and takes it. */
    private boolean claim() {
      if (lastRow == row) {
        noteTwice();
        return false;
      }
      lastRow = row;
      filledRow = isExtra() ? filledRow : row;
      return true;
    }

    /** Returns whether it is kept only while that is cheap, and is given up without a word. */
    boolean isExtra() {
      return !used && skipsUnused();
    }

    private void noteTooLong(String cell) {
      note(
          cell,
          "it has more than %s characters, which is the limit. Shorten it, or close the quote that opens it"
              .formatted(Limits.spell(Limits.CELL_CHARACTERS)));
    }

    private void noteTwice() {
      if (row < 0) {
        throw new IllegalStateException("A cell was set before startRow.");
      }
      note("", "it is given twice. Keep one of the values");
    }

    private void note(String shown, String why) {
      if (problem == null && used) {
        String cell = shown.isEmpty() ? "the cell" : Words.quote(shown);
        problem = "%s on %s cannot be read: %s".formatted(cell, places.of(row), why);
      }
    }
  }
}
