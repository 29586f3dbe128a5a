package org.pcal.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger.Correction;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.model.Ladder;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/** Checks filled-in worklists and enters their answers in the ledger, all or none. */
final class Recorder {
  private final Holdings held;
  private final Ladder ladder;
  private final IdMatcher matcher;
  private final Map<Integer, Map<String, String>> incoming = new HashMap<>();
  private final List<String> unasked = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Recorder(Holdings held) {
    this.held = held;
    this.ladder = held.ladder();
    this.matcher = new IdMatcher(held);
  }

  static Study record(Holdings held, List<Table> tables, boolean correcting, Model given) {
    Recorder recorder = new Recorder(held);
    tables.forEach(recorder::read);
    Holdings recorded = recorder.enter(correcting).checkLabels();
    recorder.warn(recorded);
    return new Study(given, recorded, recorder.warnings);
  }

  private void read(Table table) {
    String id = held.model().pool().id();
    if (Columns.find(table, id).isEmpty()) {
      throw new InputException(
          "The answers need the worklist's id column. " + Columns.absence(table, id));
    }
    if (ladder.columns().stream().allMatch(column -> Columns.find(table, column).isEmpty())) {
      throw new InputException(
          "The answers need one of the columns %s, but have only: %s."
              .formatted(Words.list(ladder.columns()), Words.list(table.names())));
    }
    Column ids = Columns.get(table, id);
    int[] answered = TableAnswers.filled(table, ladder.columns());
    int[] rows = matcher.match(ids, answered);
    Alignment.check(held, table, answered, rows).ifPresent(warnings::add);
    for (String column : ladder.columns()) {
      int level = ladder.levelOf(column);
      Column cells = Columns.orBlanks(table, column);
      for (int i : TableAnswers.filled(table, List.of(column))) {
        if (rows[i] < 0 || level > held.entry(rows[i]).level()) {
          unasked.add("'" + column + "' for id " + Words.quote(ids.text(i)));
        } else {
          accept(rows[i], column, ladder.parse(level, column, cells.text(i).strip(), ids.text(i)));
        }
      }
    }
  }

  private void accept(int row, String column, String answer) {
    String other = incoming.computeIfAbsent(row, any -> new TreeMap<>()).put(column, answer);
    if (other != null && !other.equals(answer)) {
      throw new InputException(
          "The answers give both %s and %s as '%s' for id %s. Keep one of them."
              .formatted(
                  Words.quote(other),
                  Words.quote(answer),
                  column,
                  Words.quote(held.entry(row).id())));
    }
  }

  private Holdings enter(boolean correcting) {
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
      entries.add(
          new Entry(entry.id(), entry.pilot(), entry.asked(), entry.probabilities(), answers));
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
    return Holdings.of(held.model(), ledger.with(ledger.waves(), entries, changes), held.raw());
  }

  private void warn(Holdings recorded) {
    if (!unasked.isEmpty()) {
      warnings.add(
          "Left out %s that nobody asked for, such as %s. Answers that were not drawn at random would bias the estimate."
              .formatted(Words.count(unasked.size(), "answer"), unasked.get(0)));
    } else if (incoming.isEmpty()) {
      warnings.add("No answer is filled in, so nothing was recorded.");
    }
    int[] unusable = recorded.unusableLabels();
    if (unusable.length > 0) {
      warnings.add(
          TableAnswers.gap(recorded, unusable) + " Until then those rows are outstanding.");
    }
  }
}
