package org.pcal.api;

import java.io.IOException;

/**
 * A kind of file that holds a table. A format only finds the cells and says what type the file
 * gives them. PCAL stores them, reads numbers and blanks in text, and words the errors.
 *
 * <p>A format is immutable. PCAL creates every format for every file that it reads, so load heavy
 * libraries only in {@link #read}.
 */
public interface TableFormat {
  /**
   * Returns whether a source is in this format, by its content and never by its name. It is asked
   * of every file, binary and empty ones too, and must be quick.
   *
   * @throws IOException if the source cannot be opened
   */
  boolean recognizes(TableSource source) throws IOException;

  /**
   * Sends a source's cells to a sink, row by row and without holding them all in memory.
   *
   * @throws InputException naming the place and the cause, if the content is damaged
   * @throws IOException if the source cannot be read
   */
  void read(TableSource source, TableSink sink) throws IOException;

  /**
   * Returns whether this is a container, such as CSV or JSON, on which other formats build. Such a
   * one gets only the files that no other format recognises.
   */
  default boolean generic() {
    return false;
  }
}
