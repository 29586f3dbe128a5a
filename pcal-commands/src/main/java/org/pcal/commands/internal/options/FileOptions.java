package org.pcal.commands.internal.options;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Combine;
import org.pcal.core.Model;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.Report;
import org.pcal.io.TableReader;
import picocli.CommandLine.Option;

/** The options that settle how a file is read, where that cannot be detected. */
public final class FileOptions {
  /** This many of a table's unused columns are read, to test whether its labels look random. */
  private static final int TESTED_COLUMNS = 30;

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

  @Option(
      names = "--join",
      paramLabel = "FILE",
      description = "Add this file's columns to the rows whose keys match. Repeatable.")
  List<Path> joined = new ArrayList<>();

  @Option(
      names = "--on",
      paramLabel = "KEY",
      description =
          "The key of a join, such as id,epoch or id=item. Once, or once for each file. Default: the id.")
  List<String> keys = new ArrayList<>();

  @Option(
      names = "--combine",
      paramLabel = "HOW",
      description =
          "mean or majority: for several raters' answers in a study or a joined or recorded file.")
  @Nullable Combine combine;

  /** Returns how several raters' answers become one, if they may differ. */
  public Optional<Combine> combine() {
    return Optional.ofNullable(combine);
  }

  /** Reads a file for a model, and returns the report of some work on it, which cites the file. */
  public Report report(
      Path data,
      Model model,
      EngineOptions engine,
      Output output,
      BiFunction<Table, Model, Report> work) {
    TableReader reader = reader(engine, output);
    // A file's unused columns may settle its decimal mark. Python need not send a frame's.
    DataFile file =
        DataFile.of(data, "frame".equals(format) ? skippingUnused(reader, model) : reader);
    return work.apply(file.read(model), model).withSource(file);
  }

  /** Returns a reader that skips the unused columns, but for those that test the labels. */
  public static TableReader skippingUnused(TableReader reader, Model model) {
    // Any column may show that the labels lie on a history's items.
    return model.history().isEmpty() ? reader.withUsedColumnsAnd(TESTED_COLUMNS) : reader;
  }

  /** Returns a table's reader, whose warnings are printed with the result. */
  public TableReader reader(EngineOptions engine, Output output) {
    return reader(engine, output, Optional.empty());
  }

  /** Returns such a reader, whose joins go by an id though there may be no model to name it. */
  public TableReader reader(EngineOptions engine, Output output, Optional<String> id) {
    if (combine != null && joined.isEmpty()) {
      throw new InputException(
          "--combine is for several raters' answers in a joined file. Name that file with --join.");
    }
    return create(engine, output, id);
  }

  /** Returns a reader for a command on a study, whose raters can be combined without a join. */
  public TableReader studyReader(EngineOptions engine, Output output) {
    return create(engine, output, Optional.empty());
  }

  /** Returns a study that combines its raters as was asked, unless that was meant for a join. */
  public Study combining(Study study) {
    return combine == null || !joined.isEmpty() ? study : study.combining(combine);
  }

  private TableReader create(EngineOptions engine, Output output, Optional<String> id) {
    TableReader reader = output.listenTo(engine.reader()).withText(Lists.names(text));
    if (!keys.isEmpty()
        && (joined.isEmpty() || (keys.size() > 1 && keys.size() != joined.size()))) {
      throw new InputException(
          "--on is given %s times, and --join %s. Give one key for all joined files, or one for each. A key of several columns is written id,epoch."
              .formatted(keys.size(), joined.size()));
    }
    for (int i = 0; i < joined.size(); i++) {
      reader =
          reader.withJoin(
              joined.get(i), keys.isEmpty() ? id.orElse("") : keys.get(i % keys.size()));
    }
    reader = combine == null ? reader : reader.withCombine(combine);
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
