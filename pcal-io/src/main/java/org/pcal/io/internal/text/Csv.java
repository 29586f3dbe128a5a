package org.pcal.io.internal.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.Table;
import org.pcal.io.internal.table.Spellings;

/** Writes CSV in which no cell is a formula to a spreadsheet. */
public final class Csv {
  /** A spreadsheet in another locale splits at these, and would find a formula behind one. */
  private static final QuoteStrategy OTHER_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
      };

  private Csv() {}

  /** Writes a table with its header. */
  public static void write(Table table, Writer out) throws IOException {
    List<Column> columns = table.names().stream().map(table::column).toList();
    try {
      CsvWriter csv =
          CsvWriter.builder()
              .lineDelimiter(LineDelimiter.LF)
              .quoteStrategy(OTHER_SEPARATORS)
              .build(out);
      csv.writeRecord(table.names().stream().map(Csv::escape).toList());
      String[] cells = new String[columns.size()];
      for (int row = 0; row < table.size(); row++) {
        for (int c = 0; c < cells.length; c++) {
          cells[c] = escape(columns.get(c).text(row));
        }
        csv.writeRecord(cells);
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Writes a table for a spreadsheet, which reads UTF-8 rightly only after a byte-order mark. */
  public static void writeMarked(Table table, Writer out) throws IOException {
    for (String name : table.names()) {
      Column column = table.column(name);
      if (!isAscii(name)
          || !IntStream.range(0, table.size()).allMatch(row -> isAscii(column.text(row)))) {
        out.write(0xfeff);
        break;
      }
    }
    write(table, out);
  }

  /** Puts an apostrophe before a cell that a spreadsheet would calculate. */
  static String escape(String cell) {
    return looksLikeFormula(cell) ? "'" + cell : cell;
  }

  /** Undoes {@link #escape}. */
  public static String unescape(String cell) {
    return cell.startsWith("'") && looksLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** Looks past apostrophes, so that a cell that has one already survives being unescaped. */
  private static boolean looksLikeFormula(String cell) {
    int at = 0;
    while (at < cell.length() && (cell.charAt(at) == '\'' || cell.charAt(at) <= ' ')) {
      at++;
    }
    return at < cell.length()
        && "=+-@".indexOf(cell.charAt(at)) >= 0
        && Spellings.number(cell) == null;
  }

  private static boolean isAscii(String text) {
    return text.chars().allMatch(c -> c < 0x80);
  }
}
