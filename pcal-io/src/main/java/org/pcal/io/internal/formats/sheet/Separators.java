package org.pcal.io.internal.formats.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.TableSource;
import org.pcal.io.internal.table.Limits;

/** Finds what stands between the cells of a text file. */
final class Separators {
  /** The first line by which Excel is told the separator. */
  static final String HINT = "sep=";

  private static final List<Character> USUAL = List.of(',', ';', '\t', '|');

  private Separators() {}

  static boolean isHinted(String head) {
    return head.regionMatches(true, 0, HINT, 0, HINT.length()) && head.length() > HINT.length();
  }

  /** Returns the separator that was chosen or hinted at, or that best splits the first lines. */
  static char of(TableSource source, Collection<String> wanted) {
    String head = source.head();
    String given = source.choice("separator").orElse(null);
    if (given != null) {
      return given.charAt(0);
    } else if (isHinted(head) && USUAL.contains(head.charAt(HINT.length()))) {
      return head.charAt(HINT.length());
    }
    if (head.startsWith("\"")
        && head.lines().findFirst().orElseThrow().matches("\"[^\"]*+\"( \"[^\"]*+\")++")) {
      // R's write.table puts a space between its quoted names.
      return ' ';
    }
    char best = ',';
    long[] bestScore = {0, 0, 0};
    for (char separator : USUAL) {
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

  /** Returns a parser that leaves the lengths of rows for others to judge. */
  static CsvReader.CsvReaderBuilder parser(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .maxBufferSize(Limits.VALUE_CHARACTERS);
  }

  /** Returns whether a text has spaces between a separator and a quote. */
  static boolean isPadded(String text, char separator) {
    return separator > ' '
        && (text.contains(separator + " \"") || text.contains("\" " + separator));
  }

  /** Scores by the wanted names found, then by the rows of equal length, then by that length. */
  private static long[] score(List<List<String>> rows, Collection<String> wanted) {
    long names = 0;
    long[] score = {0, 0, 0};
    Map<Integer, Integer> lengths = new HashMap<>();
    for (List<String> row : rows) {
      if (row.size() > 1) {
        if (names < Math.min(2, wanted.size())) {
          List<Cell> cells = row.stream().map(text -> Cell.text(text, false)).toList();
          names = Math.max(names, new Row(cells, 0).matches(wanted));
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
      for (CsvRecord row :
          parser(separator)
              .trimWhitespacesAroundQuotes(isPadded(head, separator))
              .allowUnclosedQuote(true)
              .ofCsvRecord(head)) {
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
}
