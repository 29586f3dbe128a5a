package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A table of results.
 *
 * @param key its name in JSON
 * @param caption its name for people, or nothing if the document's title says it
 * @param fields its columns
 * @param items what its rows show
 * @param size the number of those rows that people see
 */
public record Listing(String key, String caption, List<Field> fields, List<?> items, int size) {
  /**
   * A column.
   *
   * @param key its name in JSON and CSV
   * @param heading its name for people, or nothing if only programs get it
   * @param values its cells in full: strings or numbers
   * @param shown the cells of the rows that people see, as they read them
   * @param numeric whether it is aligned to the right
   * @param grouping whether a page shows it once, above each run of rows that share it
   */
  record Field(
      String key,
      String heading,
      List<Object> values,
      List<String> shown,
      boolean numeric,
      boolean grouping) {}

  /** Starts a listing with one row for each item. */
  static <T> Builder<T> of(String key, String caption, List<T> items) {
    return of(key, caption, items, item -> true);
  }

  /** Starts a listing of which people see only some rows. Programs get them all. */
  static <T> Builder<T> of(String key, String caption, List<T> items, Predicate<T> seen) {
    return new Builder<>(key, caption, items, items.stream().filter(seen).toList());
  }

  /** Returns the columns that people see. */
  List<Field> visible() {
    return fields.stream().filter(field -> !field.heading.isEmpty()).toList();
  }

  List<Map<String, Object>> rows() {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int row = 0; row < items.size(); row++) {
      Map<String, Object> cells = new LinkedHashMap<>();
      for (Field field : fields) {
        cells.put(field.key, field.values.get(row));
      }
      rows.add(cells);
    }
    return rows;
  }

  /** Adds columns from left to right. */
  static final class Builder<T> {
    private final String key;
    private final String caption;
    private final List<T> items;
    private final List<T> seen;
    private final List<Field> fields = new ArrayList<>();

    private Builder(String key, String caption, List<T> items, List<T> seen) {
      this.key = key;
      this.caption = caption;
      this.items = items;
      this.seen = seen;
    }

    Builder<T> text(String name, String heading, Function<T, String> cell) {
      return text(name, heading, cell, cell);
    }

    /** Adds text of which people see a shorter form. */
    Builder<T> text(
        String name, String heading, Function<T, String> cell, Function<T, String> shown) {
      return add(name, heading, cell, shown, false);
    }

    Builder<T> flag(String name, String heading, Predicate<T> cell) {
      return add(name, heading, cell::test, item -> cell.test(item) ? "yes" : "no", false);
    }

    Builder<T> count(String name, String heading, Function<T, Integer> cell) {
      return add(name, heading, cell, item -> cell.apply(item).toString(), true);
    }

    /** Adds numbers that people see in the given style. */
    Builder<T> number(String name, String heading, ToDoubleFunction<T> cell, Style<T> style) {
      return add(
          name,
          heading,
          cell::applyAsDouble,
          item -> style.show(item, cell.applyAsDouble(item)),
          true);
    }

    /** Makes the last column one that heads groups of rows on a page, which keeps it narrow. */
    Builder<T> grouping() {
      Field last = fields.remove(fields.size() - 1);
      fields.add(new Field(last.key, last.heading, last.values, last.shown, last.numeric, true));
      return this;
    }

    Listing build() {
      return new Listing(key, caption, List.copyOf(fields), items, seen.size());
    }

    private Builder<T> add(
        String name,
        String heading,
        Function<T, ?> value,
        Function<T, String> shown,
        boolean numeric) {
      List<Object> values = items.stream().<Object>map(value).toList();
      List<String> cells = heading.isEmpty() ? List.of() : seen.stream().map(shown).toList();
      fields.add(new Field(name, heading, values, cells, numeric, false));
      return this;
    }
  }

  /** How people see one number of a row. */
  @FunctionalInterface
  interface Style<T> {
    String show(T row, double value);
  }
}
