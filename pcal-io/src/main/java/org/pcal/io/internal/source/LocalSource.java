package org.pcal.io.internal.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.table.Settings;

/** A local file, perhaps compressed, with its encoding. Or a folder, which has no content. */
final class LocalSource implements TableSource {
  /** How many characters a file's layout is judged by. */
  private static final int HEAD = 1 << 16;

  private final Content content;
  private final Settings settings;
  private final Charset charset;
  private final int markLength;

  /** Whether the encoding is only the default. */
  private final boolean assumed;

  private final String head;

  private LocalSource(
      Content content, Settings settings, Charset charset, int markLength, boolean assumed)
      throws IOException {
    this.content = content;
    this.settings = settings;
    this.charset = charset;
    this.markLength = markLength;
    this.assumed = assumed;
    try (Reader in = new InputStreamReader(afterMark(), charset)) {
      char[] start = new char[HEAD];
      int filled = 0;
      for (int read = 0; read >= 0 && filled < HEAD; ) {
        read = in.read(start, filled, HEAD - filled);
        filled += Math.max(read, 0);
      }
      this.head = new String(start, 0, filled);
    }
  }

  /** Takes the encoding from a byte-order mark, else from the caller, else assumes UTF-8. */
  static LocalSource of(Path path, Settings settings) throws IOException {
    Content content = Content.of(path);
    String start;
    try (InputStream in = content.open()) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    Charset charset = settings.encoding;
    int mark = 0;
    if (start.startsWith("efbbbf")) {
      charset = UTF_8;
      mark = 3;
    } else if (start.equals("fffe0000") || start.equals("0000feff")) {
      charset = Charset.forName("UTF-32");
    } else if (start.startsWith("fffe") || start.startsWith("feff")) {
      charset = start.startsWith("ff") ? UTF_16LE : UTF_16BE;
      mark = 2;
    } else if (charset == null && start.length() == 8) {
      if (start.startsWith("00", 2) && start.startsWith("00", 6)) {
        charset = UTF_16LE;
      } else if (start.startsWith("00") && start.startsWith("00", 4)) {
        charset = UTF_16BE;
      }
    }
    return new LocalSource(
        content, settings, charset == null ? UTF_8 : charset, mark, charset == null);
  }

  @Override
  public Path path() {
    return content.path();
  }

  @Override
  public InputStream bytes() throws IOException {
    return content.open();
  }

  /** Reading throws CharacterCodingException at a byte that does not decode. */
  @Override
  public Reader text() throws IOException {
    return new InputStreamReader(afterMark(), charset.newDecoder());
  }

  @Override
  public String head() {
    return head;
  }

  @Override
  public Schema schema() {
    return settings.schema;
  }

  @Override
  public Optional<String> choice(String key) {
    return switch (key) {
      case "separator" -> Optional.ofNullable(settings.separator).map(String::valueOf);
      case "sheet" -> Optional.ofNullable(settings.sheet);
      case Settings.LEGACY_ROWS -> settings.legacyRows ? Optional.of("true") : Optional.empty();
      case Settings.UNCOUNTED -> settings.uncounted ? Optional.of("true") : Optional.empty();
      default -> Optional.empty();
    };
  }

  /**
   * Returns this file, which did not decode, as Windows-1252 if it looks like Western text: lone
   * accented letters, and none of them in UTF-8.
   *
   * @throws InputException naming the first line that does not decode, otherwise
   */
  LocalSource asWestern() throws IOException {
    // A run of high bytes, a UTF-8 sequence, or a byte that Windows-1252 leaves undefined.
    Pattern foreign =
        Pattern.compile(
            "[\\x80-\\xff]{3}|[\\xc2-\\xc5\\xce-\\xd1][\\x80-\\xbf]|[\\x81\\x8d\\x8f\\x90\\x9d\\x00]");
    if (assumed) {
      try (BufferedReader lines = lines(StandardCharsets.ISO_8859_1)) {
        if (lines.lines().noneMatch(line -> foreign.matcher(line).find())) {
          return new LocalSource(content, settings, Charset.forName("windows-1252"), 0, false);
        }
      }
    }
    throw undecodable();
  }

  /** Returns the refusal of a file that does not decode. */
  private InputException undecodable() throws IOException {
    try (BufferedReader lines = lines(charset)) {
      long number = 1;
      String line = lines.readLine();
      for (; line != null && line.indexOf(0xfffd) < 0; line = lines.readLine()) {
        number++;
      }
      String near = line == null ? "" : line.substring(Math.max(0, line.indexOf(0xfffd) - 20));
      return new InputException(
          "Line %s of %s is not %s text, near %s. Save the file as UTF-8, or name its encoding, as in --encoding windows-1251."
              .formatted(number, path(), charset, Words.quote(near.replace((char) 0xfffd, '?'))));
    }
  }

  private BufferedReader lines(Charset lenient) throws IOException {
    return new BufferedReader(new InputStreamReader(bytes(), lenient));
  }

  /** Reads compressed content to its end or its limit, which a small heap may not have reached. */
  void checkExpansion() throws IOException {
    if (content.packing() != Content.Packing.NONE) {
      try (InputStream in = bytes()) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  private InputStream afterMark() throws IOException {
    InputStream in = bytes();
    in.skipNBytes(markLength);
    return in;
  }
}
