package org.pcal.core.internal.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Blocks;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Vectors;

/** The user's rows, wherever they lie. It remembers what it has learnt of their columns. */
public final class Pool {
  private static final String DEFAULT_ID = "id";

  /**
   * A category may have this many values that are numbers, as a scale with words at its ends does.
   */
  private static final int FEW_NUMBERS = 5;

  private final Blocks<Table> blocks;
  private final String id;
  private final List<String> identifying;
  private final Census census;

  /** The pool from which this one leaves some rows out, if it does, and their keys. */
  private final @Nullable Pool whole;

  private final long[] leftOut;
  private final ValueOrders orders;
  private final Map<String, Profile> profiles = new ConcurrentHashMap<>();
  private final Map<String, Levels> levels = new ConcurrentHashMap<>();

  private record Census(Table header, long size, long hash) implements Serializable {}

  private Pool(
      Blocks<Table> blocks,
      String id,
      List<String> identifying,
      @Nullable Pool whole,
      long... leftOut) {
    this.orders = whole == null ? ValueOrders.NONE : whole.orders;
    this.identifying = identifying;
    this.whole = whole;
    this.leftOut = leftOut;
    this.blocks = blocks;
    this.id = id;
    this.census =
        blocks.reduce(
            block ->
                new Census(
                    block.select(new int[0]),
                    block.size(),
                    Arrays.stream(Keys.of(block, id)).sum()),
            (a, b) -> new Census(a.header, a.size + b.size, a.hash + b.hash));
    if (census.size == 0) {
      throw new InputException("The table has no rows.");
    }
  }

  private Pool(Pool same, ValueOrders orders) {
    this.orders = orders;
    identifying = same.identifying;
    whole = same.whole == null ? null : same.whole.ordered(orders);
    leftOut = same.leftOut;
    blocks = same.blocks;
    id = same.id;
    census = same.census;
    profiles.putAll(same.profiles);
  }

  /** Returns blocks whose ids the caller knows to be distinct. */
  public static Pool of(Blocks<Table> blocks, Optional<String> id) {
    String name = id.orElse(DEFAULT_ID);
    return new Pool(
        name.contains(",") ? blocks.map(block -> CompositeKey.add(block, name)) : blocks,
        name,
        List.of(),
        null);
  }

  /**
   * Returns a table in memory, with row numbers as ids if it has none. An id that is also a cluster
   * may be repeated, and the key then counts its repeats too.
   */
  public static Pool of(Table table, Optional<String> id, Optional<String> cluster, int threads) {
    String name = id.orElse(DEFAULT_ID);
    boolean numbered = id.isEmpty() && Columns.find(table, name).isEmpty();
    Table named =
        numbered ? table.with(name, new RowNumbers(table.size())) : CompositeKey.add(table, name);
    Table keyed = Keys.remember(named, name, threads);
    boolean positional = numbered;
    if (cluster.stream()
        .flatMap(c -> CompositeKey.names(c).stream())
        .anyMatch(name::equalsIgnoreCase)) {
      double[] repeats = Keys.repeats(keyed, name);
      if (Arrays.stream(repeats).anyMatch(repeat -> repeat > 1)) {
        Column key = new CompositeKey(List.of(Columns.get(named, name), Column.of(repeats)));
        name += ",repeat";
        positional = true;
        keyed = Keys.remember(keyed.with(name, key), name, threads);
      }
    }
    Keys.requireDistinct(keyed, name);
    for (String column : ClusterColumns.of(cluster, keyed)) {
      keyed = Keys.remember(keyed, column, threads);
    }
    return new Pool(
        LocalBlocks.of(keyed, threads), name, positional ? table.names() : List.of(), null);
  }

  /** Returns this pool with the values of its categories in other orders. */
  public Pool ordered(ValueOrders chosen) {
    return chosen.equals(orders) ? this : new Pool(this, chosen);
  }

  public ValueOrders orders() {
    return orders;
  }

  /** Returns this pool without the rows that have some keys. */
  public Pool without(long[] keys) {
    KeyIndex unwanted = new KeyIndex(keys);
    String name = id;
    Blocks<Table> kept =
        blocks.map(
            block -> block.select(Vectors.indicesOf(unwanted.find(Keys.of(block, name)), -1)));
    return new Pool(kept, id, identifying, this, keys);
  }

  /** Returns the pool that this one was made from by {@link #without}, or else this one. */
  public Pool whole() {
    return whole == null ? this : whole;
  }

  /** Returns the rows that only the {@link #whole} has, in key order. */
  public Table leftOut() {
    return whole().gather(leftOut);
  }

  /**
   * Returns the table's own columns if the ids depend on the rows' order, so that only all its
   * cells identify a row. If the table has a key, there are none.
   */
  public List<String> identifyingColumns() {
    return identifying;
  }

  /** Returns the raw blocks. */
  public Blocks<Table> blocks() {
    return blocks;
  }

  /** Returns the name of the id column. */
  public String id() {
    return id;
  }

  /** Returns the columns, with no rows. */
  public Table header() {
    return census.header;
  }

  /** Returns the number of rows. */
  public long size() {
    return census.size;
  }

  /** Returns a hash of the ids that does not depend on their order. */
  public long hash() {
    return census.hash;
  }

  /** Profiles several columns in one pass, for {@link #profile} to remember. */
  public void survey(Collection<String> columns) {
    List<String> names = columns.stream().distinct().filter(c -> !profiles.containsKey(c)).toList();
    if (names.isEmpty()) {
      return;
    }
    names.forEach(name -> Columns.require(header(), name));
    Profile[] found =
        blocks.reduce(
            block ->
                names.stream()
                    .map(c -> Profile.of(c, Columns.get(block, c)))
                    .toArray(Profile[]::new),
            (left, right) -> {
              Arrays.setAll(left, j -> left[j].merge(right[j]));
              return left;
            });
    Arrays.stream(found).forEach(profile -> profiles.put(profile.column(), profile));
  }

  /** Returns what kinds of cells a column holds. */
  public Profile profile(String column) {
    survey(List.of(column));
    return Objects.requireNonNull(profiles.get(column));
  }

  /** Returns a column's distinct values. */
  public Levels levels(String column) {
    Columns.require(header(), column);
    return levels.computeIfAbsent(
        column, name -> Levels.of(blocks, name, Crossing.columns(header(), name), orders));
  }

  /**
   * Returns whether a column is text rather than numbers.
   *
   * @throws InputException if it looks like numbers with stray text: most of its cells are numbers,
   *     or most of its many values
   */
  public boolean isCategory(String column) {
    Profile profile = profile(column);
    if (profile.problem().isEmpty()) {
      return false;
    }
    if (profile.numbers() >= profile.texts() || (profile.numbers() > 0 && mostlyNumbers(column))) {
      throw new InputException(
          "%s If the column is a category, write factor(%s)."
              .formatted(profile.strayText(), column));
    }
    return true;
  }

  private boolean mostlyNumbers(String column) {
    List<String> names = levels(column).names();
    return names.stream().filter(Columns::isNumber).count()
        > Math.max(FEW_NUMBERS, names.size() / 2);
  }

  /** Brings the chosen rows into memory, in key order whatever the pool's order. */
  public Table gather(Blocks.Mapper<Table, int[]> choice) {
    Table found = Table.concat(Passes.collect(blocks, b -> b.select(choice.apply(b))));
    long[] keys = Keys.of(found, id);
    int[] order = Vectors.order(keys);
    Column ids = Columns.get(found, id);
    for (int i = 1; i < order.length; i++) {
      if (keys[order[i - 1]] == keys[order[i]]) {
        throw Keys.clash(id, ids, order[i - 1], order[i]);
      }
    }
    return found.select(order);
  }

  /** Brings the rows that have one of some keys into memory, in key order. */
  public Table gather(long[] keys) {
    KeyIndex wanted = new KeyIndex(keys);
    String name = id;
    return gather(
        block -> {
          long[] own = Keys.of(block, name);
          return Vectors.where(own.length, row -> wanted.find(own[row]) >= 0);
        });
  }
}
