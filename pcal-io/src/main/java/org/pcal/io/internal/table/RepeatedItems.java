package org.pcal.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Reading;
import org.pcal.api.Schema.Role;
import org.pcal.api.Table;
import org.pcal.core.internal.text.Words;

/**
 * The rows of a table that are about the same item as an earlier row, such as a second rater's.
 * Counting them as independent would make every interval too short.
 */
public final class RepeatedItems {
  private final Object file;
  private final Table table;
  private final String key;
  private final Settings settings;

  /** For each row, the first row of its item. */
  private final int[] first;

  private final int[] repeats;

  /** Takes the column that tells which item a row is about. A blank there is an item of its own. */
  public RepeatedItems(Object file, Table table, String key, Settings settings) {
    this.file = file;
    this.table = table;
    this.key = key;
    this.settings = settings;
    Column items = table.column(key);
    Map<String, Integer> seen = new HashMap<>();
    first =
        IntStream.range(0, table.size())
            .map(row -> items.isBlank(row) ? row : seen.merge(items.text(row), row, Math::min))
            .toArray();
    repeats = IntStream.range(0, first.length).filter(row -> first[row] != row).toArray();
  }

  /**
   * Reports the repeats, and warns unless the model's clusters or ids take care of them.
   *
   * @throws InputException if the settings are strict and nothing in the model tells them apart
   */
  public void check() {
    if (repeats.length == 0) {
      return;
    }
    String cause = "an earlier record has the same " + Words.quote(key);
    settings.readings.accept(
        new Reading(file.toString(), cause, repeats.length, Reading.Effect.REPEATED));
    if (columns(Role.CLUSTER).stream().anyMatch(this::isConstantWithinItems) || repeatsIds()) {
      return;
    }
    Column items = table.column(key);
    String fact =
        "%s of the %s rows of %s repeat an item: %s is repeated in column %s%s."
            .formatted(
                repeats.length,
                table.size(),
                file,
                Words.quote(items.text(repeats[0])),
                Words.quote(key),
                items.origin(repeats[0]).map(place -> " on " + place).orElse(""));
    if (settings.strict && !areToldApart()) {
      throw new InputException(
          "%s If such rows are samples of one item, such as its raters' answers, add --cluster %s. If they are several systems' results, also group by the system's column, as in --target 'mean(by=COLUMN)'. If they were exported twice, remove the copies."
              .formatted(fact, key));
    }
    settings.warnings.accept(
        "%s Such rows count as independent unless you add --cluster %s.".formatted(fact, key));
  }

  /** Returns whether the rows of an item share their id too, which the study then refuses. */
  private boolean repeatsIds() {
    List<Column> parts = columns(Role.ID);
    return !parts.isEmpty() && parts.stream().allMatch(this::isConstantWithinItems);
  }

  private boolean isConstantWithinItems(Column cells) {
    return IntStream.of(repeats).allMatch(row -> cells.text(row).equals(cells.text(first[row])));
  }

  /** Returns whether the rows of each item differ in an id, a group or a covariate. */
  private boolean areToldApart() {
    List<Column> columns = columns(Role.ID, Role.GROUP, Role.COVARIATE);
    Set<List<Object>> seen = new HashSet<>();
    for (int row = 0; row < first.length; row++) {
      List<Object> cells = new ArrayList<>(List.of(first[row]));
      for (Column column : columns) {
        cells.add(column.text(row));
      }
      if (!seen.add(cells)) {
        return false;
      }
    }
    return true;
  }

  private List<Column> columns(Role... roles) {
    return Stream.of(roles)
        .flatMap(role -> settings.schema.names(role).stream())
        .filter(table::has)
        .map(table::column)
        .toList();
  }
}
