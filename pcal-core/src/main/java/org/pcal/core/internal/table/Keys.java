package org.pcal.core.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;

/** The hashes of a column of ids or clusters. */
public final class Keys {
  private Keys() {}

  /** Returns a column's hashes. */
  public static long[] of(Table block, String name) {
    Column column = Columns.get(block, name);
    if (column instanceof Hashed hashed) {
      return hashed.keys;
    }
    if (column instanceof Window window && window.whole() instanceof Hashed hashed) {
      return Arrays.copyOfRange(hashed.keys, window.from(), window.to());
    }
    long[] keys = new long[column.size()];
    Arrays.setAll(keys, row -> key(column, row, name));
    return keys;
  }

  /** Returns a table that keeps a column's hashes, so that no pass computes them again. */
  public static Table remember(Table table, String name, int threads) {
    String own = Columns.require(table, name);
    Column column = table.column(own);
    long[] keys = new long[column.size()];
    LocalBlocks.Slicer<Integer> fill =
        (from, to) -> {
          for (int row = from; row < to; row++) {
            keys[row] = key(column, row, name);
          }
          return to - from;
        };
    LocalBlocks.slices(keys.length, threads, fill).reduce(rows -> rows, Integer::sum);
    return table.with(own, new Hashed(column, keys));
  }

  private static long key(Column column, int row, String name) {
    String text = column.text(row);
    if (text.isBlank()) {
      throw new InputException(
          "Column '%s' identifies rows or clusters, but has a blank%s. Fill it in."
              .formatted(name, Columns.origin(column, row)));
    }
    return Hashes.key(text);
  }

  /** Returns for each row how often its key has occurred so far, from 1. */
  static double[] repeats(Table table, String name) {
    Map<Long, Integer> counts = new HashMap<>();
    long[] keys = of(table, name);
    double[] repeats = new double[keys.length];
    Arrays.setAll(repeats, row -> counts.merge(keys[row], 1, Integer::sum));
    return repeats;
  }

  /** Checks that no id is repeated, in an open-addressed table of row numbers. */
  public static void requireDistinct(Table table, String name) {
    long[] keys = of(table, name);
    int[] slots = new int[(int) Math.min(Integer.MAX_VALUE - 8, 2L * keys.length + 1)];
    for (int row = 0; row < keys.length; row++) {
      int slot = (int) (((keys[row] >>> 32) * slots.length) >>> 32);
      for (; slots[slot] != 0; slot = slot + 1 == slots.length ? 0 : slot + 1) {
        if (keys[slots[slot] - 1] == keys[row]) {
          Column ids = Columns.get(table, name);
          throw clash(name, ids, slots[slot] - 1, row);
        }
      }
      slots[slot] = row + 1;
    }
  }

  /** Returns the error that two rows have the same key. */
  static InputException clash(String column, Column ids, int earlier, int row) {
    String first = ids.text(earlier);
    String second = ids.text(row);
    return new InputException(
        first.equals(second)
            ? "The id %s is repeated in column '%s'%s. Give each row its own, or name a key that tells them apart, as in --id %s,epoch. If such rows are samples of one item, add --cluster %s."
                .formatted(Words.quote(first), column, Columns.origin(ids, row), column, column)
            : "The ids %s and %s happen to have the same hash. Change one of them."
                .formatted(Words.quote(first), Words.quote(second)));
  }

  private record Hashed(Column cells, long[] keys) implements Column {
    @Override
    public int size() {
      return keys.length;
    }

    @Override
    public boolean isNumeric() {
      return cells.isNumeric();
    }

    @Override
    public String text(int row) {
      return cells.text(row);
    }

    @Override
    public boolean isBlank(int row) {
      return false;
    }

    @Override
    public Optional<String> origin(int row) {
      return cells.origin(row);
    }

    @Override
    public double[] numbers() {
      return cells.numbers();
    }

    @Override
    public Column select(int[] rows) {
      return cells.select(rows);
    }

    @Override
    public Column slice(int from, int to) {
      return cells.slice(from, to);
    }
  }
}
