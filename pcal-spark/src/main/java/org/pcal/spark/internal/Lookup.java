package org.pcal.spark.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.core.internal.table.CompositeKey;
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
  /** Returns a pool with the columns of some files. */
  static Blocks<Table> join(
      Blocks<Table> pool,
      Joins joins,
      Schema schema,
      TableReader reader,
      Consumer<String> warnings) {
    Settings settings =
        new Settings()
            .with(
                copy -> {
                  copy.schema = schema;
                  copy.warnings = warnings;
                });
    Blocks<Table> joined = pool;
    for (int i = 0; i < joins.files().size(); i++) {
      Path file = joins.files().get(i);
      JoinKey key = JoinKey.parse(joins.keys().get(i), schema);
      Table rows =
          new Join(file, joins.keys().get(i), i + 2, joins.combine(), settings)
              .byKey(reader.withText(key.right()).read(file));
      Lookup lookup = of(file, key, rows, "_" + (i + 2), schema);
      warnings.accept(lookup.check(joined, schema));
      joined = joined.map(lookup);
    }
    return joined;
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
  private String check(Blocks<Table> pool, Schema schema) {
    long[] counts =
        pool.reduce(
            block -> {
              long[] own = new long[positions.size() + 1];
              Arrays.stream(find(block)).forEach(at -> own[at]++);
              return own;
            },
            (a, b) -> {
              Arrays.setAll(a, at -> a[at] + b[at]);
              return a;
            });
    long rows = Arrays.stream(counts).sum();
    long matched = rows - counts[positions.size()];
    if (matched == 0) {
      throw new InputException(
          "No row of the table has a key of %s, by %s. On Spark keys must be spelt alike."
              .formatted(file, String.join(",", left)));
    }
    refuseTwins(pool, counts);
    if (!Collections.disjoint(schema.paid(), cells.names())) {
      positions.forEach(
          (key, at) -> {
            if (counts[at] > 1) {
              throw new InputException(
                  "The key '%s' stands in several rows of the table, so its answer in %s may belong to any of them. Name a key that tells them apart with --on."
                      .formatted(key, file));
            }
          });
    }
    return "%s matches %s of the table's %s rows by %s; %s of its keys match none."
        .formatted(
            file,
            matched,
            rows,
            String.join(",", left),
            Arrays.stream(counts, 0, positions.size()).filter(count -> count == 0).count());
  }

  /** Refuses 7 in the file where the pool has an unmatched 007, as a spreadsheet makes it. */
  private void refuseTwins(Blocks<Table> pool, long[] counts) {
    Map<String, String> lost = new HashMap<>();
    positions.keySet().stream()
        .filter(key -> counts[positions.getOrDefault(key, 0)] == 0)
        .forEach(key -> lost.putIfAbsent(Twins.key(key), key));
    if (!lost.isEmpty()) {
      pool.reduce(
          block -> {
            Column keys = CompositeKey.of(block, left);
            for (int row = 0; row < keys.size(); row++) {
              String key = keys.text(row);
              String twin = positions.containsKey(key) ? null : lost.get(Twins.key(key));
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
