package org.pcal.tck;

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

  RecordingSink(Predicate<String> needed) {
    this.needed = needed;
  }

  List<String> cells(String name) {
    return rows.stream().map(row -> row.getOrDefault(name, "")).toList();
  }

  List<Long> positions() {
    return positions;
  }

  /** Returns the columns in which a cell came as text. */
  Set<String> textColumns() {
    return textColumns;
  }

  @Override
  public void startRow(long position) {
    rows.add(new HashMap<>());
    positions.add(position);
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
