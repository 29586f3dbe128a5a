package org.pcal.io.internal.table;

import static org.pcal.core.internal.text.Words.quote;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Schema;

/** Decides what the cells of a file's columns mean: numbers, categories or blanks. */
final class Interpreter {
  /** Up to this many distinct texts such as $10 or 2 beds may well be categories. */
  private static final int FEW_CATEGORIES = 20;

  private final Settings settings;
  private final Map<String, Written> columns;
  private final Marks fileMarks = new Marks();
  private final boolean semicolons;
  private final Places places;
  private final Categories categories;

  /** Takes whether the file is laid out as where the comma is the decimal mark. */
  Interpreter(Settings settings, Map<String, Written> columns, boolean semicolons, Places places) {
    this.settings = settings;
    this.columns = columns;
    this.semicolons = semicolons;
    this.places = places;
    this.categories = new Categories(settings, columns, places);
    for (Written column : columns.values()) {
      if (2L * column.plainNumbers() > column.size()) {
        fileMarks.include(column.marks());
      }
    }
  }

  /** Returns a column with no value. */
  static Column blanks(int rows) {
    return ChunkedColumn.of(new ColumnBuilder().build(rows), true, null, null);
  }

  Column interpret(String name) {
    Written cells = Objects.requireNonNull(columns.get(name));
    Schema.Type type = settings.schema.type(name).orElse(null);
    if (type == Schema.Type.TEXT) {
      return column(cells, false, null);
    }
    boolean outcome = settings.schema.names(Schema.Role.OUTCOME).contains(name);
    boolean prediction = settings.schema.names(Schema.Role.PREDICTION).contains(name);
    if ((outcome || prediction) && !settings.uncounted) {
      ListCells.refuseSeveralValues(name, cells, places);
    }
    if (type == Schema.Type.CATEGORY) {
      return categories.read(name, cells, null);
    }
    boolean measured = type == Schema.Type.NUMBER_OR_CATEGORY && (outcome || prediction);
    boolean truths =
        (type == Schema.Type.NUMBER || measured || outcome) && admitsTruths(cells, prediction);
    long[] numbersAndWords = {cells.plainNumbers(), 0};
    cells.forEachText(
        (text, count) -> {
          String number = asNumber(text, truths);
          if (number == null || !number.isEmpty()) {
            numbersAndWords[number == null ? 1 : 0] += count;
          }
        });
    if (numbersAndWords[1] == 0) {
      refuseOwnName(name, cells, truths);
      Column numbers = numbers(name, cells, type, truths);
      boolean unused = type == null && settings.keepsUnusedText;
      return unused ? new AsWritten(column(cells, false, null), numbers) : numbers;
    }
    int row = cells.firstText(text -> asNumber(text, truths) == null);
    String problem = quote(cells.text(row)) + " on " + places.of(row) + " is not a number";
    boolean numeral = numbersAndWords[0] > 0 && Spellings.isAccounting(cells.text(row));
    if (measured && (numeral || numbersAndWords[0] >= numbersAndWords[1])) {
      throw new InputException(
          "Column '%s' must hold numbers, but %s. Correct that cell or leave it blank. If the outcome is a class, add --target shares."
              .formatted(name, problem));
    }
    if (type == Schema.Type.NUMBER) {
      throw new InputException(
          "Column '%s' must hold numbers, but %s. Correct that cell or leave it blank."
              .formatted(name, problem));
    }
    if (type == Schema.Type.NUMBER_OR_CATEGORY && numbersAndWords[0] >= numbersAndWords[1]) {
      throw new InputException(
          "Column '%s' holds numbers, but %s. Correct that cell or, if the column is a category, write factor(%s)."
              .formatted(name, problem, name));
    }
    if (type == Schema.Type.NUMBER_OR_CATEGORY
        && cells.chunks().get(0).texts().size() > FEW_CATEGORIES
        && Spellings.hasUnit(cells.text(row))
        && !categories.isFreeText(name, cells)) {
      throw new InputException(
          "Column '%s' seems to hold amounts, but %s. Remove the units or, if the column is a category, %s."
              .formatted(
                  name, problem, measured ? "add --target shares" : "write factor(" + name + ")"));
    }
    return type == null ? column(cells, false, problem) : categories.read(name, cells, problem);
  }

  /**
   * Decides for the whole column whether yes and no are 1 and 0. They are not among numbers outside
   * [0, 1], such as ratings. Nor are they in a prediction that has other words too, such as
   * "unsure": that is a category, whereas an outcome's other word is refused as a slip.
   */
  private boolean admitsTruths(Written cells, boolean prediction) {
    if (settings.uncounted || cells.firstText(text -> Spellings.truth(text) != null) < 0) {
      return true;
    }
    return !cells.anyNumber(number -> number < 0 || number > 1)
        && !(prediction && cells.firstText(text -> asNumber(text, true) == null) >= 0);
  }

  private Column column(Written cells, boolean numeric, @Nullable String problem) {
    return ChunkedColumn.of(cells, numeric, problem, new Origin(places));
  }

  /** Refuses a header such as y among numbers, where it would pass for yes. */
  private void refuseOwnName(String name, Written cells, boolean truths) {
    if (!truths || cells.plainNumbers() == 0 || Spellings.truth(name) == null) {
      return;
    }
    boolean[] ownAndOther = {false, false};
    cells.forEachText(
        (text, count) ->
            ownAndOther[name.equalsIgnoreCase(text) ? 0 : 1] |= Spellings.truth(text) != null);
    if (ownAndOther[0] && !ownAndOther[1]) {
      throw new InputException(
          "Column '%s' holds numbers, but %s repeats its name. Remove that header, or write the value as 1 or 0."
              .formatted(name, places.of(cells.firstText(name::equalsIgnoreCase))));
    }
  }

  /** Returns a cell as Java reads a number, empty for a blank, or null for any other text. */
  private static @Nullable String asNumber(String text, boolean truths) {
    if (Spellings.isMissingNumber(text)) {
      return "";
    }
    String truth = truths ? Spellings.truth(text) : null;
    return truth != null ? truth : Spellings.number(text);
  }

  private Column numbers(String name, Written cells, Schema.@Nullable Type type, boolean truths) {
    Character mark = settings.decimalMark;
    if (mark == null && cells.marks().anyInDoubt() && !settings.legacyRows) {
      cells.forEachText((text, count) -> cells.marks().see(text));
    }
    int row = mark == null ? cells.marks().firstAmbiguous(fileMarks, semicolons) : -1;
    if (row >= 0) {
      String text = cells.text(row);
      String problem =
          "%s on %s may mean %s or %s. Name the decimal mark with --decimal point or --decimal comma"
              .formatted(
                  quote(text), places.of(row), text.replace(',', '.'), text.replaceAll("[.,]", ""));
      if (type != null) {
        throw new InputException("In column '" + name + "', " + problem + ".");
      }
      return column(cells, true, problem);
    }
    Written pointed = cells;
    if (mark != null && cells.marks().groups(mark)) {
      byte grouping = mark == ',' ? Marks.THREE_AFTER_POINT : Marks.THREE_AFTER_COMMA;
      char other = mark == ',' ? '.' : ',';
      pointed =
          cells.map(
              chunk ->
                  chunk.withPoints(grouping).respell(text -> Spellings.ungrouped(text, other)));
    } else if (cells.marks().anyComma()) {
      pointed = cells.map(chunk -> chunk.withPoints(null));
    }
    return column(
        pointed.map(chunk -> chunk.respell(text -> Objects.requireNonNull(asNumber(text, truths)))),
        true,
        null);
  }
}
