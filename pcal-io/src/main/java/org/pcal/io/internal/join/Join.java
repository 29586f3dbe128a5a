package org.pcal.io.internal.join;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Reading;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.core.Combine;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.table.Raters;
import org.pcal.core.internal.table.RoundedIds;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.table.Settings;

/**
 * A left join: the table keeps its rows and their order, and gains a file's columns. A name that is
 * taken gets the file's number, as in score_2 for the first file that is joined.
 */
public final class Join {
  private final Path file;
  private final JoinKey key;
  private final String suffix;
  private final @Nullable Combine combine;
  private final Settings settings;

  /** Takes the file's number, counting the table as 1, and the settings of the table. */
  public Join(Path file, String key, int number, @Nullable Combine combine, Settings settings) {
    this.file = file;
    this.key = JoinKey.parse(key, settings.schema);
    this.suffix = "_" + number;
    this.combine = combine;
    this.settings = settings;
  }

  /** Returns the file. */
  public Path file() {
    return file;
  }

  /** Returns what the table must keep for this join: the key, and names that may be taken. */
  public List<Schema.Field> neededInTable() {
    List<Schema.Field> fields = text(key.left());
    List<String> used = settings.schema.names();
    fields.addAll(text(used.stream().map(this::stem).filter(n -> !used.contains(n)).toList()));
    return fields;
  }

  /**
   * Returns how to read the file, given the table that it joins and what all joins need in that.
   */
  public Settings settingsFor(Table table, List<Schema.Field> needed) {
    List<Schema.Field> fields = text(key.right());
    for (Schema.Field field : settings.schema.fields()) {
      String stem = stem(field.name());
      if (!stem.equals(field.name()) && table.has(stem) && !table.has(field.name())) {
        fields.add(new Schema.Field(stem, field.type(), field.role(), field.level()));
      }
    }
    // What a later join looks for in the table may come from this file.
    needed.stream().filter(field -> !table.has(field.name())).forEach(fields::add);
    return settings.with(
        copy -> {
          copy.schema = settings.schema.plus(fields);
          copy.separator = null;
        });
  }

  /** Joins the file's rows to the table. */
  public Table apply(Table table, Table rows) {
    Column left = keys(table, key.left(), "The table");
    Column right = keys(rows, key.right(), file);
    for (int part = 0; part < key.left().size() && !settings.uncounted; part++) {
      Column own = Columns.get(table, key.left().get(part));
      Column other = Columns.get(rows, key.right().get(part));
      new RoundedIds(other, file).requireNoneFrom(own, "the table");
      new RoundedIds(own, "the table").requireNoneFrom(other, file);
    }
    Matches matches = new Matches(left, right, file);
    List<String> names = new ArrayList<>(rows.names());
    key.right().forEach(name -> names.remove(Columns.require(rows, name)));
    tell(table.names(), names, matches.matched(), table.size(), matches.lost(), matches.lostKey());
    reportRepeats(matches);
    List<String> renamed = new ArrayList<>();
    Table joined = table;
    for (String name : names) {
      String own = freeName(name, suffix, joined, rows);
      boolean merges = !own.equals(name) && isUsed(name) && !isUsed(own);
      Column column = column(merges ? name : own, rows.column(name), matches);
      if (merges) {
        joined =
            joined.with(
                name,
                merge(
                    name,
                    table.column(name),
                    column,
                    row -> matches.keys.get(matches.positions[row]),
                    file.toString(),
                    suffix));
      } else if (!own.equals(name) && !settings.usedOnly) {
        renamed.add(own);
      }
      joined = joined.with(own, column);
    }
    if (!renamed.isEmpty()) {
      settings.warnings.accept(
          "Columns of %s whose names were taken are now %s.".formatted(file, Words.list(renamed)));
    }
    return joined;
  }

  /**
   * Says how many rows matched. Answers for only some rows are what a study expects, so that alone
   * is no warning.
   *
   * @param taken the table's columns
   * @param names the file's columns, other than its key
   * @param lost how many of the file's rows match none of the table's
   * @param lostKey the key of one of them
   */
  public void tell(
      List<String> taken, List<String> names, long matched, long rows, long lost, String lostKey) {
    String count =
        "Joined %s on %s: %s of the table's %s matched."
            .formatted(file, String.join(", ", key.left()), matched, Words.count(rows, "row"));
    List<String> free =
        names.stream()
            .map(name -> taken.contains(name) ? name + suffix : name)
            .filter(this::isFree)
            .toList();
    String doubts = "";
    if (matched < rows && !free.isEmpty()) {
      doubts +=
          " The others get no %s from it."
              .formatted(Words.list(free.stream().map(Words::quote).toList()));
    }
    if (lost > 0) {
      report("the table lacks its key", lost, Reading.Effect.LEFT_OUT);
      doubts +=
          " Left out %s of that file whose key the table lacks, such as %s."
              .formatted(
                  Words.count(lost, "row"), lostKey.isEmpty() ? "a blank" : Words.quote(lostKey));
    }
    (doubts.isEmpty() ? settings.notes : settings.warnings).accept(count + doubts);
  }

  /**
   * Returns the file with one row for each key, for a table that is too large to be joined here.
   */
  public Table byKey(Table rows) {
    Column keys = keys(rows, key.right(), file);
    Set<String> seen = new HashSet<>(Set.of(""));
    int[] first = IntStream.range(0, keys.size()).filter(row -> seen.add(keys.text(row))).toArray();
    Matches matches = new Matches(keys.select(first), keys, file);
    reportRepeats(matches);
    Table distinct = rows.select(first);
    for (String name : rows.names()) {
      if (key.right().stream().noneMatch(name::equalsIgnoreCase)) {
        distinct = distinct.with(name, column(name, rows.column(name), matches));
      }
    }
    return distinct;
  }

  private void reportRepeats(Matches matches) {
    long repeats = matches.rows.stream().mapToLong(rows -> rows.size() - 1).sum();
    if (repeats > 0) {
      report("an earlier record has the same key", repeats, Reading.Effect.REPEATED);
    }
  }

  private void report(String cause, long rows, Reading.Effect effect) {
    settings.readings.accept(new Reading(file.toString(), cause, rows, effect));
  }

  private Column column(String name, Column cells, Matches matches) {
    if (!matches.shared.isEmpty() && settings.schema.paid().contains(name)) {
      throw sharedKey(file, matches.shared, name);
    }
    if (matches.rows.stream().allMatch(rows -> rows.size() == 1)) {
      int[] positions =
          IntStream.of(matches.positions)
              .map(at -> at < 0 ? -1 : matches.rows.get(at).get(0))
              .toArray();
      return new JoinedColumn(cells, positions, file.toString());
    }
    return new JoinedColumn(combined(name, cells, matches), matches.positions, file.toString());
  }

  /** Gives each key one value. A column that no model uses lists its different values. */
  private Column combined(String name, Column cells, Matches matches) {
    boolean matters = isUsed(name) || settings.schema.paid().isEmpty();
    boolean mean = combine == Combine.MEAN && matters && cells.isNumeric();
    Raters raters = new Raters(name, mean);
    String[] values = new String[matches.keys.size()];
    boolean differ = false;
    for (int at = 0; at < values.length; at++) {
      List<String> answers =
          matches.rows.get(at).stream().map(cells::text).filter(text -> !text.isEmpty()).toList();
      Map<String, Integer> votes = Raters.votes(answers);
      differ |= votes.size() > 1;
      if (matters && combine != null && !answers.isEmpty()) {
        values[at] = raters.combine(matches.keys.get(at), answers);
      } else if (matters && votes.size() > 1) {
        throw new InputException(
            "%s has the key %s in several rows, which differ in '%s': %s. If they are raters of one item, add --combine mean or --combine majority. If not, name a key that tells them apart with --on."
                .formatted(
                    file,
                    Words.quote(matches.keys.get(at)),
                    name,
                    Words.list(votes.keySet().stream().limit(2).map(Words::quote).toList())));
      } else {
        values[at] = String.join("; ", votes.keySet());
      }
    }
    if (differ || settings.schema.paid().contains(name)) {
      raters.agreement().ifPresent(settings.warnings);
    }
    return Column.of(values);
  }

  /** Returns the name that a file's column gets: never one that another of its columns has. */
  public static String freeName(String name, String suffix, Table table, Table file) {
    String own = name;
    while (table.has(own) || (!own.equals(name) && file.has(own))) {
      own += suffix;
    }
    return own;
  }

  /** Fills the blanks of a column that the model uses and both files have. */
  public static Column merge(
      String name,
      Column own,
      Column other,
      IntFunction<String> keyOf,
      String file,
      String suffix) {
    String[] cells = new String[own.size()];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = own.isBlank(row) ? other.text(row) : own.text(row);
      if (!other.isBlank(row) && Raters.votes(List.of(cells[row], other.text(row))).size() > 1) {
        throw new InputException(
            "The table and %s both have a column '%s', and for the key %s it is %s and %s. Rename one, or use that file's too, as '%s'."
                .formatted(
                    file,
                    name,
                    Words.quote(keyOf.apply(row)),
                    Words.quote(cells[row]),
                    Words.quote(other.text(row)),
                    name + suffix));
      }
    }
    return Column.of(cells);
  }

  /** Returns the error that a file and the table spell one key in two ways. */
  public static InputException twins(Object file, String inFile, String inTable) {
    return new InputException(
        "%s has the key %s where the table has %s. If they are one row, spell them alike. If not, remove that row from %s."
            .formatted(file, Words.quote(inFile), Words.quote(inTable), file));
  }

  /** Returns the error that several rows of the table could own a file's answer. */
  public static InputException sharedKey(Object file, String key, String answer) {
    return new InputException(
        "The key %s stands in several rows of the table, so the answer '%s' in %s may belong to any of them. Name a key that tells them apart, as in --on id,epoch."
            .formatted(Words.quote(key), answer, file));
  }

  /** Returns whether the model expects a column in every row, at no cost. */
  private boolean isFree(String name) {
    return isUsed(name) && !settings.schema.paid().contains(name);
  }

  private boolean isUsed(String name) {
    return settings.schema.type(name).isPresent();
  }

  private String stem(String name) {
    return name.endsWith(suffix) ? name.substring(0, name.length() - suffix.length()) : name;
  }

  private static Column keys(Table table, List<String> names, Object owner) {
    for (String name : names) {
      if (Columns.find(table, name).isEmpty()) {
        throw new InputException(
            "%s lacks the key of the join. %s Name the key with --on KEY, or --on KEY=OTHER if the joined file calls it otherwise."
                .formatted(owner, Columns.absence(table, name)));
      }
    }
    return CompositeKey.of(table, names);
  }

  private static List<Schema.Field> text(List<String> names) {
    List<Schema.Field> fields = new ArrayList<>();
    names.forEach(n -> fields.add(new Schema.Field(n, Schema.Type.TEXT, Schema.Role.OTHER, 0)));
    return fields;
  }
}
