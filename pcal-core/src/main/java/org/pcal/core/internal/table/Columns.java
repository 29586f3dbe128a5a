package org.pcal.core.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.text.Words;

/** Finds columns by name. Other letter case is accepted where only one column fits. */
public final class Columns {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*+[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,9})?\\s*+");

  private Columns() {}

  /** Returns the table's own spelling of a name, if it has that column. */
  public static Optional<String> find(Table table, String name) {
    if (table.has(name)) {
      return Optional.of(name);
    }
    List<String> alike = table.names().stream().filter(name::equalsIgnoreCase).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** Returns the table's own spelling of a column, or of a {@link Crossing}, that it must have. */
  public static String require(Table table, String name) {
    return find(table, name)
        .orElseGet(
            () ->
                Crossing.columns(table, name).stream()
                    .map(
                        part ->
                            find(table, part)
                                .orElseThrow(() -> new InputException(absence(table, part))))
                    .collect(Collectors.joining(":")));
  }

  /** Returns a column, or a {@link Crossing} of columns, that the table must have. */
  public static Column get(Table table, String name) {
    String own = require(table, name);
    return table.has(own)
        ? table.column(own)
        : CompositeKey.of(table, Crossing.columns(table, name));
  }

  /** Returns a column, or blanks if the table does not have it. */
  public static Column orBlanks(Table table, String name) {
    return find(table, name)
        .map(table::column)
        .orElseGet(() -> Column.of(new String[table.size()]));
  }

  /** Says that a column is not there. */
  public static String absence(Table table, String name) {
    return "There is no column %s.%s The columns are: %s."
        .formatted(
            Words.quote(name), Words.suggestion(name, table.names()), Words.list(table.names()));
  }

  /** Returns " on line 7 of data.csv" for a cell, or nothing if it is from no file. */
  static String origin(Column cells, int row) {
    return cells.origin(row).map(place -> " on " + place).orElse("");
  }

  /** Returns whether a cell is a finite decimal number. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(number(cell));
  }

  /** Returns a cell's finite decimal number or else NaN, without the price of an exception. */
  public static double number(String cell) {
    boolean decimal = !cell.isEmpty() && cell.charAt(0) <= '9' && NUMBER.matcher(cell).matches();
    double number = decimal ? Double.parseDouble(cell.strip()) : Double.NaN;
    return Double.isFinite(number) ? number : Double.NaN;
  }
}
