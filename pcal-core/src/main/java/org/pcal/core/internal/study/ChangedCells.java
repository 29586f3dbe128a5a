package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.table.ColumnDigest;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Vectors;

/**
 * Notices cells that a study uses and that have changed since it first read them. A ledger's notes
 * keep a {@link ColumnDigest} of each free column, and say what differs in the table at hand.
 */
public final class ChangedCells {
  /** The note that the cells have been fingerprinted. Its value is the version of the digests. */
  private static final String TAKEN = "cells";

  private static final String CHANGED = "cells-changed";

  private ChangedCells() {}

  /** Returns whether a ledger can tell changed cells. Those of format 1 cannot. */
  static boolean canTell(Ledger ledger) {
    return ledger.notes().containsKey(TAKEN);
  }

  /** Says which cells differed when a ledger last met its table. */
  public static Optional<String> of(Ledger ledger) {
    return Optional.ofNullable(ledger.notes().get(CHANGED));
  }

  /** Returns the warning that every result of such a study carries. */
  public static Optional<String> warning(Ledger ledger) {
    return of(ledger)
        .map(
            cells ->
                "The table has changed since the study was planned: %s. The results are about the changed table, and are valid only if the answers still belong to their rows and did not guide the change."
                    .formatted(cells));
  }

  /** Compares the table with the ledger's digests, and adds those of columns that have none. */
  static StudyState check(StudyState held) {
    Pool pool = held.model().pool();
    Schema schema = held.model().schema();
    List<String> columns = freeColumns(schema, held.model());
    Map<String, String> notes = new HashMap<>(held.ledger().notes());
    List<String> changes = new ArrayList<>();
    ColumnDigest[] digests = digests(pool, columns);
    for (int j = 0; j < digests.length; j++) {
      String column = columns.get(j);
      String key = key(schema, column);
      String stored = notes.putIfAbsent(key, digests[j].text());
      if (stored != null && !stored.equals(digests[j].text())) {
        ColumnDigest planned =
            ColumnDigest.parse(stored)
                .orElseThrow(() -> Ledgers.damaged("the note " + key + " is no fingerprint"));
        changes.add(describe(pool, column, digests[j].minus(planned)));
      }
    }
    if (canTell(held.ledger())) {
      held.paidStages()
          .outcomes()
          .forEach(column -> pilotChange(held, column).ifPresent(changes::add));
    }
    RowContents.doubt(pool, held.ledger())
        .ifPresentOrElse(changes::add, () -> notes.putAll(RowContents.notes(pool, held.ledger())));
    notes.putAll(Cohorts.firstNote(pool, held.ledger()));
    notes.put(TAKEN, "1");
    notes.compute(CHANGED, (key, old) -> changes.isEmpty() ? null : String.join("; ", changes));
    return held.withNotes(notes);
  }

  /** The type is in the key, because a model that reads a column otherwise sees other cells. */
  private static String key(Schema schema, String column) {
    return TAKEN + ":" + schema.type(column).orElseThrow() + ":" + column;
  }

  /**
   * Returns a study's notes with the rows that a larger model adds in their digests. Cells that
   * differed before still do.
   */
  static Map<String, String> grown(StudyState held, CompiledModel larger) {
    Schema schema = held.model().schema();
    List<String> columns = freeColumns(schema, held.model());
    ColumnDigest[] before = digests(held.model().pool(), columns);
    ColumnDigest[] after = digests(larger.pool(), columns);
    Map<String, String> notes = new HashMap<>(held.ledger().notes());
    notes.keySet().removeIf(key -> key.startsWith(TAKEN + ":"));
    for (int j = 0; j < before.length; j++) {
      String key = key(schema, columns.get(j));
      ColumnDigest planned =
          ColumnDigest.parse(held.ledger().notes().getOrDefault(key, "")).orElse(before[j]);
      notes.put(key, planned.plus(after[j].minus(before[j])).text());
    }
    if (RowContents.doubt(held.model().pool(), held.ledger()).isEmpty()) {
      notes.putAll(RowContents.notes(larger.pool(), held.ledger()));
    }
    return notes;
  }

  /** Only the table shows whether an outcome is free, as it may be where covariates are bought. */
  private static List<String> freeColumns(Schema schema, CompiledModel model) {
    List<String> paid = schema.paid();
    List<String> ids = schema.names(Schema.Role.ID);
    return schema.names().stream()
        .filter(name -> !paid.contains(name) || model.freeColumns().contains(name))
        .filter(name -> !ids.contains(name))
        .filter(name -> Columns.find(model.pool().header(), name).isPresent())
        .toList();
  }

  private static ColumnDigest[] digests(Pool pool, List<String> columns) {
    if (columns.isEmpty()) {
      return new ColumnDigest[0];
    }
    String id = pool.id();
    return pool.blocks()
        .reduce(
            block -> {
              long[] keys = Keys.of(block, id);
              return columns.stream()
                  .map(column -> ColumnDigest.of(Columns.get(block, column), keys))
                  .toArray(ColumnDigest[]::new);
            },
            (left, right) -> {
              Arrays.setAll(left, j -> left[j].plus(right[j]));
              return left;
            });
  }

  private static String describe(Pool pool, String column, ColumnDigest difference) {
    String id = pool.id();
    Table named =
        pool.gather(
            block -> {
              long[] keys = Keys.of(block, id);
              return Vectors.where(keys.length, row -> difference.names(keys[row]));
            });
    Column ids = Columns.get(named, id);
    return where(
        column,
        IntStream.range(0, ids.size()).mapToObj(ids::text).sorted().toList(),
        ids.size() < difference.changedBuckets());
  }

  /** The ledger has the pilot's labels, so a change to them in the table would go unused. */
  private static Optional<String> pilotChange(StudyState held, String outcome) {
    if (Columns.find(held.raw(), outcome).isEmpty()) {
      return Optional.empty();
    }
    Column cells = Columns.get(held.raw(), outcome);
    Map<String, String> first = new HashMap<>();
    held.ledger().corrections().stream()
        .filter(correction -> correction.column().equals(outcome))
        .forEach(correction -> first.putIfAbsent(correction.id(), correction.before()));
    List<String> ids = new ArrayList<>();
    for (int row : held.pilot()) {
      if (SharedAnswers.occur(held.model()) && cells.isBlank(row)) {
        // The label may stand on another row of its key.
        continue;
      }
      Ledger.Entry entry = held.entry(held.holder(row));
      String stored = entry.answers().getOrDefault(outcome, "");
      if (Ledgers.cameLabelled(entry) && !ColumnDigest.same(cells.text(row), stored)) {
        String label = spelling(held, outcome, cells.text(row));
        if (!ColumnDigest.same(label, stored)
            && !ColumnDigest.same(label, first.getOrDefault(entry.id(), stored))) {
          ids.add(held.entry(row).id());
        }
      }
    }
    Collections.sort(ids);
    return ids.isEmpty()
        ? Optional.empty()
        : Optional.of(
            where(outcome, ids, false)
                + " (the study keeps the pilot's labels as they were, until they are recorded as corrections)");
  }

  private static String spelling(StudyState held, String outcome, String cell) {
    try {
      return held.paidStages().parse(held.paidStages().stages(), outcome, cell.strip(), "");
    } catch (InputException e) {
      return cell;
    }
  }

  private static String where(String column, List<String> ids, boolean more) {
    if (ids.isEmpty()) {
      return "column '" + column + "' in several rows";
    }
    return "column '%s' at %s %s"
        .formatted(
            column,
            ids.size() == 1 ? "id" : "ids",
            Cohorts.some(ids.stream().map(Words::quote).toList(), more));
  }
}
