package org.pcal.io.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.Spellings;

/** Tells a file's format by its content, since names are often wrong, and reads it. */
public final class Formats {
  /** How many characters the layout of a text file is judged by. */
  private static final int HEAD = 1 << 16;

  private Formats() {}

  /** Reads a regular file. */
  public static Table read(Path path, Settings settings) throws IOException {
    String magic;
    try (InputStream in = Files.newInputStream(path)) {
      magic = new String(in.readNBytes(4), ISO_8859_1);
    }
    return switch (magic) {
      case "PAR1" -> Parquet.read(path, settings);
      case "PK\3\4" -> Workbook.read(path, settings);
      case "\320\317\21\340" ->
          throw new InputException(
              path + " is an old xls workbook, or one with a password. Save it as xlsx or CSV.");
      default -> readText(TextSource.of(path, settings.encoding()), settings);
    };
  }

  private static Table readText(TextSource source, Settings settings) throws IOException {
    try {
      return parse(source, settings);
    } catch (CharacterCodingException e) {
      TextSource western = source.asWestern();
      settings
          .warnings()
          .accept(
              source.path()
                  + " is not UTF-8 and was read as Windows-1252. If its accents look wrong, name the encoding with --encoding.");
      return parse(western, settings);
    }
  }

  private static Table parse(TextSource source, Settings settings) throws IOException {
    String head = source.head(HEAD);
    String start = Spellings.clean(head.substring(0, Math.min(head.length(), 200)));
    if (start.startsWith("```")) {
      throw new InputException(
          source.path() + " starts with a code fence (```). Remove that line and the closing one.");
    }
    String first =
        start
            .lines()
            .filter(line -> !line.startsWith("#") && !line.startsWith("//"))
            .collect(Collectors.joining())
            .strip();
    boolean json =
        first.startsWith("{")
            || (first.startsWith("[") && first.substring(1).strip().startsWith("{"));
    try {
      return json ? JsonLines.read(source, settings) : Delimited.read(source, head, settings);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
