package org.pcal.io.internal.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.api.Reading;
import org.pcal.api.Reading.Effect;
import org.pcal.api.Schema;
import org.pcal.api.Schema.Role;
import org.pcal.api.Table;
import org.pcal.api.TableSink.Omission;
import org.pcal.core.internal.text.Words;

/**
 * Counts what a format reports of one file's records, and turns it into warnings, errors and {@link
 * Reading readings}. No format words these itself.
 */
final class Account {
  /** Stands for every column of a row. */
  private static final String ANY_COLUMN = "";

  private static final String NOT_AT_RANDOM = " Such records may not be missing at random.";

  private final String file;
  private final Settings settings;
  private final Schema schema;
  private final Places places;
  private final Map<String, Omitted> omitted = new LinkedHashMap<>();

  /** The rows that lack a value, by cause and then by the column that the format named. */
  private final Map<String, Map<String, BitSet>> failures = new LinkedHashMap<>();

  private record Omitted(Omission kind, long firstPosition, long count) {}

  /** The rows that one cause left blank, and the columns in which it did. */
  private record Blanked(String cause, BitSet rows, Set<String> columns) {}

  Account(String file, Settings settings, Places places) {
    this.file = file;
    this.settings = settings;
    this.schema = settings.schema;
    this.places = places;
  }

  void leaveOut(long position, Omission kind, String cause) {
    omitted.merge(
        cause,
        new Omitted(kind, position, 1),
        (earlier, next) -> new Omitted(kind, earlier.firstPosition, earlier.count + 1));
  }

  void failed(int row, String cause, String... columns) {
    Map<String, BitSet> byColumn = failures.computeIfAbsent(cause, any -> new LinkedHashMap<>());
    for (String column : columns.length == 0 ? new String[] {ANY_COLUMN} : columns) {
      byColumn.computeIfAbsent(column, any -> new BitSet()).set(row);
    }
  }

  /**
   * Tells of the records that were left out, given how many others became rows.
   *
   * @throws InputException if no row is left
   */
  void tellOmissions(int rows) {
    long records = rows + omitted.values().stream().mapToLong(Omitted::count).sum();
    Map<String, Long> counts = new LinkedHashMap<>();
    omitted.forEach((cause, left) -> counts.put(cause, left.count));
    if (rows == 0 && records > 0) {
      throw new InputException(
          "%s has no answers: all %s were left out%s. Export it again once it has some."
              .formatted(file, Words.count(records, "record"), because(counts)));
    }
    omitted.forEach(
        (cause, left) -> {
          settings.readings.accept(new Reading(file, cause, left.count, Effect.LEFT_OUT));
          (left.kind == Omission.UNCHOSEN ? settings.notes : settings.warnings)
              .accept(
                  "%s of the %s records of %s %s left out because %s (%s).%s"
                      .formatted(
                          left.count,
                          records,
                          file,
                          left.count == 1 ? "was" : "were",
                          cause,
                          first(left.count, places.at(left.firstPosition)),
                          left.kind == Omission.VOID_ANSWER ? NOT_AT_RANDOM : ""));
        });
  }

  /**
   * Tells of the rows that lack a value which someone tried to give.
   *
   * @throws InputException if every row lacks the outcome for such causes
   */
  void tellFailures(Table table) {
    List<Blanked> all = new ArrayList<>();
    BitSet counted = new BitSet();
    failures.forEach(
        (cause, byColumn) -> {
          Blanked blanked = new Blanked(cause, new BitSet(), new LinkedHashSet<>());
          byColumn.forEach((column, rows) -> collect(table, column, rows, blanked));
          // A row counts once, under the cause that the file showed first.
          blanked.rows.andNot(counted);
          counted.or(blanked.rows);
          if (!blanked.rows.isEmpty()) {
            all.add(blanked);
          }
        });
    if (settings.strict && counted.cardinality() == table.size()) {
      refuseWithoutOutcome(table, all);
    }
    all.forEach(blanked -> tell(blanked, table.size()));
  }

  /** Adds the failures in a column that matter to the model, or all of them if there is none. */
  private void collect(Table table, String column, BitSet rows, Blanked blanked) {
    if (schema.fields().stream().allMatch(f -> f.role() == Role.ID || f.role() == Role.OTHER)) {
      rows.stream().filter(row -> isBlank(table, column, row)).forEach(blanked.rows::set);
      blanked.columns.addAll(column.equals(ANY_COLUMN) ? List.of() : List.of(column));
      return;
    }
    for (Schema.Field field : schema.fields()) {
      if (covers(column, field, table, rows)) {
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
          if (isBlank(table, field.name(), row) && !answersAnotherStage(table, field, row)) {
            blanked.rows.set(row);
            blanked.columns.add(field.name());
          }
        }
      }
    }
  }

  private static boolean covers(String column, Schema.Field field, Table table, BitSet rows) {
    if (column.equals(ANY_COLUMN)) {
      // A column that the file lacks is not its own, unless every record failed before giving one.
      return table.has(field.name())
          || (field.role() == Role.OUTCOME && rows.cardinality() == table.size());
    }
    return (Spellings.nameKey(field.name()) + ".").startsWith(Spellings.nameKey(column) + ".");
  }

  /** A row that was asked only for a tier's answer, or only for its label, lacks nothing. */
  private boolean answersAnotherStage(Table table, Schema.Field field, int row) {
    return field.level() > 0
        && schema.fields().stream()
            .filter(other -> other.level() > 0 && other.level() != field.level())
            .anyMatch(other -> !isBlank(table, other.name(), row));
  }

  private static boolean isBlank(Table table, String name, int row) {
    return !table.has(name) || table.column(name).isBlank(row);
  }

  private void refuseWithoutOutcome(Table table, List<Blanked> all) {
    Map<String, Long> counts = new LinkedHashMap<>();
    all.forEach(blanked -> counts.put(blanked.cause, (long) blanked.rows.cardinality()));
    for (String outcome : schema.names(Role.OUTCOME)) {
      if (all.stream().allMatch(blanked -> blanked.columns.contains(outcome))) {
        throw new InputException(
            "All %s of %s lack %s%s. Mend that and export the file again, or check the column's name."
                .formatted(
                    Words.count(table.size(), "row"), file, Words.quote(outcome), because(counts)));
      }
    }
  }

  private void tell(Blanked blanked, int rows) {
    int count = blanked.rows.cardinality();
    settings.readings.accept(new Reading(file, blanked.cause, count, Effect.BLANK));
    List<String> names = blanked.columns.stream().map(Words::quote).toList();
    // A blank prediction or feature costs width, but only a missing answer can bias the estimate.
    boolean free =
        !names.isEmpty()
            && blanked.columns.stream()
                .allMatch(name -> schema.type(name).isPresent() && !schema.paid().contains(name));
    settings.warnings.accept(
        "%s of the %s rows of %s %s no %s because %s (%s).%s"
            .formatted(
                count,
                rows,
                file,
                count == 1 ? "has" : "have",
                names.isEmpty() ? "result" : Words.list(names),
                blanked.cause,
                first(count, places.at(places.position(blanked.rows.nextSetBit(0)))),
                free ? "" : NOT_AT_RANDOM));
  }

  private static String first(long count, String place) {
    return count == 1 ? place : "the first is " + place;
  }

  /** Words " because A", or for several causes ", 4 because A and 2 because B". */
  private static String because(Map<String, Long> counts) {
    return counts.size() == 1
        ? " because " + counts.keySet().iterator().next()
        : counts.entrySet().stream()
            .map(cause -> cause.getValue() + " because " + cause.getKey())
            .collect(joining(" and ", ", ", ""));
  }
}
