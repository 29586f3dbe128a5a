package org.pcal.io.internal.table;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Words;

/**
 * Cells that hold a list or an object, as JSON or Python writes one. A list of words is one value,
 * such as the boxes that were ticked. Any other list, and an object, holds several values.
 */
final class ListCells {
  private ListCells() {}

  /** What stands directly inside a cell's brackets. */
  private record Elements(List<String> spellings, boolean words) {
    boolean isTuple() {
      return !words && spellings.size() > 1;
    }
  }

  /** Refuses a column in which every cell is a list or an object, and some hold several values. */
  static void refuseSeveralValues(String name, Written cells, Places places) {
    if (cells.plainNumbers() > 0
        || cells.firstText(text -> !Spellings.isMissing(text) && parse(text).isEmpty()) >= 0) {
      return;
    }
    int row =
        cells.firstText(
            text -> text.startsWith("{") || parse(text).filter(Elements::isTuple).isPresent());
    if (row < 0) {
      return;
    }
    String cell = cells.text(row);
    String parts =
        cell.startsWith("{")
            ? "a field as %s.FIELD".formatted(name)
            : "an element as %1$s.0 or %1$s.1, or their mean and number as %1$s.mean and %1$s.count"
                .formatted(name);
    throw new InputException(
        "Column '%s' holds several values in a cell, such as %s on %s. In a JSON file, name %s; in another, give each value a column. To count each whole cell as a class, add --text %s."
            .formatted(name, Words.quote(cell), places.of(row), parts, name));
  }

  /** Returns whether a cell is a list of words whose order could differ from another's. */
  static boolean hasSeveralWords(String cell) {
    return parse(cell).filter(list -> list.words && list.spellings.size() > 1).isPresent();
  }

  /**
   * Returns a list of words in one order and spelling. Any other cell stays as it is, since [5,10]
   * may be the name of an interval.
   */
  static String sorted(String cell) {
    return parse(cell)
        .filter(Elements::words)
        .map(list -> list.spellings.stream().sorted().collect(joining(",", "[", "]")))
        .orElse(cell);
  }

  private static Optional<Elements> parse(String cell) {
    if (!cell.startsWith("[") && !cell.startsWith("{")) {
      return Optional.empty();
    }
    boolean quotes = cell.contains("\"") || cell.contains("'");
    String json = quotes ? cell : cell.replace("True", "true").replace("False", "false");
    try (JsonParser parser = Parsers.JSON.createParser(json)) {
      List<String> spellings = new ArrayList<>();
      boolean words = parser.nextToken() == JsonToken.START_ARRAY;
      for (; !parser.nextToken().isStructEnd(); parser.skipChildren()) {
        String text = parser.getText();
        boolean word = parser.hasToken(JsonToken.VALUE_STRING);
        spellings.add(
            word
                ? '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"'
                : text);
        words &= word;
      }
      return parser.nextToken() == null
          ? Optional.of(new Elements(spellings, words))
          : Optional.empty();
    } catch (IOException notJson) {
      return Optional.empty();
    }
  }

  /** Loaded only for a file that has such cells. */
  private static final class Parsers {
    static final JsonFactory JSON =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
  }
}
