package org.pcal.core.internal.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Packing;
import org.pcal.core.internal.table.ColumnDigest;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Vectors;

/**
 * Recognises the rows of a table that has no key by all their cells. Their ids are their places, so
 * sorting the table would otherwise hand their answers to other rows.
 *
 * <p>The ledger's notes keep a hash of each row, in the order in which the study first saw them.
 */
public final class RowContents {
  /** The columns that were hashed, parted by NUL. */
  private static final String COLUMNS = "row-columns";

  private static final String HASHES = "row-hashes";

  /** The sum of the hashes of each row with its id, which shows whether any has moved. */
  private static final String SUM = "row-sum";

  /**
   * A larger table keeps only the sum, so its rows cannot be followed. Each hash takes 11 bytes.
   */
  private static final int MOST_ROWS = 1_000_000;

  /** The spellings that become blanks when a model uses their column, and stay text otherwise. */
  private static final Set<String> BLANKS = Set.of("na", "n/a", "#n/a", "nan", "null", "none");

  private RowContents() {}

  /** Returns the notes that describe a pool's rows, unless it has a key or the ledger has them. */
  static Map<String, String> notes(Pool pool, Ledger ledger) {
    List<String> columns = pool.identifyingColumns().stream().sorted().toList();
    if (columns.isEmpty() || (columns.equals(columns(ledger)) && isUnchanged(pool, ledger))) {
      return Map.of();
    }
    Map<String, String> notes = new HashMap<>();
    notes.put(COLUMNS, String.join("\0", columns));
    notes.put(SUM, Long.toString(sum(pool, columns)));
    notes.put(HASHES, pool.size() <= MOST_ROWS ? Packing.pack(hashes(pool, columns)) : "");
    return notes;
  }

  /**
   * Returns a table with the study's rows in their old order, and then any others. If none has
   * moved, a row whose cells differ is taken to have been edited where it stands.
   *
   * @throws InputException if rows have moved, and some can no longer be found
   */
  public static Table inOldOrder(Table table, Ledger ledger) {
    long[] old = stored(ledger);
    if (old.length == 0 || !hasColumns(table, ledger)) {
      return table;
    }
    long[] now = hashes(table, columns(ledger));
    Map<Long, Deque<Integer>> displaced = new HashMap<>();
    for (int row = 0; row < now.length; row++) {
      if (row >= old.length || now[row] != old[row]) {
        displaced.computeIfAbsent(now[row], any -> new ArrayDeque<>()).add(row);
      }
    }
    int[] places = new int[old.length];
    for (int row = 0; row < old.length; row++) {
      Deque<Integer> same = displaced.getOrDefault(old[row], new ArrayDeque<>(0));
      boolean stays = row < now.length && now[row] == old[row];
      places[row] = stays ? row : same.isEmpty() ? -1 : same.remove();
    }
    if (now.length >= old.length
        && IntStream.range(0, old.length).allMatch(row -> places[row] == row || places[row] < 0)) {
      return table;
    }
    requireAllFound(places);
    IntStream added = displaced.values().stream().flatMap(Deque::stream).mapToInt(row -> row);
    return table.select(IntStream.concat(Arrays.stream(places), added.sorted()).toArray());
  }

  private static void requireAllFound(int[] places) {
    List<String> lost =
        Arrays.stream(Vectors.indicesOf(places, -1)).mapToObj(row -> "" + (row + 1)).toList();
    if (!lost.isEmpty()) {
      throw new InputException(
          "The table has no key, so the study knows its rows by all their cells. %s of the planned table (number %s) %s gone or changed, and others have moved. Put %s back unchanged, or restore the old order. %s"
              .formatted(
                  Words.count(lost.size(), "row"),
                  Cohorts.some(lost),
                  lost.size() == 1 ? "has" : "have",
                  lost.size() == 1 ? "it" : "them",
                  Cohorts.LEAVING_OUT));
    }
  }

  /**
   * Says why a pool's rows may not be the ledger's, after {@link #inOldOrder} has done its best.
   */
  static Optional<String> doubt(Pool pool, Ledger ledger) {
    if (!ledger.notes().containsKey(SUM)) {
      return Optional.empty();
    }
    String risk = ", and without a key the study cannot tell whether rows have moved";
    List<String> columns = new ArrayList<>(columns(ledger));
    if (!hasColumns(pool.header(), ledger)) {
      columns.removeIf(name -> Columns.find(pool.header(), name).isPresent());
      return Optional.of("column " + Words.quote(columns.get(0)) + " is gone" + risk);
    }
    if (isUnchanged(pool, ledger)) {
      return Optional.empty();
    }
    long[] old = stored(ledger);
    if (old.length == pool.size() && !pool.identifyingColumns().isEmpty()) {
      long[] now = hashes(pool, columns);
      // Had the table been sorted, the rows that are unchanged would have been seen to move.
      if (2 * Vectors.where(old.length, row -> now[row] == old[row]).length >= old.length) {
        return Optional.empty();
      }
    }
    return Optional.of("cells differ" + risk);
  }

  private static boolean isUnchanged(Pool pool, Ledger ledger) {
    return Long.toString(sum(pool, columns(ledger))).equals(ledger.notes().get(SUM));
  }

  private static long[] stored(Ledger ledger) {
    String packed = ledger.notes().getOrDefault(HASHES, "");
    return packed.isEmpty() ? new long[0] : Packing.longs(packed);
  }

  private static List<String> columns(Ledger ledger) {
    return List.of(ledger.notes().getOrDefault(COLUMNS, "").split("\0", -1));
  }

  private static boolean hasColumns(Table table, Ledger ledger) {
    return columns(ledger).stream().allMatch(name -> Columns.find(table, name).isPresent());
  }

  private static long sum(Pool pool, List<String> columns) {
    String id = pool.id();
    return pool.blocks()
        .reduce(
            block -> {
              long[] keys = Keys.of(block, id);
              long[] hashes = hashes(block, columns);
              return IntStream.range(0, keys.length)
                  .mapToLong(row -> Hashes.combine(keys[row], hashes[row]))
                  .sum();
            },
            Long::sum);
  }

  private static long[] hashes(Pool pool, List<String> columns) {
    return Passes.collect(pool.blocks(), block -> hashes(block, columns)).stream()
        .flatMapToLong(Arrays::stream)
        .toArray();
  }

  private static long[] hashes(Table table, List<String> columns) {
    long[] hashes = new long[table.size()];
    for (String name : columns) {
      Column cells = Columns.get(table, name);
      double[] numbers = cells.isNumeric() ? cells.numbers() : null;
      for (int row = 0; row < hashes.length; row++) {
        long cell = numbers == null ? hash(cells.text(row)) : ColumnDigest.hash(numbers[row]);
        hashes[row] = Hashes.combine(hashes[row], cell);
      }
    }
    return hashes;
  }

  /** A cell has the same hash as it is written and as a model that uses its column reads it. */
  private static long hash(String cell) {
    boolean blank = cell.length() < 8 && BLANKS.contains(cell.strip().toLowerCase(Locale.ROOT));
    return ColumnDigest.hash(blank ? "" : cell.replace(',', '.'));
  }
}
