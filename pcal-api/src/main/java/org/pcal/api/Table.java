package org.pcal.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Immutable named columns of equal length. */
public final class Table implements Serializable {
  private final Map<String, Column> columns;
  private final int size;

  private Table(Map<String, Column> columns, int size) {
    this.columns = columns;
    this.size = size;
  }

  /** Returns a table with no columns, to be grown by {@code with}. */
  public static Table empty() {
    return new Table(Map.of(), 0);
  }

  /**
   * Returns a table of some columns, in the map's order. For many, it is quicker than {@code with}.
   */
  public static Table of(Map<String, Column> columns) {
    int size = columns.values().stream().findFirst().map(Column::size).orElse(0);
    columns.forEach((name, column) -> requireSize(name, column, size));
    return new Table(new LinkedHashMap<>(columns), size);
  }

  private static void requireSize(String name, Column column, int size) {
    if (column.size() != size) {
      throw new InputException(
          "Column '%s' has %s rows, but the table has %s.".formatted(name, column.size(), size));
    }
  }

  /** Returns the rows of tables with the same columns, one table after another. */
  public static Table concat(List<Table> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Map<String, Column> whole = new LinkedHashMap<>();
    for (String name : parts.isEmpty() ? List.<String>of() : parts.get(0).names()) {
      whole.put(name, join(parts.stream().map(part -> part.column(name)).toList()));
    }
    return of(whole);
  }

  private static Column join(List<Column> parts) {
    if (parts.stream().allMatch(NumberColumn.class::isInstance)) {
      return Column.of(parts.stream().flatMapToDouble(c -> Arrays.stream(c.numbers())).toArray());
    }
    return Column.of(
        parts.stream()
            .flatMap(c -> IntStream.range(0, c.size()).mapToObj(c::text))
            .toArray(String[]::new));
  }

  /** Returns a copy with a column added, or replaced if the name is taken. */
  public Table with(String name, Column column) {
    if (!columns.isEmpty()) {
      requireSize(name, column, size);
    }
    Map<String, Column> grown = new LinkedHashMap<>(columns);
    grown.put(name, column);
    return new Table(grown, column.size());
  }

  /** Returns a copy with a column of numbers, in which NaN is a blank. */
  public Table with(String name, double[] numbers) {
    return with(name, Column.of(numbers));
  }

  /** Returns a copy with a column of text, in which null or the empty string is a blank. */
  public Table with(String name, @Nullable String[] texts) {
    return with(name, Column.of(texts));
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns the columns' names, in order. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** Returns whether there is a column of this name. */
  public boolean has(String name) {
    return columns.containsKey(name);
  }

  /**
   * Returns a column.
   *
   * @throws InputException if there is none of this name
   */
  public Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw new InputException(
          "There is no column '%s'. The columns are: %s."
              .formatted(name, String.join(", ", columns.keySet())));
    }
    return column;
  }

  /**
   * Returns a column's numbers, NaN for a blank.
   *
   * @throws InputException if there is no such column, or it holds text
   */
  public double[] numbers(String name) {
    Column column = column(name);
    try {
      return column.numbers();
    } catch (InputException e) {
      throw new InputException(
          "Column '%s' must hold numbers, but %s. Correct that cell or leave it blank."
              .formatted(name, e.getMessage()),
          e);
    }
  }

  /** Returns the given rows, in the given order. */
  public Table select(int[] rows) {
    return transform(column -> column.select(rows), rows.length);
  }

  /** Returns the rows from {@code from} up to but not including {@code to}. */
  public Table slice(int from, int to) {
    return from == 0 && to == size ? this : transform(c -> c.slice(from, to), to - from);
  }

  /** Returns the size and the columns' names. */
  @Override
  public String toString() {
    return "Table of " + size + " rows: " + String.join(", ", columns.keySet());
  }

  private Table transform(UnaryOperator<Column> change, int newSize) {
    Map<String, Column> changed = new LinkedHashMap<>();
    columns.forEach((name, column) -> changed.put(name, change.apply(column)));
    return new Table(changed, newSize);
  }
}
