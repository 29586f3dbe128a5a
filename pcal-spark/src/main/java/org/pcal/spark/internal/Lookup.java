package org.pcal.spark.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.Output;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.table.RoundedIds;
import org.pcal.core.internal.table.Twins;
import org.pcal.io.TableReader;
import org.pcal.io.internal.join.Join;
import org.pcal.io.internal.join.JoinKey;
import org.pcal.io.internal.join.Joins;
import org.pcal.io.internal.table.Settings;

/**
 * A left join with a file that the driver reads, in any format, as it does answers. The file has
 * one row for each key here, and travels with each pass.
 *
 * @param file the file's name
 * @param left the key's columns in the pool
 * @param positions the file's row of each key
 * @param cells the file's other columns, each with a blank after its last row
 * @param suffix what is added to a name that is taken
 * @param used the columns that the model uses, whose blanks the file fills if both have them
 */
record Lookup(
    String file,
    List<String> left,
    Map<String, Integer> positions,
    Table cells,
    String suffix,
    List<String> used)
    implements Blocks.Mapper<Table, Table> {
  /** The pool's columns, and how many of its rows have each key of the file, or lastly none. */
  private record Tally(List<String> names, long[] counts) implements Serializable {}

  /** Returns a pool with the columns of some files. */
  static Blocks<Table> join(
      Blocks<Table> pool, Joins joins, Schema schema, TableReader reader, Output output) {
    Settings settings =
        new Settings()
            .with(
                copy -> {
                  copy.schema = schema;
                  copy.warnings = output::warnOfFile;
                  copy.notes = output::note;
                  copy.readings = output::count;
                });
    Blocks<Table> joined = pool;
    for (int i = 0; i < joins.files().size(); i++) {
      Path file = joins.files().get(i);
      JoinKey key = JoinKey.parse(joins.keys().get(i), schema);
      Join join = new Join(file, joins.keys().get(i), i + 2, joins.combine(), settings);
      Table all = reader.withText(key.right()).read(file);
      refuseRounded(joined, key, all, file);
      Table rows = join.byKey(all);
      Lookup lookup = of(file, key, rows, "_" + (i + 2), schema);
      lookup.check(joined, schema, join);
      joined = joined.map(lookup);
    }
    return joined;
  }

  private static void refuseRounded(Blocks<Table> pool, JoinKey key, Table rows, Path file) {
    for (int part = 0; part < key.left().size(); part++) {
      String name = key.left().get(part);
      RoundedIds ids = new RoundedIds(Columns.orBlanks(rows, key.right().get(part)), file);
      if (!ids.isEmpty()) {
        pool.reduce(
            block -> {
              ids.requireNoneFrom(Columns.get(block, name), "the table");
              return 0;
            },
            Integer::sum);
      }
    }
  }

  private static Lookup of(Path file, JoinKey key, Table rows, String suffix, Schema schema) {
    Column keys = CompositeKey.of(rows, key.right());
    Map<String, Integer> positions = new HashMap<>();
    IntStream.range(0, rows.size()).forEach(row -> positions.put(keys.text(row), row));
    Table cells = Table.empty();
    for (String name : rows.names()) {
      if (key.right().stream().noneMatch(name::equalsIgnoreCase)) {
        String[] texts = new String[rows.size() + 1];
        Arrays.setAll(texts, row -> row < rows.size() ? rows.column(name).text(row) : "");
        cells = cells.with(name, texts);
      }
    }
    return new Lookup(
        file.toString(), List.copyOf(key.left()), positions, cells, suffix, schema.names());
  }

  /** Says how many rows match, and refuses none, or an answer that several rows could own. */
  private void check(Blocks<Table> pool, Schema schema, Join join) {
    Tally tally =
        pool.reduce(
            block -> {
              long[] own = new long[positions.size() + 1];
              Arrays.stream(find(block)).forEach(at -> own[at]++);
              return new Tally(List.copyOf(block.names()), own);
            },
            (a, b) -> {
              Arrays.setAll(a.counts, at -> a.counts[at] + b.counts[at]);
              return a;
            });
    long[] counts = tally.counts;
    long rows = Arrays.stream(counts).sum();
    long matched = rows - counts[positions.size()];
    if (matched == 0) {
      throw new InputException(
          "No row of the table has a key of %s, by %s. On Spark keys must be spelt alike."
              .formatted(file, String.join(",", left)));
    }

    for (String answer : cells.names().stream().filter(schema.paid()::contains).toList()) {
      positions.forEach(
          (key, at) -> {
            if (counts[at] > 1) {
              throw Join.sharedKey(file, key, answer);
            }
          });
    }
    List<String> lost =
        positions.entrySet().stream()
            .filter(key -> counts[key.getValue()] == 0)
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    refuseTwins(pool, lost);
    join.tell(
        tally.names, cells.names(), matched, rows, lost.size(), lost.isEmpty() ? "" : lost.get(0));
  }

  /** Refuses 7 in the file where the pool has an unmatched 007, as a spreadsheet makes it. */
  private void refuseTwins(Blocks<Table> pool, List<String> unmatched) {
    boolean composite = left.size() > 1;
    Map<String, String> lost = new HashMap<>();
    unmatched.forEach(key -> lost.putIfAbsent(Twins.key(key, composite), key));
    if (!lost.isEmpty()) {
      pool.reduce(
          block -> {
            Column keys = CompositeKey.of(block, left);
            for (int row = 0; row < keys.size(); row++) {
              String key = keys.text(row);
              String twin = positions.containsKey(key) ? null : lost.get(Twins.key(key, composite));
              if (twin != null) {
                throw Join.twins(file, twin, key);
              }
            }
            return 0;
          },
          Integer::sum);
    }
  }

  private int[] find(Table block) {
    Column keys = CompositeKey.of(block, left);
    return IntStream.range(0, block.size())
        .map(row -> positions.getOrDefault(keys.text(row), positions.size()))
        .toArray();
  }

  @Override
  public Table apply(Table block) {
    Table found = cells.select(find(block));
    Table joined = block;
    for (String name : found.names()) {
      String own = Join.freeName(name, suffix, joined, found);
      if (!own.equals(name) && used.contains(name) && !used.contains(own)) {
        joined =
            joined.with(
                name,
                Join.merge(
                    name,
                    block.column(name),
                    found.column(name),
                    CompositeKey.of(block, left)::text,
                    file,
                    suffix));
      }
      joined = joined.with(own, found.column(name));
    }
    return joined;
  }
}
