package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/** Lays out how a file was read. */
public final class TableDocument {
  private static final int FIRST_ROWS = 5;

  /** A category has no more values than this, so counting stops there. */
  private static final int COUNTED_VALUES = 1_000;

  /** Keeps five cells within a terminal's line. */
  private static final int SHOWN_CHARACTERS = 14;

  private record Summary(String name, String type, int blanks, int distinct, String note) {}

  private TableDocument() {}

  /** Returns the document. */
  public static Document of(Table table) {
    List<Summary> columns = table.names().stream().map(n -> summary(n, table.column(n))).toList();
    int shown = Math.min(FIRST_ROWS, table.size());
    Listing.Builder<Summary> listing =
        Listing.of("columns", "", columns)
            .text("name", "column", Summary::name)
            .text("type", "type", Summary::type)
            .count("blanks", "blanks", Summary::blanks)
            .text(
                "values",
                "values",
                c -> c.distinct > COUNTED_VALUES ? "> " + COUNTED_VALUES : "" + c.distinct)
            .text("first", "first rows", column -> first(table.column(column.name), shown));
    List<Map<String, String>> firstRows = new ArrayList<>();
    for (int row = 0; row < shown; row++) {
      int at = row;
      Map<String, String> cells = new LinkedHashMap<>();
      table.names().forEach(name -> cells.put(name, table.column(name).text(at)));
      firstRows.add(cells);
    }
    Document.Builder document =
        Document.of(
                "Table",
                "The table has %s and %s."
                    .formatted(
                        Words.count(table.size(), "row"), Words.count(columns.size(), "column")))
            .listing(listing.build())
            .value("rows", table.size())
            .value("firstRows", firstRows);
    columns.stream().map(Summary::note).filter(note -> !note.isEmpty()).forEach(document::remark);
    return document.build(Map.of(), List.of());
  }

  /**
   * Lists every row. Only waves and probabilities are numbers, since an id such as 007 must stay
   * text.
   */
  public static Document ofAnswers(Table table) {
    Listing.Builder<Integer> rows =
        Listing.of("answers", "", IntStream.range(0, table.size()).boxed().toList());
    for (String name : table.names()) {
      Column cells = table.column(name);
      if (name.matches("wave|probability.*") && cells.isNumeric()) {
        double[] numbers = cells.numbers();
        rows.number(name, name, row -> numbers[row], (row, number) -> cells.text(row));
      } else {
        rows.text(name, name, cells::text);
      }
    }
    return Document.of("Table", "The table has " + Words.count(table.size(), "row") + ".")
        .listing(rows.build())
        .build(Map.of(), List.of());
  }

  private static Summary summary(String name, Column cells) {
    Set<String> values = new HashSet<>();
    int blanks = (int) IntStream.range(0, cells.size()).filter(cells::isBlank).count();
    for (int row = 0; row < cells.size() && values.size() <= COUNTED_VALUES; row++) {
      if (!cells.isBlank(row)) {
        // A start and a hash stand for the cell, so that long texts are not all held.
        values.add(Words.quote(cells.text(row)) + cells.text(row).hashCode());
      }
    }
    String type = blanks == cells.size() ? "blank" : cells.isNumeric() ? "number" : "text";
    return new Summary(name, type, blanks, values.size(), doubt(name, cells, blanks));
  }

  /** Says why a column that is mostly numbers cannot be used as numbers. */
  private static String doubt(String name, Column cells, int blanks) {
    IntStream numbers =
        IntStream.range(0, cells.size()).filter(row -> Columns.isNumber(cells.text(row)));
    if (cells.isNumeric() || 2 * numbers.count() > cells.size() - blanks) {
      try {
        cells.numbers();
      } catch (InputException e) {
        return "In column %s, %s.".formatted(Words.quote(name), e.getMessage());
      }
    }
    return "";
  }

  private static String first(Column cells, int rows) {
    return String.join(
        " | ", IntStream.range(0, rows).mapToObj(row -> brief(cells.text(row))).toList());
  }

  private static String brief(String cell) {
    return cell.codePointCount(0, cell.length()) > SHOWN_CHARACTERS
        ? cell.substring(0, cell.offsetByCodePoints(0, SHOWN_CHARACTERS - 3)) + "..."
        : cell;
  }
}
