package org.pcal.io.internal.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Reading;
import org.pcal.api.Schema;
import org.pcal.api.TableSource;

/** What a caller has said about a file. Whatever is null is detected. Change only a new copy. */
public final class Settings {
  /** Before a column's name, the key under which a study remembers to keep it as written. */
  public static final String TEXT_CHOICE = "text:";

  /** The key under which a source tells the built-in formats of {@link #legacyRows}. */
  public static final String LEGACY_ROWS = "legacyRows";

  /** The key under which a source tells the built-in formats of {@link #uncounted}. */
  public static final String UNCOUNTED = "uncounted";

  /** The columns that the caller will use, by the names it knows them by. */
  public Schema schema = Schema.UNKNOWN;

  /** Whether to leave out the columns that a complete schema does not name. */
  public boolean usedOnly;

  /** Under {@link #usedOnly}, how many unused columns are kept too, if their cells are short. */
  public int otherColumns;

  /** Whether numbers outside the schema keep their text as written, for worklists to show. */
  public boolean keepsUnusedText;

  /**
   * Whether to find the rows of a study that was stored before tools' formats were read: only
   * generic formats count, no row is without a cell, and none is taken for units.
   */
  public boolean legacyRows;

  /**
   * Whether to find the rows of a study that was stored before records were accounted for. It must
   * get the rows and ids that it was planned on, even where a file would now give others or be
   * refused.
   */
  public boolean uncounted;

  /**
   * Whether the rows are to be estimated from, so that repeated items, or an outcome that failed in
   * every row, are refused. Otherwise they get a warning.
   */
  public boolean strict;

  /**
   * The memory for unused columns: a sixth of the heap, as growing takes three times their size.
   */
  public long bytesForUnused = Runtime.getRuntime().maxMemory() / 6;

  /** The unused columns that go to disk, and are not left out, if that memory runs short. */
  public List<String> shown = List.of();

  /** The classes that the model lists. A spelling of NA among them is no blank. */
  public List<String> classes = List.of();

  /** The format's name and options. */
  public @Nullable String format;

  /** The character set of a text file with no byte-order mark. */
  public @Nullable Charset encoding;

  /** What stands between the cells of a text file. */
  public @Nullable Character separator;

  /** A point or a comma. */
  public @Nullable Character decimalMark;

  /** The name of a workbook's sheet. */
  public @Nullable String sheet;

  /** Takes each repair that was made. */
  public Consumer<String> warnings = warning -> {};

  /** Takes what is worth knowing but no reason for doubt. */
  public Consumer<String> notes = note -> {};

  /** Takes the counts of records that did not become one complete row each. */
  public Consumer<Reading> readings = reading -> {};

  /** Returns whether a built-in format is to find {@link #uncounted} rows in a source. */
  public static boolean isUncounted(TableSource source) {
    return source.choice(UNCOUNTED).isPresent();
  }

  /** Returns a changed copy. */
  public Settings with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.schema = schema;
    copy.usedOnly = usedOnly;
    copy.otherColumns = otherColumns;
    copy.keepsUnusedText = keepsUnusedText;
    copy.legacyRows = legacyRows;
    copy.uncounted = uncounted;
    copy.strict = strict;
    copy.bytesForUnused = bytesForUnused;
    copy.shown = shown;
    copy.classes = classes;
    copy.format = format;
    copy.encoding = encoding;
    copy.separator = separator;
    copy.decimalMark = decimalMark;
    copy.sheet = sheet;
    copy.warnings = warnings;
    copy.notes = notes;
    copy.readings = readings;
    change.accept(copy);
    return copy;
  }
}
