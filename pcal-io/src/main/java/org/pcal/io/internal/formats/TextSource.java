package org.pcal.io.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.io.internal.table.Spellings;

/**
 * A text file, perhaps gzipped, with its encoding.
 *
 * @param path the file
 * @param charset its encoding
 * @param markLength the length of its byte-order mark
 * @param assumed whether the encoding is only the default
 */
record TextSource(Path path, Charset charset, int markLength, boolean assumed) {
  private static final int BUFFER = 1 << 16;

  /** Takes the encoding from a byte-order mark, else from the caller, else assumes UTF-8. */
  static TextSource of(Path path, @Nullable Charset given) throws IOException {
    String start;
    try (InputStream in = bytes(path)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (start.startsWith("efbbbf")) {
      return new TextSource(path, UTF_8, 3, false);
    } else if (start.equals("fffe0000") || start.equals("0000feff")) {
      return new TextSource(path, Charset.forName("UTF-32"), 0, false);
    } else if (start.startsWith("fffe") || start.startsWith("feff")) {
      return new TextSource(path, start.startsWith("ff") ? UTF_16LE : UTF_16BE, 2, false);
    } else if (given != null) {
      return new TextSource(path, given, 0, false);
    } else if (start.length() == 8 && start.startsWith("00", 2) && start.startsWith("00", 6)) {
      return new TextSource(path, UTF_16LE, 0, false);
    } else if (start.length() == 8 && start.startsWith("00") && start.startsWith("00", 4)) {
      return new TextSource(path, UTF_16BE, 0, false);
    }
    return new TextSource(path, UTF_8, 0, true);
  }

  /** Opens the text. Reading throws CharacterCodingException at a byte that does not decode. */
  Reader open() throws IOException {
    InputStream in = bytes(path);
    in.skipNBytes(markLength);
    return new InputStreamReader(in, charset.newDecoder());
  }

  /** Returns up to this many first characters. */
  String head(int length) throws IOException {
    try (Reader in = open()) {
      char[] head = new char[length];
      int filled = 0;
      for (int read = 0; read >= 0 && filled < length; ) {
        read = in.read(head, filled, length - filled);
        filled += Math.max(read, 0);
      }
      return new String(head, 0, filled);
    }
  }

  /**
   * Returns this file, which did not decode, as Windows-1252 if it looks like Western text: lone
   * accented letters, and none of them in UTF-8.
   *
   * @throws InputException naming the first line that does not decode, otherwise
   */
  TextSource asWestern() throws IOException {
    // A run of high bytes, a UTF-8 sequence, or a byte that Windows-1252 leaves undefined.
    Pattern foreign =
        Pattern.compile(
            "[\\x80-\\xff]{3}|[\\xc2-\\xc5\\xce-\\xd1][\\x80-\\xbf]|[\\x81\\x8d\\x8f\\x90\\x9d\\x00]");
    if (assumed) {
      try (BufferedReader lines = lines(StandardCharsets.ISO_8859_1)) {
        if (lines.lines().noneMatch(line -> foreign.matcher(line).find())) {
          return new TextSource(path, Charset.forName("windows-1252"), 0, false);
        }
      }
    }
    throw undecodable();
  }

  /** Returns the refusal of a file that does not decode. */
  InputException undecodable() throws IOException {
    try (BufferedReader lines = lines(charset)) {
      long number = 1;
      String line = lines.readLine();
      for (; line != null && line.indexOf(0xfffd) < 0; line = lines.readLine()) {
        number++;
      }
      String near = line == null ? "" : line.substring(Math.max(0, line.indexOf(0xfffd) - 20));
      return new InputException(
          "Line %s of %s is not %s text, near %s. Save the file as UTF-8, or name its encoding, as in --encoding windows-1251."
              .formatted(number, path, charset, Spellings.quote(near.replace((char) 0xfffd, '?'))));
    }
  }

  private BufferedReader lines(Charset lenient) throws IOException {
    return new BufferedReader(new InputStreamReader(bytes(path), lenient));
  }

  private static InputStream bytes(Path path) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER);
    in.mark(2);
    boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return gzipped ? new GZIPInputStream(in, BUFFER) : in;
  }
}
