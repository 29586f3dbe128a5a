package org.pcal.io.internal.join;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.core.Combine;
import org.pcal.io.internal.table.FileTable;
import org.pcal.io.internal.table.Settings;

/**
 * The files that are joined to a table, in order.
 *
 * @param files the files
 * @param keys the key of each, empty for the model's id
 * @param combine how several answers for one key become one, if they may differ
 */
public record Joins(List<Path> files, List<String> keys, @Nullable Combine combine) {
  /** No join at all. */
  public static final Joins NONE = new Joins(List.of(), List.of(), null);

  /** With a number from 1, the name under which a study keeps a file's path. */
  public static final String FILE = "join:";

  private static final String KEY = "on:";
  private static final String COMBINE = "combine";

  /** Returns a copy with one more file. */
  public Joins plus(Path file, String key) {
    return new Joins(
        Stream.concat(files.stream(), Stream.of(file)).toList(),
        Stream.concat(keys.stream(), Stream.of(key)).toList(),
        combine);
  }

  /** Returns all this as text, for a study to remember. */
  public Map<String, String> choices() {
    Map<String, String> choices = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      choices.put(FILE + (i + 1), files.get(i).toString());
      choices.put(KEY + (i + 1), keys.get(i));
    }
    if (combine != null) {
      choices.put(COMBINE, combine.name().toLowerCase(Locale.ROOT));
    }
    return choices;
  }

  /** Returns these joins or, if there are none, those of some {@link #choices}. */
  public Joins orElse(Map<String, String> choices) {
    Combine chosen = combine;
    if (chosen == null && choices.containsKey(COMBINE)) {
      chosen = Combine.valueOf(choices.get(COMBINE).toUpperCase(Locale.ROOT));
    }
    Joins joins = new Joins(files, keys, chosen);
    for (int n = 1; files.isEmpty() && choices.containsKey(FILE + n); n++) {
      joins = joins.plus(Path.of(choices.get(FILE + n)), choices.getOrDefault(KEY + n, ""));
    }
    return joins;
  }

  /** Reads a table and joins the files to it, given a way to read one file. */
  public FileTable read(
      Path path, Settings settings, BiFunction<Path, Settings, FileTable> reader) {
    List<Join> joins = new ArrayList<>();
    List<Schema.Field> needed = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      joins.add(new Join(files.get(i), keys.get(i), i + 2, combine, settings));
      needed.addAll(joins.get(i).neededInTable());
    }
    FileTable own =
        reader.apply(path, settings.with(copy -> copy.schema = copy.schema.plus(needed)));
    Table table = own.table();
    for (Join join : joins) {
      table = join.apply(table, reader.apply(join.file(), join.settingsFor(table, needed)).table());
    }
    return new FileTable(table, own.itemColumn());
  }
}
