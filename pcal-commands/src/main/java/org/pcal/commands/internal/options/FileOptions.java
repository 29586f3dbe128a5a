package org.pcal.commands.internal.options;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.io.TableReader;
import picocli.CommandLine.Option;

/** The options that settle how a file is read, where that cannot be detected. */
public final class FileOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1251.")
  @Nullable String encoding;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "The character between cells, or tab.")
  @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: point or comma.")
  @Nullable String decimal;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  @Nullable String sheet;

  @Option(
      names = "--read-as",
      paramLabel = "FORMAT",
      description = "One of the formats that pcal plugins lists. Default: told by the content.")
  @Nullable String format;

  @Option(
      names = "--text",
      paramLabel = "COLUMNS",
      description = "Columns to keep as written, so that NA is a category and letter case counts.")
  List<String> text = new ArrayList<>();

  /** Returns a reader whose warnings are printed with the result. */
  public TableReader reader(EngineOptions engine, Output output) {
    TableReader reader = engine.reader().withWarnings(output::warn).withText(Lists.names(text));
    reader = encoding == null ? reader : reader.withEncoding(charset(encoding));
    reader = separator == null ? reader : reader.withSeparator(character("--separator", separator));
    reader = decimal == null ? reader : reader.withDecimalMark(character("--decimal", decimal));
    reader = format == null ? reader : reader.withFormat(format);
    return sheet == null ? reader : reader.withSheet(sheet);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "There is no encoding '" + name + "'. Name one such as UTF-8, windows-1252 or Shift_JIS.",
          e);
    }
  }

  private static char character(String option, String name) {
    return switch (name) {
      case "tab", "\\t" -> '\t';
      case "point" -> '.';
      case "comma" -> ',';
      case "semicolon" -> ';';
      default -> {
        if (name.length() != 1) {
          throw new InputException(
              "%s takes one character, or point, comma, semicolon or tab, but got '%s'."
                  .formatted(option, name));
        }
        yield name.charAt(0);
      }
    };
  }
}
