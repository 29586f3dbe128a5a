package org.pcal.io.internal.table;

import static org.pcal.io.internal.table.Spellings.quote;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.io.internal.table.Settings.Role;

/** Decides what the cells of a file's columns mean: numbers, categories or blanks. */
final class Interpreter {
  /** A column with more distinct texts than this holds no categories to reconcile. */
  private static final int MOST_CATEGORIES = 10_000;

  /** Up to this many distinct texts such as $10 or 2 beds may well be categories. */
  private static final int FEW_CATEGORIES = 20;

  private final Settings settings;
  private final Marks fileMarks;
  private final boolean semicolons;
  private final IntFunction<String> place;

  /** Takes a function that words where a row stands in the file. */
  Interpreter(Settings settings, Marks fileMarks, boolean semicolons, IntFunction<String> place) {
    this.settings = settings;
    this.fileMarks = fileMarks;
    this.semicolons = semicolons;
    this.place = place;
  }

  Column interpret(String name, Cells cells) {
    Role role = settings.roles().get(name);
    if (role == Role.TEXT) {
      return ChunkedColumn.of(cells, false, null);
    }
    boolean truths = role == Role.NUMBERS;
    long[] numbersAndWords = {cells.plainNumbers(), 0};
    cells.forEachText(
        (text, count) -> {
          String number = asNumber(text, truths);
          if (number == null || !number.isEmpty()) {
            numbersAndWords[number == null ? 1 : 0] += count;
          }
        });
    if (numbersAndWords[1] == 0) {
      return numbers(name, cells, role);
    }
    int row = cells.firstText(text -> asNumber(text, truths) == null);
    String problem = quote(cells.text(row)) + " on " + place.apply(row) + " is not a number";
    if (role == Role.NUMBERS) {
      throw new InputException(
          "Column '%s' must hold numbers, but %s. Correct that cell or leave it blank."
              .formatted(name, problem));
    }
    if (role == Role.COVARIATE && numbersAndWords[0] >= numbersAndWords[1]) {
      throw new InputException(
          "Column '%s' holds numbers, but %s. Correct that cell or, if the column is a category, write factor(%s)."
              .formatted(name, problem, name));
    }
    if (role == Role.COVARIATE
        && cells.chunks().get(0).texts().size() > FEW_CATEGORIES
        && Spellings.hasUnit(cells.text(row))) {
      throw new InputException(
          "Column '%s' seems to hold amounts, but %s. Remove the units or, if the column is a category, write factor(%s)."
              .formatted(name, problem, name));
    }
    return ChunkedColumn.of(role == null ? cells : categories(name, cells), false, problem);
  }

  /** Returns a cell as Java reads a number, empty for a blank, or null for any other text. */
  private static @Nullable String asNumber(String text, boolean truths) {
    if (Spellings.isMissingNumber(text)) {
      return "";
    }
    String truth = truths ? Spellings.truth(text) : null;
    return truth != null ? truth : Spellings.number(text);
  }

  private Column numbers(String name, Cells cells, @Nullable Role role) {
    Character mark = settings.decimalMark();
    int row = mark == null ? cells.marks().firstAmbiguous(fileMarks, semicolons) : -1;
    if (row >= 0) {
      String text = cells.text(row);
      String problem =
          "%s on %s may mean %s or %s. Name the decimal mark with --decimal point or --decimal comma"
              .formatted(
                  quote(text),
                  place.apply(row),
                  text.replace(',', '.'),
                  text.replaceAll("[.,]", ""));
      if (role != null) {
        throw new InputException("In column '" + name + "', " + problem + ".");
      }
      return ChunkedColumn.of(cells, true, problem);
    }
    Cells pointed = cells;
    if (mark != null && cells.marks().groups(mark)) {
      byte grouping = mark == ',' ? Marks.THREE_AFTER_POINT : Marks.THREE_AFTER_COMMA;
      pointed = cells.map(chunk -> chunk.withPoints(grouping));
    } else if (cells.marks().anyComma()) {
      pointed = cells.map(chunk -> chunk.withPoints(null));
    }
    boolean truths = role == Role.NUMBERS;
    return ChunkedColumn.of(
        pointed.map(chunk -> chunk.respell(text -> Objects.requireNonNull(asNumber(text, truths)))),
        true,
        null);
  }

  /** Blanks the spellings of NA, and gives each category its commonest spelling. */
  private Cells categories(String name, Cells cells) {
    Map<String, Integer> counts = new TreeMap<>();
    cells.forEachText(
        (text, count) -> {
          if (counts.size() <= MOST_CATEGORIES && !Spellings.isMissing(text)) {
            counts.merge(text, count, Integer::sum);
          }
        });
    Map<String, String> changes = counts.size() > MOST_CATEGORIES ? Map.of() : variants(counts);
    if (!changes.isEmpty()) {
      int row = cells.firstText(changes::containsKey);
      String text = cells.text(row);
      settings
          .warnings()
          .accept(
              "In column '%s', %s on %s was read as %s, and likewise any other such spelling. To keep them apart, add --text %s."
                  .formatted(
                      name,
                      quote(text),
                      place.apply(row),
                      quote(changes.getOrDefault(text, text)),
                      name));
    }
    return cells.map(
        chunk ->
            chunk.respell(
                text -> Spellings.isMissing(text) ? "" : changes.getOrDefault(text, text)));
  }

  /** Maps each rarer spelling of a category to the commonest. */
  private static Map<String, String> variants(Map<String, Integer> counts) {
    Map<String, Map.Entry<String, Integer>> commonest = new HashMap<>();
    for (Map.Entry<String, Integer> entry : counts.entrySet()) {
      commonest.merge(
          Spellings.categoryKey(entry.getKey()),
          entry,
          (first, second) -> second.getValue() > first.getValue() ? second : first);
    }
    Map<String, String> changes = new HashMap<>();
    for (String text : counts.keySet()) {
      String usual = Objects.requireNonNull(commonest.get(Spellings.categoryKey(text))).getKey();
      if (!usual.equals(text)) {
        changes.put(text, usual);
      }
    }
    return changes;
  }
}
