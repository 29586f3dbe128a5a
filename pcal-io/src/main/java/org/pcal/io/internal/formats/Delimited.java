package org.pcal.io.internal.formats;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.io.internal.table.Grid;
import org.pcal.io.internal.table.Limits;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.TableBuilder;

/** Reads CSV, TSV and their kin. */
final class Delimited {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  /** The first line by which Excel is told the separator. */
  private static final String HINT = "sep=";

  private Delimited() {}

  /** Reads a file, given its first characters. */
  static Table read(TextSource source, String head, Settings settings) throws IOException {
    boolean hinted = head.regionMatches(true, 0, HINT, 0, 4) && head.length() > 4;
    Character given = settings.separator();
    char separator =
        given != null
            ? given
            : hinted && SEPARATORS.contains(head.charAt(4))
                ? head.charAt(4)
                : detect(head, settings.roles().keySet());
    TableBuilder table = new TableBuilder(source.path().toString(), "line", settings);
    Grid grid = new Grid(table, settings, false);
    Handler handler = new Handler(grid);
    try (Reader text = source.open()) {
      if (hinted) {
        text.skip(HINT.length() + 1);
      }
      parser(separator, head).build(handler, text).forEach(row -> {});
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      }
      throw new InputException(
          "The quotes in the row that starts on %s do not pair up, or a cell there is far too long. Put quotes around the whole cell, and double each quote inside it."
              .formatted(table.place(handler.line)),
          e);
    }
    return grid.build(separator == ';');
  }

  private static CsvReader.CsvReaderBuilder parser(char separator, String head) {
    // FastCSV's slower parser is needed only for spaces between a separator and a quote.
    boolean padded = head.contains(separator + " \"") || head.contains("\" " + separator);
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(padded && separator != '\t');
  }

  /** Returns the separator that best splits the first lines. */
  private static char detect(String head, Collection<String> wanted) {
    char best = ',';
    long[] bestScore = {0, 0, 0};
    for (char separator : SEPARATORS) {
      if (head.indexOf(separator) >= 0) {
        long[] score = score(sample(head, separator), wanted);
        if (Arrays.compare(score, bestScore) > 0) {
          best = separator;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /** Scores by the wanted names found, then by the rows of equal length, then by that length. */
  private static long[] score(List<List<String>> rows, Collection<String> wanted) {
    long names = 0;
    long[] score = {0, 0, 0};
    Map<Integer, Integer> lengths = new HashMap<>();
    for (List<String> row : rows) {
      if (row.size() > 1) {
        if (names < Math.min(2, wanted.size())) {
          names = Math.max(names, Grid.matches(row, wanted));
        }
        long[] candidate = {0, lengths.merge(row.size(), 1, Integer::sum), row.size()};
        score = Arrays.compare(candidate, score) > 0 ? candidate : score;
      }
    }
    score[0] = names < 2 ? 0 : names;
    return score;
  }

  private static List<List<String>> sample(String head, char separator) {
    List<List<String>> rows = new ArrayList<>();
    try {
      for (CsvRecord row : parser(separator, head).allowUnclosedQuote(true).ofCsvRecord(head)) {
        rows.add(row.getFields());
        if (rows.size() == Limits.ROWS_TO_HEADER) {
          break;
        }
      }
    } catch (CsvParseException e) {
      // The rows so far still count. If this separator wins, reading reports the fault.
      return rows.isEmpty() ? List.of(List.of(head.split("\\Q" + separator + "\\E", 2))) : rows;
    }
    return rows;
  }

  /** Hands cells on straight from the parser's buffer. */
  private static final class Handler extends AbstractBaseCsvCallbackHandler<Grid> {
    private final Grid grid;
    private long line = 1;

    Handler(Grid grid) {
      this.grid = grid;
    }

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      grid.add(buffer, offset, length, line);
    }

    @Override
    protected Grid buildRecord() {
      grid.endRow(line);
      return grid;
    }
  }
}
