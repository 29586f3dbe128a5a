package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Sharing;
import org.pcal.eif.internal.data.Vectors;

/**
 * The keys under which a pool's rows share their answers (--same).
 *
 * @param columns the columns that make up a key
 * @param areClusters whether the keys stand in for clusters, since the variance needs no others
 * @param places finds a key's hash in the arrays
 * @param asked for each key the row that is asked: the one with the least hash of its id, so that
 *     the table's order does not matter
 * @param sizes each key's number of rows
 */
record SharedKeys(
    List<String> columns, boolean areClusters, KeyIndex places, long[] asked, int[] sizes)
    implements Serializable {
  /** The keys are counted in one machine's memory, and then sent to every other. */
  private static final int MOST = 2_000_000;

  /**
   * What the rows of one key show.
   *
   * @param cells the hashes of their cells in the columns that must not differ
   * @param differing one of those columns that does, or −1
   */
  private record Seen(long asked, int size, long[] cells, int differing) implements Serializable {
    Seen plus(Seen other) {
      int found =
          Math.max(Arrays.mismatch(cells, other.cells), Math.max(differing, other.differing));
      return new Seen(Math.min(asked, other.asked), size + other.size, cells, found);
    }
  }

  /** Counts a pool's keys, and checks that the rows of each can share their answers. */
  static SharedKeys of(Pool pool, Roles roles, Setup setup) {
    List<String> columns = roles.same();
    Map<String, String> constant = new LinkedHashMap<>();
    for (Tier tier : setup.tiers()) {
      for (String input : tier.inputs()) {
        constant.put(
            input,
            "The answer of the tier '%s' depends on that column, so add it to --same or do without the tier (--tier none)."
                .formatted(tier.name()));
      }
    }
    // A pool's own value depends on clusters only if they are drawn.
    boolean areClusters =
        roles.clusters().isEmpty() || (setup.poolScope() && !setup.wholeClusters());
    if (!areClusters) {
      constant.put(
          roles.clusters().get(0),
          "A key must lie within one value of the first column of --cluster. Name such a column first, as in --cluster %s,%s, or add this one to --same."
              .formatted(columns.get(0), roles.clusters().get(0)));
    }
    List<String> checked = List.copyOf(constant.keySet());
    String id = pool.id();
    Map<Long, Seen> seen =
        pool.blocks().reduce(block -> see(block, id, columns, checked), SharedKeys::merge);
    long[] keys = seen.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
    List<Seen> own = Arrays.stream(keys).mapToObj(seen::get).toList();
    for (Seen key : own) {
      if (key.differing >= 0) {
        String column = checked.get(key.differing);
        throw new InputException(
            "The rows with the key %s share their answers (--same), but differ in '%s'. %s"
                .formatted(
                    Words.quote(
                        CompositeKey.of(pool.gather(new long[] {key.asked}), columns).text(0)),
                    column,
                    constant.get(column)));
      }
    }
    return new SharedKeys(
        columns,
        areClusters,
        new KeyIndex(keys),
        own.stream().mapToLong(Seen::asked).toArray(),
        own.stream().mapToInt(Seen::size).toArray());
  }

  private static Map<Long, Seen> see(
      Table block, String id, List<String> columns, List<String> checked) {
    long[] ids = Keys.of(block, id);
    long[] keys = hashes(block, columns);
    List<Column> cells = checked.stream().map(name -> Columns.get(block, name)).toList();
    Map<Long, Seen> seen = new HashMap<>();
    for (int i = 0; i < keys.length; i++) {
      int row = i;
      long[] own = cells.stream().mapToLong(column -> Hashes.key(column.text(row))).toArray();
      seen.merge(keys[i], new Seen(ids[i], 1, own, -1), Seen::plus);
    }
    return seen;
  }

  private static Map<Long, Seen> merge(Map<Long, Seen> left, Map<Long, Seen> right) {
    right.forEach((key, seen) -> left.merge(key, seen, Seen::plus));
    if (left.size() > MOST) {
      throw new InputException(
          "Rows can share their answers (--same) under at most %s keys, but the table has more. Leave out --same, or take a random sample of the keys."
              .formatted(MOST));
    }
    return left;
  }

  private static long[] hashes(Table block, List<String> columns) {
    long[] keys = new long[block.size()];
    for (String column : columns) {
      long[] own = Keys.of(block, column);
      Arrays.setAll(keys, i -> Hashes.combine(keys[i], own[i]));
    }
    return keys;
  }

  /** Returns how some of the pool's rows share their answers. */
  Sharing of(Table block) {
    int[] own = places.find(hashes(block, columns));
    return new Sharing(
        Vectors.select(asked, own),
        Arrays.stream(own).mapToDouble(key -> 1.0 / sizes[key]).toArray());
  }
}
