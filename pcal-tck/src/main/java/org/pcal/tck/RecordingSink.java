package org.pcal.tck;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.pcal.api.Column;
import org.pcal.api.TableSink;

/** Keeps what a format sends, as text. */
final class RecordingSink implements TableSink {
  private final Predicate<String> needed;
  private final List<Map<String, String>> rows = new ArrayList<>();
  private final List<Long> positions = new ArrayList<>();
  private final Set<String> textColumns = new HashSet<>();
  private final Map<String, Map<String, Double>> codes = new HashMap<>();
  private final List<String> omissions = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private final List<String> itemColumns = new ArrayList<>();

  RecordingSink(Predicate<String> needed) {
    this.needed = needed;
  }

  List<String> cells(String name) {
    Map<String, Double> numbers = codes.getOrDefault(name, Map.of());
    return rows.stream()
        .map(row -> row.getOrDefault(name, ""))
        .map(cell -> numbers.containsKey(cell) ? Column.of(numbers.get(cell)).text(0) : cell)
        .toList();
  }

  /** Returns the cause of each record that was left out. */
  List<String> omissions() {
    return omissions;
  }

  /** Returns the cause of each failure. */
  List<String> failures() {
    return failures;
  }

  /** Returns the column that was said to identify an item, if any. */
  List<String> itemColumns() {
    return itemColumns;
  }

  List<Long> positions() {
    return positions;
  }

  /** Returns the columns in which a cell came as text that stands for no number. */
  Set<String> textColumns() {
    return textColumns.stream().filter(name -> !codes.containsKey(name)).collect(toSet());
  }

  @Override
  public void startRow(long position) {
    rows.add(new HashMap<>());
    positions.add(position);
  }

  @Override
  public void leaveOut(long position, Omission kind, String cause) {
    omissions.add(cause);
  }

  @Override
  public void failed(String cause, String... columns) {
    if (rows.isEmpty()) {
      throw new IllegalStateException("A failure was reported before startRow.");
    }
    failures.add(cause);
  }

  @Override
  public void identifyBy(String column) {
    if (!rows.isEmpty()) {
      throw new IllegalStateException(
          "'" + column + "' was said to identify items after startRow.");
    }
    itemColumns.add(column);
  }

  @Override
  public void recode(String column, Map<String, Double> numbers) {
    codes.put(column, numbers);
  }

  @Override
  public void warn(String sentence) {}

  @Override
  public Cells column(String name) {
    return new Cells() {
      @Override
      public boolean needed() {
        return needed.test(name);
      }

      @Override
      public void text(String text) {
        if (!text.isBlank()) {
          textColumns.add(name);
          set(text.strip());
        }
      }

      @Override
      public void number(double number) {
        set(Column.of(number).text(0));
      }

      @Override
      public void number(String digits) {
        set(digits);
      }

      @Override
      public void unreadable(String shown, String problem) {
        set(shown);
      }

      private void set(String cell) {
        if (rows.isEmpty()) {
          throw new IllegalStateException("A cell of '" + name + "' was set before startRow.");
        }
        rows.get(rows.size() - 1).merge(name, cell, (first, second) -> "(set twice)");
      }
    };
  }
}
