package org.pcal.core.internal.study;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Task;
import org.pcal.core.internal.model.NumberedPreferences;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Vectors;

/** Reads filled-in worklists as answers to what a study asked, in their stored spelling. */
final class AnswerReader {
  private static final String NOTE = "note";

  private final StudyState held;
  private final PaidStages paidStages;
  private final RecordRequest request;
  private final IdMatcher matcher;
  private final Optional<Instant> now = Optional.of(Instant.now().truncatedTo(ChronoUnit.MILLIS));

  private final List<Answer> answers = new ArrayList<>();
  private final List<String> unasked = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  AnswerReader(StudyState held, RecordRequest request) {
    this.held = held;
    this.paidStages = held.paidStages();
    this.request = request;
    this.matcher = new IdMatcher(held);
    request.sheets().forEach(sheet -> read(inOwnTerms(sheet.table()), sheet.source()));
    if (!unasked.isEmpty()) {
      warnings.add(
          "Left out %s that nobody asked for, such as %s. Answers that were not drawn at random would bias the estimate."
              .formatted(Words.count(unasked.size(), "answer"), unasked.get(0)));
    } else if (answers.isEmpty()) {
      warnings.add("No answer is filled in, so nothing was recorded.");
    }
  }

  /** Returns the answers that were asked for. */
  List<Answer> answers() {
    return answers;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Returns answers with their ids in the model's id column, and no blind ones. */
  private Table inOwnTerms(Table given) {
    String id = held.model().pool().id();
    boolean parts =
        CompositeKey.names(id).stream().allMatch(n -> Columns.find(given, n).isPresent());
    Table table = parts ? CompositeKey.add(given, id) : given;
    Optional<String> own = Columns.find(table, id);
    boolean exported =
        table.has(Task.ID_COLUMN) && (own.isEmpty() || !held.raw().has(Task.ID_COLUMN));
    if (own.isEmpty() && !exported) {
      throw new InputException(
          "The answers need the worklist's id column, or an export's %s. An annotation tool's own task numbers are not the study's ids. %s"
              .formatted(Task.ID_COLUMN, Columns.absence(table, id)));
    }
    Column ids = table.column(exported ? Task.ID_COLUMN : own.orElseThrow());
    Table named = table.with(own.orElse(id), ids);
    for (BlindComparison comparison : BlindComparison.of(paidStages)) {
      named = comparison.unblind(held, named, ids, matcher);
    }
    return named;
  }

  private void read(Table table, String source) {
    if (paidStages.columns().stream().allMatch(column -> Columns.find(table, column).isEmpty())) {
      throw new InputException(
          "The answers need one of the columns %s, but have only: %s."
              .formatted(Words.list(paidStages.columns()), Words.list(table.names())));
    }
    Column ids = Columns.get(table, held.model().pool().id());
    int[] answered = TableAnswers.filled(table, paidStages.columns());
    int[] rows = matcher.match(ids, answered);
    Alignment.check(held, table, answered, rows).ifPresent(warnings::add);
    Column notes = notes(table);
    for (int i :
        Vectors.where(
            table.size(), i -> !notes.text(i).isBlank() && Arrays.binarySearch(answered, i) < 0)) {
      if (rows[i] < 0) {
        unasked.add("the note for id " + Words.quote(ids.text(i)));
      } else {
        // A note with no answer goes with the dearest question that the row was asked.
        String column = paidStages.columns(held.asked(rows[i])).get(0);
        String id = held.entry(held.holder(rows[i])).id();
        answers.add(
            new Answer(id, column, "", rater(table, i), now, source, notes.text(i).strip()));
      }
    }
    for (String column : paidStages.columns()) {
      int stage = paidStages.stageOf(column);
      Column cells =
          NumberedPreferences.named(
              held.model(), column, Columns.orBlanks(table, column), held.raw(), i -> rows[i]);
      for (int i : TableAnswers.filled(table, List.of(column))) {
        if (rows[i] < 0 || stage > held.asked(rows[i])) {
          unasked.add("'" + column + "' for id " + Words.quote(ids.text(i)));
        } else {
          String id = held.entry(held.holder(rows[i])).id();
          String value = paidStages.parse(stage, column, cells.text(i).strip(), id);
          answers.add(
              new Answer(
                  id,
                  column,
                  value,
                  requiredRater(table, i, id),
                  now,
                  source,
                  notes.text(i).strip()));
        }
      }
    }
  }

  /** A column of that name is no rater's note if it is the table's own, or an answer. */
  private Column notes(Table table) {
    boolean taken =
        Columns.find(held.raw(), NOTE).isPresent()
            || paidStages.columns().stream().anyMatch(NOTE::equalsIgnoreCase);
    return taken ? Column.of(new String[table.size()]) : Columns.orBlanks(table, NOTE);
  }

  private String rater(Table table, int row) {
    return request.raterColumn().isEmpty()
        ? request.rater()
        : Columns.get(table, request.raterColumn()).text(row).strip();
  }

  private String requiredRater(Table table, int row, String id) {
    String name = rater(table, row);
    if (name.isEmpty() && request.namesRaters()) {
      throw new InputException(
          "The answer for id %s has no rater in column '%s'. Fill it in."
              .formatted(Words.quote(id), request.raterColumn()));
    }
    return name;
  }
}
