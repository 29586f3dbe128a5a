package org.pcal.core.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.pcal.api.Column;
import org.pcal.api.Table;

/**
 * A key of several columns, as one: 7|2 for the id 7 and the epoch 2. No spreadsheet takes that for
 * a number or a date. It is blank where any part is.
 *
 * @param parts the columns
 */
public record CompositeKey(List<Column> parts) implements Column {
  /** Returns the names in a key such as {@code id,epoch}. */
  public static List<String> names(String key) {
    return Arrays.stream(key.split(",", -1)).map(String::strip).toList();
  }

  /** Returns a table with a column for a key, made from its parts unless it is there already. */
  public static Table add(Table table, String key) {
    if (!key.contains(",") || Columns.find(table, key).isPresent()) {
      return table;
    }
    return table.with(key, of(table, names(key)));
  }

  /** Returns one column as it is, and several as one. */
  public static Column of(Table table, List<String> names) {
    List<Column> parts = names.stream().map(name -> Columns.get(table, name)).toList();
    return parts.size() == 1 ? parts.get(0) : new CompositeKey(parts);
  }

  /** Returns the text of a key with some parts. */
  static String join(List<String> cells) {
    return cells.stream().map(CompositeKey::escaped).collect(Collectors.joining("|"));
  }

  /** Returns the parts of a key's text. */
  static List<String> split(String text) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '|') {
        cells.add(cell.toString());
        cell.setLength(0);
      } else {
        cell.append(c == '\\' ? text.charAt(++at) : c);
      }
    }
    cells.add(cell.toString());
    return cells;
  }

  private static String escaped(String cell) {
    return cell.replace("\\", "\\\\").replace("|", "\\|");
  }

  @Override
  public int size() {
    return parts.get(0).size();
  }

  @Override
  public boolean isNumeric() {
    return false;
  }

  @Override
  public String text(int row) {
    StringJoiner key = new StringJoiner("|");
    for (Column part : parts) {
      String text = part.text(row);
      if (text.isBlank()) {
        return "";
      }
      key.add(escaped(text));
    }
    return key.toString();
  }

  @Override
  public Optional<String> origin(int row) {
    return parts.get(0).origin(row);
  }

  @Override
  public double[] numbers() {
    String[] texts = new String[size()];
    Arrays.setAll(texts, this::text);
    return Column.of(texts).numbers();
  }

  @Override
  public Column select(int[] rows) {
    return new CompositeKey(parts.stream().map(part -> part.select(rows)).toList());
  }
}
