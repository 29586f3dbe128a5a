package org.pcal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.io.internal.store.Disk;
import org.pcal.io.internal.store.Failures;
import org.pcal.io.internal.text.Csv;

/** Writes tables, worklists among them, as CSV that is safe to open in a spreadsheet. */
public final class TableWriter {
  private TableWriter() {}

  /**
   * Writes or replaces a file, in full or not at all. A cell that a spreadsheet would take for a
   * formula gets an apostrophe before it, which {@link TableReader#readAnswers} takes off again.
   *
   * @throws InputException if the file cannot be written
   */
  public static void write(Table table, Path file) {
    try {
      new Disk().replace(file, out -> Csv.writeMarked(table, out));
    } catch (IOException e) {
      throw Failures.cannotWrite(file, e);
    }
  }

  /**
   * Writes a table to a stream of text in the same way, and leaves that open.
   *
   * @throws UncheckedIOException if the stream fails
   */
  public static void write(Table table, Writer out) {
    try {
      Csv.write(table, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
