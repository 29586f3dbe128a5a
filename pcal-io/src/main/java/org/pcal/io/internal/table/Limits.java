package org.pcal.io.internal.table;

/** The sizes past which a file is refused. docs/files.md lists them. */
public final class Limits {
  public static final int COLUMNS = 10_000;
  public static final int CELL_CHARACTERS = 1_000_000;
  public static final int ROWS = 2_000_000_000;

  /** The header must be among this many first rows that are not empty. */
  public static final int ROWS_TO_HEADER = 50;

  private Limits() {}
}
