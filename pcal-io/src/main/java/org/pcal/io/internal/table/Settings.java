package org.pcal.io.internal.table;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Schema;

/** What a caller has said about a file. Whatever is null is detected. Change only a new copy. */
public final class Settings {
  /** Before a column's name, the key under which a study remembers to keep it as written. */
  public static final String TEXT_CHOICE = "text:";

  /** The key under which a source tells the built-in formats of {@link #legacyRows}. */
  public static final String LEGACY_ROWS = "legacyRows";

  /** The columns that the caller will use, by the names it knows them by. */
  public Schema schema = Schema.UNKNOWN;

  /** Whether to leave out the columns that a complete schema does not name. */
  public boolean usedOnly;

  /** Whether numbers outside the schema keep their text as written, for worklists to show. */
  public boolean keepsUnusedText;

  /**
   * Whether to find the rows of a study that was stored before tools' formats were read: only
   * generic formats count, no row is without a cell, and none is taken for units.
   */
  public boolean legacyRows;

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

  /** Returns a changed copy. */
  public Settings with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.schema = schema;
    copy.usedOnly = usedOnly;
    copy.keepsUnusedText = keepsUnusedText;
    copy.legacyRows = legacyRows;
    copy.format = format;
    copy.encoding = encoding;
    copy.separator = separator;
    copy.decimalMark = decimalMark;
    copy.sheet = sheet;
    copy.warnings = warnings;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }
}
