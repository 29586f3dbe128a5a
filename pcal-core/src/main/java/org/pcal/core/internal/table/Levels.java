package org.pcal.core.internal.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;

/** The distinct values of a category: in numerical order if all are numbers, else by their text. */
public final class Levels implements Serializable {

  /** Every value is held with its count, and sent to each worker. */
  private static final int MAX_COUNTED = 100_000;

  private final String column;
  private final List<String> names;
  private final long[] counts;
  private final Map<String, Integer> codes = new HashMap<>();

  private Levels(String column, List<String> names, long[] counts) {
    this.column = column;
    this.names = names;
    this.counts = counts;
    names.forEach(name -> codes.put(name, codes.size()));
  }

  /** Counts the values of a column, or of a {@link Crossing} of some columns. */
  static Levels of(Blocks<Table> pool, String column, List<String> crossed, ValueOrders orders) {
    Map<String, Long> seen =
        pool.reduce(
            block -> count(Columns.get(block, column)),
            (left, right) -> {
              if (left.size() <= MAX_COUNTED) {
                right.forEach((name, count) -> left.merge(name, count, Long::sum));
              }
              return left;
            });
    if (seen.size() > MAX_COUNTED) {
      throw new InputException(
          "As a category, column '%s' has more than the limit of %s values. Merge them or leave the column out."
              .formatted(column, MAX_COUNTED));
    }
    List<String> names =
        crossed.size() == 1
            ? orders.sorted(column, seen.keySet())
            : Crossing.sorted(seen.keySet(), crossed, orders);
    return new Levels(
        column, names, names.stream().mapToLong(name -> seen.getOrDefault(name, 0L)).toArray());
  }

  /** Returns levels that no pool has been asked for. */
  public static Levels named(String column, List<String> names) {
    return new Levels(column, List.copyOf(names), new long[names.size()]);
  }

  static Comparator<String> order(Collection<String> values) {
    Comparator<String> byText = Comparator.naturalOrder();
    return values.stream().allMatch(Columns::isNumber)
        ? Comparator.<String>comparingDouble(Double::parseDouble).thenComparing(byText)
        : byText;
  }

  private static Map<String, Long> count(Column cells) {
    Map<String, Long> counts = new HashMap<>();
    for (int row = 0; row < cells.size(); row++) {
      counts.merge(cells.text(row), 1L, Long::sum);
    }
    counts.remove("");
    return counts;
  }

  /** Returns the values, without the blank. */
  public List<String> names() {
    return names;
  }

  /** Returns the number of rows that have a value. */
  public long count(String name) {
    Integer code = codes.get(name);
    return code == null ? 0 : counts[code];
  }

  /** Returns the share of the filled cells that pass a test. */
  public double share(Predicate<String> test) {
    long passing = names.stream().filter(test).mapToLong(this::count).sum();
    return (double) passing / Math.max(1, Arrays.stream(counts).sum());
  }

  /** Returns the commonest values, among those that occur more than once. */
  public Levels commonest(int most) {
    int[] kept =
        IntStream.range(0, counts.length)
            .filter(level -> counts[level] > 1)
            .boxed()
            .sorted(Comparator.comparingLong(level -> -counts[level]))
            .limit(most)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    return new Levels(
        column,
        Arrays.stream(kept).mapToObj(names::get).toList(),
        Arrays.stream(kept).mapToLong(level -> counts[level]).toArray());
  }

  /** Returns each row's position among the values, or −1 if it has none of them. */
  public int[] codes(Table block) {
    Column cells = Columns.get(block, column);
    int[] found = new int[cells.size()];
    for (int row = 0; row < found.length; row++) {
      found[row] = codes.getOrDefault(cells.text(row), -1);
    }
    return found;
  }

  /** Returns for each value a column that is 1 in its rows, and 0 elsewhere. */
  public double[][] indicators(Table block) {
    int[] found = codes(block);
    double[][] indicators = new double[names.size()][found.length];
    for (int row = 0; row < found.length; row++) {
      if (found[row] >= 0) {
        indicators[found[row]][row] = 1;
      }
    }
    return indicators;
  }
}
