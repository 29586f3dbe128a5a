package org.pcal.io.internal.formats.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * Reads the rows of a workbook's sheets.
 *
 * @param strings the workbook's shared strings
 * @param formats its number formats
 * @param uncalculated whether it asks to be calculated on opening. A program that cannot calculate
 *     has then saved 0 for each formula
 * @param refusesTotals whether a formula that summarises its own column makes its cell unreadable
 */
record SheetReader(
    List<String> strings, NumberFormats formats, boolean uncalculated, boolean refusesTotals) {
  /** A summary of a range within one column of the same sheet, such as SUM(B2:B9). */
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?:SUM|AVERAGE|MEDIAN|COUNTA?|SUBTOTAL)\\((?:\\d+,)?\\$?([A-Z]+)\\$?\\d+:\\$?\\1\\$?\\d+\\)");

  /** The size of a sheet, past which a reference is damage. */
  private static final int ROWS = 1 << 20;

  private static final int COLUMNS = 1 << 14;

  /** Hands on each row, those that the file leaves out too, until the taker returns false. */
  void read(Xml xml, Predicate<Row> taker) throws XMLStreamException {
    int last = 0;
    while (xml.nextWithin(0, "row")) {
      int number = xml.attribute("r").isEmpty() ? last + 1 : row(xml.attribute("r"));
      if (number <= last) {
        throw new XMLStreamException("Rows are out of order.");
      }
      while (++last < number) {
        if (!taker.test(new Row(List.of(), last))) {
          return;
        }
      }
      if (!taker.test(new Row(cells(xml, number), number))) {
        return;
      }
    }
  }

  /** Returns the row of a reference such as B7, from 1. */
  static int row(String reference) {
    int row = Integer.parseInt(reference.substring(letters(reference)));
    if (row < 1 || row > ROWS) {
      throw new IllegalArgumentException("There is no row " + row);
    }
    return row;
  }

  /** Returns the column of a reference such as B7, from 0. */
  static int column(String reference) {
    int column = 0;
    for (int i = 0; i < letters(reference) && column <= COLUMNS; i++) {
      column = 26 * column + (reference.charAt(i) - 'A' + 1);
    }
    if (column < 1 || column > COLUMNS) {
      throw new IllegalArgumentException("There is no column " + column);
    }
    return column - 1;
  }

  private static int letters(String reference) {
    int count = 0;
    while (count < reference.length() && Character.isUpperCase(reference.charAt(count))) {
      count++;
    }
    return count;
  }

  private static String name(int column) {
    return (column < 26 ? "" : name(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  private List<Cell> cells(Xml xml, int row) throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    int column = -1;
    for (int own = xml.depth(); xml.nextWithin(own, "c"); ) {
      int next = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
      if (next <= column || next >= COLUMNS) {
        throw new XMLStreamException("Cells are out of order.");
      }
      column = next;
      Cell cell = cell(xml, column, row);
      // Formatted blanks often run far on.
      if (cell.kind() != Cell.Kind.BARE) {
        while (cells.size() < column) {
          cells.add(Cell.ABSENT);
        }
        cells.add(cell);
      }
    }
    return cells;
  }

  private Cell cell(Xml xml, int column, int row) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = null;
    String formula = null;
    for (int own = xml.depth(); xml.nextWithin(own); ) {
      switch (xml.name()) {
        case "v" -> value = Xml.unescape(xml.text());
        case "is" -> value = xml.richText();
        case "f" -> formula = xml.text();
        default -> {}
      }
    }
    boolean text = type.equals("str") || type.equals("inlineStr");
    if (formula != null
        && (value == null || (value.isBlank() && !text) || (uncalculated && value.equals("0")))) {
      return Cell.unreadable(
          "=" + formula,
          "cell %s%s is a formula with no saved value. Open the workbook in a spreadsheet, let it calculate, and save it"
              .formatted(name(column), row));
    } else if (formula != null && refusesTotals && summarisesOwnColumn(formula, column)) {
      return Cell.unreadable(
          String.valueOf(value),
          "cell %s%s is a formula that summarises its own column, so its row is no item. Remove that row"
              .formatted(name(column), row));
    } else if (value == null || value.isBlank()) {
      return text ? Cell.text("", true) : Cell.ABSENT;
    }
    try {
      return switch (type) {
        case "s" -> Cell.text(strings.get(Integer.parseInt(value.strip())), true);
        case "b" -> Cell.text(String.valueOf(value.equals("1") || value.equals("true")), true);
        case "str", "inlineStr", "d" -> Cell.text(value, true);
        case "e" -> value.equals("#N/A") ? Cell.text(value, true) : faulty(value, column, row);
        default -> formats.cell(value.strip(), style.isEmpty() ? 0 : Integer.parseInt(style));
      };
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      return faulty(value, column, row);
    }
  }

  private static boolean summarisesOwnColumn(String formula, int column) {
    return TOTAL.matcher(formula).results().anyMatch(range -> range.group(1).equals(name(column)));
  }

  private static Cell faulty(String value, int column, int row) {
    return Cell.unreadable(
        value,
        "cell %s%s holds an error. Correct it or leave it blank".formatted(name(column), row));
  }
}
