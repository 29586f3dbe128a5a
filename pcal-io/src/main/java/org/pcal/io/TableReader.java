package org.pcal.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Reading;
import org.pcal.api.Schema;
import org.pcal.api.Schema.Role;
import org.pcal.api.Table;
import org.pcal.core.Combine;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.core.Task;
import org.pcal.io.internal.join.Joins;
import org.pcal.io.internal.source.Formats;
import org.pcal.io.internal.store.Failures;
import org.pcal.io.internal.table.FileTable;
import org.pcal.io.internal.table.RepeatedItems;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.text.Csv;
import org.slf4j.LoggerFactory;

/**
 * Reads a table from a file in any format that a plugin offers, as people really save them: CSV,
 * xlsx, JSON, Parquet, and what evaluation and annotation tools write.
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
  private static final String FORMAT = "readAs";

  /** Present in the choices of every study whose rows were found by the formats of plugins. */
  private static final String FORMATS = "formats";

  /** Present in the choices of every study whose files' records were accounted for. */
  private static final String RECORDS = "records";

  private final Pcal plugins;
  private final Settings settings;
  private final Joins joins;

  private TableReader(Pcal plugins, Settings settings, Joins joins) {
    this.joins = joins;
    this.plugins = plugins;
    this.settings = settings;
  }

  /** Returns a reader with the class path's plugins, which detects everything and logs warnings. */
  public static TableReader create() {
    return create(Pcal.create());
  }

  /** Returns such a reader with a facade's plugins: its formats, and its models' columns. */
  public static TableReader create(Pcal pcal) {
    return new TableReader(pcal, new Settings(), Joins.NONE)
        .withWarnings(warning -> LoggerFactory.getLogger(TableReader.class).warn(warning));
  }

  /**
   * Returns a reader that looks for these columns. One that the file spells in another letter case
   * gets the name given here; one that is absent is no error. Where they hold categories, NA is a
   * blank and spellings that differ only in letter case are one category.
   */
  public TableReader withColumns(Collection<String> names) {
    return with(names, Schema.Type.ANY);
  }

  /** Returns a reader that looks for these columns and requires numbers, or yes and no, in them. */
  public TableReader withNumbers(Collection<String> names) {
    return with(names, Schema.Type.NUMBER);
  }

  /** Returns a reader that looks for these columns and keeps them as written, as ids need. */
  public TableReader withText(Collection<String> names) {
    return with(names, Schema.Type.TEXT);
  }

  /** Returns a reader for text in this encoding. A byte-order mark overrides it. */
  public TableReader withEncoding(Charset encoding) {
    return with(copy -> copy.encoding = encoding);
  }

  /** Returns a reader for text with this character between cells. */
  public TableReader withSeparator(char separator) {
    if ("\"\r\n#".indexOf(separator) >= 0) {
      throw new InputException("The separator cannot be a quote, a line break or #.");
    }
    return with(copy -> copy.separator = separator);
  }

  /** Returns a reader that takes this mark, a point or a comma, in 1.234 or 1,234 as decimal. */
  public TableReader withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException(
          "The decimal mark must be a point or a comma, but is '" + mark + "'.");
    }
    return with(copy -> copy.decimalMark = mark);
  }

  /** Returns a reader of this sheet of a workbook. */
  public TableReader withSheet(String name) {
    return with(copy -> copy.sheet = name);
  }

  /** Returns a reader that tells a listener, in a sentence, of each repair that it makes. */
  public TableReader withWarnings(Consumer<String> listener) {
    return with(copy -> copy.warnings = listener);
  }

  /**
   * Returns a reader that tells a listener what is no reason for doubt, such as how many rows a
   * join matched.
   */
  public TableReader withNotes(Consumer<String> listener) {
    return with(copy -> copy.notes = listener);
  }

  /**
   * Returns a reader that tells a listener how many records it left out, left blank or found
   * repeated, for each file and cause. The warnings say the same in sentences.
   */
  public TableReader withReadings(Consumer<Reading> listener) {
    return with(copy -> copy.readings = listener);
  }

  /** Returns a reader that looks for the columns that a model names, each in its role. */
  public TableReader withModel(Model model) {
    Schema schema = plugins.schema(model).plus(settings.schema.fields());
    return with(
        copy -> {
          copy.schema = schema;
          copy.classes = classes(model);
          copy.keepsUnusedText = true;
        });
  }

  private static List<String> classes(Model model) {
    return model.settings().getOrDefault("classes", List.of());
  }

  /**
   * Returns a reader that leaves out the columns that neither its model nor a {@code with} method
   * names, so that a large log takes little time and memory. A worklist would lack them too.
   */
  public TableReader withUsedColumnsOnly() {
    return withUsedColumnsAnd(0);
  }

  /**
   * As {@link #withUsedColumnsOnly}, but also keeps the first few other columns, unless they hold
   * long text. An estimate tests on those whether its labels are a random sample.
   */
  public TableReader withUsedColumnsAnd(int others) {
    return with(
        copy -> {
          copy.usedOnly = true;
          copy.otherColumns = others;
        });
  }

  /**
   * Returns a reader that keeps these columns for annotators to see, however large they are. One
   * that does not fit in memory lies in a temporary file, and is read for the rows that are asked.
   */
  public TableReader withShown(Collection<String> names) {
    return with(copy -> copy.shown = List.copyOf(names));
  }

  /** Returns a reader of one format, named as {@code name} or {@code name(key=value)}. */
  public TableReader withFormat(String specification) {
    return with(copy -> copy.format = specification);
  }

  /**
   * Returns a reader that adds another file's columns to the rows whose keys match. How many do is
   * a {@linkplain #withNotes note}, or a warning if the file's rows are left out or the table's get
   * no prediction or covariate. A column whose name is taken gets the file's number, as in score_2.
   *
   * @param key the key's columns, each as {@code name} or {@code name=nameInThatFile}. With none,
   *     it is the model's id
   */
  public TableReader withJoin(Path file, String... key) {
    return new TableReader(plugins, settings, joins.plus(file, String.join(",", key)));
  }

  /** Returns a reader that combines a joined file's answers for one key, instead of refusing. */
  public TableReader withCombine(Combine combine) {
    return new TableReader(plugins, settings, new Joins(joins.files(), joins.keys(), combine));
  }

  /**
   * Returns the name of the format that a file is read in.
   *
   * @throws InputException if none recognises it
   */
  public String format(Path file) {
    requireFile(file);
    try {
      boolean named = inNamedFormat(file).contains(file);
      return Formats.name(file, named ? settings : settings.with(c -> c.format = null), plugins);
    } catch (IOException e) {
      throw Failures.cannotRead(file, e);
    }
  }

  /**
   * Reads a file, or a folder of parts, into memory.
   *
   * @throws InputException naming the line, the value and the remedy, if the file cannot be read or
   *     could be read in two ways
   */
  public Table read(Path file) {
    FileTable read = readJoined(file);
    read.itemColumn()
        .ifPresent(key -> new RepeatedItems(file, read.table(), key, settings).check());
    return read.table();
  }

  private FileTable readJoined(Path file) {
    List<Path> named = inNamedFormat(file);
    return joins.read(
        file,
        settings,
        (path, chosen) ->
            readOne(path, named.contains(path) ? chosen : chosen.with(c -> c.format = null)));
  }

  /**
   * Returns the files that a named format and its options describe. That is the table alone, unless
   * a joined file is in that tool's format. Then it is every file that is.
   */
  private List<Path> inNamedFormat(Path table) {
    List<Path> files = new ArrayList<>(joins.files());
    files.removeIf(file -> settings.uncounted || !isInNamedToolFormat(file));
    if (files.isEmpty() || isInNamedToolFormat(table)) {
      files.add(table);
    }
    return files;
  }

  private boolean isInNamedToolFormat(Path file) {
    requireFile(file);
    try {
      return Formats.isInNamedToolFormat(file, settings, plugins);
    } catch (IOException e) {
      throw Failures.cannotRead(file, e);
    }
  }

  /** Reads the rows of a study or an estimate, in which one item must not count as several. */
  Table readPool(Path file) {
    return with(copy -> copy.strict = !copy.uncounted).read(file);
  }

  private FileTable readOne(Path file, Settings chosen) {
    requireFile(file);
    try {
      return Formats.read(file, chosen, plugins);
    } catch (IOException e) {
      throw Failures.cannotRead(file, e);
    }
  }

  /**
   * Reads a filled-in worklist, or any table of ids and answers, for {@link Study#record}. The
   * apostrophes that kept its cells from being formulas are taken off.
   */
  public Table readAnswers(Path file, Model model) {
    List<Schema.Field> fields = new ArrayList<>(settings.schema.fields());
    for (Schema.Field field : plugins.schema(model).fields()) {
      if (field.level() > 0 || field.role() == Role.ID) {
        fields.add(field);
      }
    }
    fields.add(new Schema.Field(Task.ID_COLUMN, Schema.Type.TEXT, Role.ID, 0));
    TableReader answers =
        with(
            copy -> {
              copy.schema = new Schema(fields, false);
              copy.classes = classes(model);
            });
    Table table = answers.readJoined(file).table();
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
  public Map<String, String> choices() {
    Map<String, String> choices = new LinkedHashMap<>();
    Optional.ofNullable(settings.encoding).ifPresent(e -> choices.put(ENCODING, e.name()));
    Optional.ofNullable(settings.separator).ifPresent(c -> choices.put(SEPARATOR, c.toString()));
    Optional.ofNullable(settings.decimalMark).ifPresent(c -> choices.put(DECIMAL, c.toString()));
    Optional.ofNullable(settings.sheet).ifPresent(name -> choices.put(SHEET, name));
    Optional.ofNullable(settings.format).ifPresent(name -> choices.put(FORMAT, name));
    for (Schema.Field field : settings.schema.fields()) {
      if (field.type() == Schema.Type.TEXT) {
        choices.put(Settings.TEXT_CHOICE + field.name(), "true");
      }
    }
    if (!settings.legacyRows) {
      choices.put(FORMATS, "plugins");
    }
    if (!settings.uncounted) {
      choices.put(RECORDS, "counted");
    }
    choices.putAll(joins.choices());
    return choices;
  }

  /**
   * Returns a reader with another's {@link #choices}. Its own joins stay, and other keys are
   * ignored.
   */
  TableReader withChoices(Map<String, String> choices) {
    TableReader reader =
        new TableReader(plugins, settings, joins.orElse(choices))
            .with(
                copy -> {
                  copy.legacyRows |= !choices.containsKey(FORMATS);
                  copy.uncounted |= !choices.containsKey(RECORDS);
                });
    for (Map.Entry<String, String> choice : choices.entrySet()) {
      String key = choice.getKey();
      String value = choice.getValue();
      reader =
          switch (value.isEmpty() ? "" : key) {
            case ENCODING -> reader.withEncoding(Charset.forName(value));
            case SEPARATOR -> reader.withSeparator(value.charAt(0));
            case DECIMAL -> reader.withDecimalMark(value.charAt(0));
            case FORMAT -> reader.withFormat(value);
            case SHEET -> reader.withSheet(value);
            default ->
                key.startsWith(Settings.TEXT_CHOICE)
                    ? reader.withText(List.of(key.substring(Settings.TEXT_CHOICE.length())))
                    : reader;
          };
    }
    return reader;
  }

  /** Returns the files that are joined. */
  List<Path> joined() {
    return joins.files();
  }

  static void requireFile(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw new InputException(file + " is a pipe or a device. Save it as a file, and name that.");
    }
  }

  private TableReader with(Collection<String> names, Schema.Type type) {
    Schema schema =
        settings.schema.plus(
            names.stream().map(name -> new Schema.Field(name, type, Role.OTHER, 0)).toList());
    return with(copy -> copy.schema = schema);
  }

  private TableReader with(Consumer<Settings> change) {
    return new TableReader(plugins, settings.with(change), joins);
  }
}
