package org.pcal.io.internal.table;

import java.util.Locale;
import org.pcal.api.InputException;

/** The sizes past which a file is refused. docs/files.md lists them. */
public final class Limits {
  public static final int COLUMNS = 10_000;
  public static final int ROWS = 2_000_000_000;

  /** For a column that is used. No id, number or category is near it. */
  public static final int CELL_CHARACTERS = 1_000_000;

  /** For any one value, which a parser must hold whole even if nothing uses it. */
  public static final int VALUE_CHARACTERS = 16_000_000;

  /** The header must be among this many first rows that are not empty. */
  public static final int ROWS_TO_HEADER = 50;

  /** Levels of brackets in JSON. Reading them takes a small part of a thread's default stack. */
  public static final int DEPTH = 500;

  /** Real tables shrink up to about 50 times; an archive made to fill memory, about 1,000 times. */
  public static final int EXPANSION = 200;

  /** Up to this size, content may have shrunk by any factor. */
  public static final long FREE_BYTES = 64L << 20;

  private Limits() {}

  /** Writes a limit with its thousands marked. */
  public static String spell(long limit) {
    return String.format(Locale.ROOT, "%,d", limit);
  }

  /** Checks how far something compressed has expanded. */
  public static void checkExpansion(Object what, long compressed, long expanded, long free) {
    if (expanded > free && expanded / EXPANSION > compressed) {
      throw new InputException(
          "%s expands to more than %s MB and %s times its size, which is the limit. If you trust it, save it uncompressed."
              .formatted(what, spell(free >> 20), EXPANSION));
    }
  }
}
