package org.pcal.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Optional;

/** A file or folder that a {@link TableFormat} is asked about. It can be opened again and again. */
public interface TableSource {
  /** Returns where it is, for messages and for formats that seek. */
  Path path();

  /**
   * Opens the content, decompressed if the file is gzip or the like. A folder has none.
   *
   * @throws IOException if it cannot be opened
   */
  InputStream bytes() throws IOException;

  /**
   * Opens the content as text, in the encoding that was named or detected and with no byte-order
   * mark. Let its exceptions pass: PCAL explains them, or tries another encoding.
   *
   * @throws IOException if it cannot be opened
   */
  Reader text() throws IOException;

  /** Returns the first 65,536 characters of the text. Bytes that do not decode are U+FFFD. */
  String head();

  /** Returns the columns that the caller will use, by which a header or a sheet may be found. */
  Schema schema();

  /** Returns what the user chose as the {@code separator} or the {@code sheet}, if anything. */
  Optional<String> choice(String key);
}
