package org.pcal.core.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcal.api.Table;

/**
 * Crossed categories, written {@code a:b}. They are read as one {@link CompositeKey} column, whose
 * values are the combinations that occur. A column that is itself called {@code a:b} comes first.
 */
public final class Crossing {
  /** A name with more parts is taken for a column's own. */
  private static final int MOST_PARTS = 12;

  private Crossing() {}

  /**
   * Returns the columns that a name stands for: those that it crosses, or else itself alone. A
   * crossed column may have colons in its own name.
   */
  public static List<String> columns(Table header, String name) {
    List<String> parts = parts(name);
    List<String> columns = new ArrayList<>();
    for (int from = 0, to; from < parts.size(); from = to) {
      to = parts.size();
      while (to > from + 1 && Columns.find(header, joined(parts, from, to)).isEmpty()) {
        to--;
      }
      columns.add(joined(parts, from, to));
    }
    boolean crossed =
        columns.size() > 1 && columns.stream().anyMatch(c -> Columns.find(header, c).isPresent());
    return crossed && Columns.find(header, name).isEmpty() ? columns : List.of(name);
  }

  /** Returns the columns that some names stand for. */
  public static List<String> columns(Table header, List<String> names) {
    return names.stream().flatMap(name -> columns(header, name).stream()).toList();
  }

  /** Returns every column that a name may cross, before the table's columns are known. */
  public static List<String> candidates(String name) {
    List<String> parts = parts(name);
    List<String> candidates = new ArrayList<>();
    for (int from = 0; from < parts.size(); from++) {
      for (int to = from + 1; to <= parts.size(); to++) {
        if (to - from < parts.size()) {
          candidates.add(joined(parts, from, to));
        }
      }
    }
    return candidates;
  }

  /** Returns a value's name as a group: {@code a[x]}, or {@code a[x]:b[y]} for crossed columns. */
  public static String group(List<String> columns, String value) {
    List<String> values = columns.size() == 1 ? List.of(value) : CompositeKey.split(value);
    return IntStream.range(0, columns.size())
        .mapToObj(at -> columns.get(at) + "[" + values.get(at) + "]")
        .collect(Collectors.joining(":"));
  }

  /** Orders the values of some crossed columns by the first column's, then by the second's. */
  static List<String> sorted(Collection<String> values, List<String> columns, ValueOrders orders) {
    Map<String, List<String>> split = new HashMap<>();
    values.forEach(value -> split.put(value, CompositeKey.split(value)));
    Comparator<List<String>> order = Comparator.comparingInt(List::size);
    for (int column = 0; column < columns.size(); column++) {
      int at = column;
      List<String> own = split.values().stream().map(cells -> cells.get(at)).toList();
      order = order.thenComparing(cells -> cells.get(at), orders.comparator(columns.get(at), own));
    }
    return split.values().stream().sorted(order).map(CompositeKey::join).toList();
  }

  private static List<String> parts(String name) {
    List<String> parts = List.of(name.split(":", -1));
    return parts.size() > MOST_PARTS ? List.of(name) : parts;
  }

  private static String joined(List<String> parts, int from, int to) {
    return String.join(":", parts.subList(from, to)).strip();
  }
}
