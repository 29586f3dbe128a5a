package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.core.Combine;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Correction;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.Task;
import org.pcal.core.internal.model.NumberedPreferences;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.table.Raters;
import org.pcal.core.internal.text.Words;

/** Checks filled-in worklists and enters their answers in the ledger, all or none. */
public final class Recorder {
  private final StudyState held;
  private final PaidStages paidStages;
  private final IdMatcher matcher;
  private final Map<Integer, Map<String, String>> incoming = new HashMap<>();
  private final Map<String, Map<Integer, List<String>>> ratings = new TreeMap<>();
  private final @Nullable Combine combine;
  private final List<String> unasked = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Recorder(StudyState held, @Nullable Combine combine) {
    this.combine = combine;
    this.held = held;
    this.paidStages = held.paidStages();
    this.matcher = new IdMatcher(held);
  }

  /** Takes how to combine the answers for one cell; without that, they must not differ. */
  public static Step record(
      StudyState held, List<Table> tables, boolean correcting, @Nullable Combine combine) {
    Recorder recorder = new Recorder(held, combine);
    tables.forEach(table -> recorder.read(recorder.inOwnTerms(table)));
    recorder.ratings.forEach(recorder::combine);
    StudyState recorded = recorder.enter(correcting).checkLabels();
    recorder.warn(recorded);
    return new Step(recorded, recorder.warnings);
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

  private void read(Table table) {
    String id = held.model().pool().id();
    if (paidStages.columns().stream().allMatch(column -> Columns.find(table, column).isEmpty())) {
      throw new InputException(
          "The answers need one of the columns %s, but have only: %s."
              .formatted(Words.list(paidStages.columns()), Words.list(table.names())));
    }
    Column ids = Columns.get(table, id);
    int[] answered = TableAnswers.filled(table, paidStages.columns());
    int[] rows = matcher.match(ids, answered);
    Alignment.check(held, table, answered, rows).ifPresent(warnings::add);
    for (String column : paidStages.columns()) {
      int stage = paidStages.stageOf(column);
      Column cells =
          NumberedPreferences.named(
              held.model(), column, Columns.orBlanks(table, column), held.raw(), i -> rows[i]);
      for (int i : TableAnswers.filled(table, List.of(column))) {
        if (rows[i] < 0 || stage > held.asked(rows[i])) {
          unasked.add("'" + column + "' for id " + Words.quote(ids.text(i)));
        } else {
          accept(
              rows[i], column, paidStages.parse(stage, column, cells.text(i).strip(), ids.text(i)));
        }
      }
    }
  }

  private void accept(int row, String column, String answer) {
    if (combine != null) {
      ratings
          .computeIfAbsent(column, any -> new TreeMap<>())
          .computeIfAbsent(row, any -> new ArrayList<>())
          .add(answer);
      return;
    }
    String other = incoming.computeIfAbsent(row, any -> new TreeMap<>()).put(column, answer);
    if (other != null && !other.equals(answer)) {
      throw new InputException(
          "The answers give both %s and %s as '%s' for id %s. Keep one of them or, if they are from several raters, add --combine mean or --combine majority."
              .formatted(
                  Words.quote(other),
                  Words.quote(answer),
                  column,
                  Words.quote(held.entry(row).id())));
    }
  }

  /** Gives each row one answer in a column. Choices are never averaged, though they be numerals. */
  private void combine(String column, Map<Integer, List<String>> rows) {
    Raters raters =
        new Raters(
            column,
            combine == Combine.MEAN
                && paidStages.prompt(column).type() != Prompt.Type.CHOICE
                && rows.values().stream().flatMap(List::stream).allMatch(Columns::isNumber));
    rows.forEach(
        (row, answers) -> {
          String id = held.entry(row).id();
          String answer = raters.combine(id, answers);
          incoming
              .computeIfAbsent(row, any -> new TreeMap<>())
              .put(column, paidStages.parse(paidStages.stageOf(column), column, answer, id));
        });
    raters.agreement().ifPresent(warnings::add);
  }

  private StudyState enter(boolean correcting) {
    Ledger ledger = held.ledger();
    List<Entry> entries = new ArrayList<>();
    List<Correction> changes = new ArrayList<>();
    for (Entry entry : ledger.entries()) {
      Map<String, String> answers = new HashMap<>(entry.answers());
      incoming
          .getOrDefault(entries.size(), Map.of())
          .forEach(
              (column, answer) -> {
                String before = answers.put(column, answer);
                if (before != null && !before.equals(answer)) {
                  changes.add(new Correction(entry.id(), column, before, answer));
                }
              });
      entries.add(Ledgers.withAnswers(entry, answers));
    }
    if (!correcting && !changes.isEmpty()) {
      Correction first = changes.get(0);
      throw new InputException(
          ("This would change %s already recorded, such as '%s' for id %s from %s to %s. Nothing"
                  + " was recorded. If the new ones are right, record them as corrections (--correct).")
              .formatted(
                  Words.count(changes.size(), "answer"),
                  first.column(),
                  Words.quote(first.id()),
                  Words.quote(first.before()),
                  Words.quote(first.after())));
    }
    changes.addAll(0, ledger.corrections());
    return held.withAnswers(entries, changes);
  }

  private void warn(StudyState recorded) {
    if (!unasked.isEmpty()) {
      warnings.add(
          "Left out %s that nobody asked for, such as %s. Answers that were not drawn at random would bias the estimate."
              .formatted(Words.count(unasked.size(), "answer"), unasked.get(0)));
    } else if (incoming.isEmpty()) {
      warnings.add("No answer is filled in, so nothing was recorded.");
    }
    warnings.addAll(recorded.paidStages().label().newSince(paidStages.label()));
    warnings.addAll(FarLabels.warnings(held, recorded));
    int[] unusable = recorded.unusableLabels();
    if (unusable.length > 0) {
      warnings.add(
          TableAnswers.gap(recorded, unusable) + " Until then those rows are outstanding.");
    }
  }
}
