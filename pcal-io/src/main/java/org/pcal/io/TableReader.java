package org.pcal.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;
import org.pcal.core.Study;
import org.pcal.io.internal.formats.Formats;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.Settings.Role;
import org.pcal.io.internal.text.Csv;
import org.slf4j.LoggerFactory;

/**
 * Reads a table from CSV, TSV, xlsx, JSON Lines or Parquet, as people really save them.
 *
 * <pre>{@code
 * Table table = TableReader.create().withText(List.of("id")).read(Path.of("items.csv"));
 * }</pre>
 *
 * <p>The format, the encoding, the separator, the header's row and the decimal mark are detected.
 * What stays ambiguous is refused, and a {@code with} method settles it. A reader is immutable.
 */
public final class TableReader {
  private static final String ENCODING = "encoding";
  private static final String SEPARATOR = "separator";
  private static final String DECIMAL = "decimal";
  private static final String SHEET = "sheet";
  private static final String TEXT = "text:";

  private final Settings settings;

  private TableReader(Settings settings) {
    this.settings = settings;
  }

  /** Returns a reader that detects everything and logs its warnings. */
  public static TableReader create() {
    Consumer<String> log = warning -> LoggerFactory.getLogger(TableReader.class).warn(warning);
    return new TableReader(new Settings(Map.of(), null, null, null, null, log));
  }

  /**
   * Returns a reader that looks for these columns. One that the file spells in another letter case
   * gets the name given here; one that is absent is no error. Where they hold categories, NA is a
   * blank and spellings that differ only in letter case are one category.
   */
  public TableReader withColumns(Collection<String> names) {
    return with(names, Role.VALUES);
  }

  /** Returns a reader that looks for these columns and requires numbers, or yes and no, in them. */
  public TableReader withNumbers(Collection<String> names) {
    return with(names, Role.NUMBERS);
  }

  /** Returns a reader that looks for these columns and keeps them as written, as ids need. */
  public TableReader withText(Collection<String> names) {
    return with(names, Role.TEXT);
  }

  /** Returns a reader for text in this encoding. A byte-order mark overrides it. */
  public TableReader withEncoding(Charset encoding) {
    Settings s = settings;
    return new TableReader(
        new Settings(s.roles(), encoding, s.separator(), s.decimalMark(), s.sheet(), s.warnings()));
  }

  /** Returns a reader for text with this character between cells. */
  public TableReader withSeparator(char separator) {
    if ("\"\r\n#".indexOf(separator) >= 0) {
      throw new InputException("The separator cannot be a quote, a line break or #.");
    }
    Settings s = settings;
    return new TableReader(
        new Settings(s.roles(), s.encoding(), separator, s.decimalMark(), s.sheet(), s.warnings()));
  }

  /** Returns a reader that takes this mark, a point or a comma, in 1.234 or 1,234 as decimal. */
  public TableReader withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException(
          "The decimal mark must be a point or a comma, but is '" + mark + "'.");
    }
    Settings s = settings;
    return new TableReader(
        new Settings(s.roles(), s.encoding(), s.separator(), mark, s.sheet(), s.warnings()));
  }

  /** Returns a reader of this sheet of a workbook. */
  public TableReader withSheet(String name) {
    Settings s = settings;
    return new TableReader(
        new Settings(s.roles(), s.encoding(), s.separator(), s.decimalMark(), name, s.warnings()));
  }

  /** Returns a reader that tells a listener, in a sentence, of each repair that it makes. */
  public TableReader withWarnings(Consumer<String> listener) {
    Settings s = settings;
    return new TableReader(
        new Settings(s.roles(), s.encoding(), s.separator(), s.decimalMark(), s.sheet(), listener));
  }

  /** Returns a reader that looks for the columns that a model names, each in its role. */
  public TableReader withModel(Model model) {
    ModelColumns columns = ModelColumns.of(model);
    return withText(columns.keys())
        .withNumbers(columns.numbers())
        .with(columns.covariates(), Role.COVARIATE)
        .withColumns(columns.others());
  }

  /**
   * Reads a file into memory.
   *
   * @throws InputException naming the line, the value and the remedy, if the file cannot be read or
   *     could be read in two ways
   */
  public Table read(Path file) {
    requireFile(file);
    try {
      return Formats.read(file, settings);
    } catch (IOException e) {
      throw Failures.cannotRead(file, e);
    }
  }

  /**
   * Reads a filled-in worklist, or any table of ids and answers, for {@link Study#record}. The
   * apostrophes that kept its cells from being formulas are taken off.
   */
  public Table readAnswers(Path file, Model model) {
    ModelColumns columns = ModelColumns.of(model);
    Table table =
        withText(List.of(columns.id()))
            .withNumbers(columns.outcomes())
            .withColumns(columns.answers())
            .read(file);
    Table plain = Table.empty();
    for (String name : table.names()) {
      Column column = table.column(name);
      String[] texts = new String[table.size()];
      Arrays.setAll(texts, row -> Csv.unescape(column.text(row)));
      plain = plain.with(Csv.unescape(name), texts);
    }
    return plain;
  }

  /** Returns what was chosen and not left to be detected, for a study to remember. */
  Map<String, String> choices() {
    Map<String, String> choices = new LinkedHashMap<>();
    Optional.ofNullable(settings.encoding()).ifPresent(e -> choices.put(ENCODING, e.name()));
    Optional.ofNullable(settings.separator()).ifPresent(c -> choices.put(SEPARATOR, c.toString()));
    Optional.ofNullable(settings.decimalMark()).ifPresent(c -> choices.put(DECIMAL, c.toString()));
    Optional.ofNullable(settings.sheet()).ifPresent(name -> choices.put(SHEET, name));
    settings
        .roles()
        .forEach(
            (name, role) -> {
              if (role == Role.TEXT) {
                choices.put(TEXT + name, "true");
              }
            });
    return choices;
  }

  /** Returns a reader with another's {@link #choices}. Other keys are ignored. */
  TableReader withChoices(Map<String, String> choices) {
    TableReader reader = this;
    for (Map.Entry<String, String> choice : choices.entrySet()) {
      String key = choice.getKey();
      String value = choice.getValue();
      reader =
          switch (value.isEmpty() ? "" : key) {
            case ENCODING -> reader.withEncoding(Charset.forName(value));
            case SEPARATOR -> reader.withSeparator(value.charAt(0));
            case DECIMAL -> reader.withDecimalMark(value.charAt(0));
            case SHEET -> reader.withSheet(value);
            default ->
                key.startsWith(TEXT)
                    ? reader.withText(List.of(key.substring(TEXT.length())))
                    : reader;
          };
    }
    return reader;
  }

  static void requireFile(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(
          file + " is a folder or a pipe. Name a CSV, TSV, xlsx, JSON Lines or Parquet file.");
    }
  }

  private TableReader with(Collection<String> names, Role role) {
    Settings s = settings;
    Map<String, Role> roles = new LinkedHashMap<>(s.roles());
    names.forEach(name -> roles.merge(name, role, (a, b) -> a.compareTo(b) > 0 ? a : b));
    return new TableReader(
        new Settings(roles, s.encoding(), s.separator(), s.decimalMark(), s.sheet(), s.warnings()));
  }
}
