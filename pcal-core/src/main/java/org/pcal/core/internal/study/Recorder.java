package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.pcal.api.InputException;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.core.Combine;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Ledger.Correction;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.Task;
import org.pcal.core.internal.ledger.Entries;
import org.pcal.core.internal.ledger.Ratings;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Raters;
import org.pcal.core.internal.text.Words;

/** Enters answers in the ledger, all or none. Each rater has one answer to a question. */
public final class Recorder {
  private final StudyState held;
  private final PaidStages paidStages;
  private final RecordRequest request;
  private final List<Correction> changes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Recorder(StudyState held, RecordRequest request) {
    this.held = held;
    this.paidStages = held.paidStages();
    this.request = request;
  }

  public static Step record(StudyState held, RecordRequest request) {
    Recorder recorder = new Recorder(held, request);
    AnswerReader reader = new AnswerReader(held, request);
    recorder.warnings.addAll(reader.warnings());
    StudyState recorded =
        recorder.enter(recorder.oneForEachRater(recorder.respelt(reader.answers())));
    if (request.combine() != null && request.namesRaters()) {
      recorded = recorded.combining(request.combine());
    }
    recorder.warn(recorded.checkLabels());
    return new Step(recorded, recorder.warnings);
  }

  /** Returns one row's answers as they would be stored, without a look at the other rows. */
  public static Map<String, String> check(StudyState held, String id, Map<String, String> typed) {
    int row = held.rowOf(id);
    Table cells = Table.empty().with(Task.ID_COLUMN, new String[] {id});
    for (Map.Entry<String, String> cell : typed.entrySet()) {
      cells = cells.with(cell.getKey(), new String[] {cell.getValue()});
    }
    StudyState one = held.only(row, held.entry(row));
    List<RecordRequest.Sheet> sheets = List.of(new RecordRequest.Sheet(cells, ""));
    AnswerReader reader = new AnswerReader(one, new RecordRequest(sheets, "", "", null, false));
    if (!reader.warnings().isEmpty()) {
      throw new InputException(reader.warnings().get(0));
    }
    Entry answered = Entries.withGiven(held.entry(row), reader.answers());
    // A class has been checked by its spelling, and a new one would need another model.
    if (answered.answers().keySet().stream().noneMatch(column -> isClass(held, column))) {
      held.only(row, answered).checkLabels();
    }
    return answered.answers();
  }

  private static boolean isClass(StudyState held, String column) {
    PaidStages stages = held.paidStages();
    return stages.outcomes().contains(column) && stages.label().classes(column).isPresent();
  }

  private List<Answer> respelt(List<Answer> answers) {
    UnaryOperator<String> spelling = Ratings.spellings(held.ledger());
    return answers.stream()
        .map(a -> with(a, a.value(), spelling.apply(a.rater()), a.note()))
        .toList();
  }

  /** Returns each id's incoming answers, with one for each column and rater. */
  private Map<String, List<Answer>> oneForEachRater(List<Answer> answers) {
    Map<String, Map<List<String>, List<Answer>>> columns = new TreeMap<>();
    for (Answer answer : answers) {
      columns
          .computeIfAbsent(answer.column(), any -> new LinkedHashMap<>())
          .computeIfAbsent(List.of(answer.id(), answer.rater()), any -> new ArrayList<>())
          .add(answer);
    }
    Map<String, List<Answer>> byId = new HashMap<>();
    columns.forEach(
        (column, cells) -> {
          Raters raters = new Raters(column, isAveraged(column, answers));
          for (List<Answer> repeats : cells.values()) {
            Answer one = merged(repeats, raters);
            byId.computeIfAbsent(one.id(), any -> new ArrayList<>()).add(one);
          }
          raters.agreement().ifPresent(warnings::add);
        });
    return byId;
  }

  /** Choices are never averaged, even if they are numerals. */
  private boolean isAveraged(String column, List<Answer> answers) {
    return request.combine() == Combine.MEAN
        && paidStages.prompt(column).type() != Prompt.Type.CHOICE
        && Ratings.of(answers, column).stream().map(Answer::value).allMatch(Columns::isNumber);
  }

  /** Returns one answer with all the notes of some that have the same row, column and rater. */
  private Answer merged(List<Answer> repeats, Raters raters) {
    Answer first = repeats.get(0);
    List<Answer> filled = Ratings.of(repeats, first.column());
    String value =
        filled.isEmpty()
            ? ""
            : request.combine() == null || request.namesRaters()
                ? only(filled)
                : combined(filled, raters);
    List<String> notes =
        repeats.stream().map(Answer::note).filter(note -> !note.isEmpty()).distinct().toList();
    return with(first, value, first.rater(), String.join("; ", notes));
  }

  private static Answer with(Answer old, String value, String rater, String note) {
    return new Answer(old.id(), old.column(), value, rater, old.time(), old.source(), note);
  }

  private String only(List<Answer> repeats) {
    Answer first = repeats.get(0);
    for (Answer other : repeats) {
      if (!other.value().equals(first.value())) {
        throw new InputException(
            "The answers give both %s and %s as '%s' for id %s%s"
                .formatted(
                    Words.quote(first.value()),
                    Words.quote(other.value()),
                    first.column(),
                    Words.quote(first.id()),
                    request.namesRaters()
                        ? ", both from " + Words.quote(first.rater()) + ". Keep one of them."
                        : ". Keep one of them. If they are from several raters, name their column with --rater-column, or add --combine mean or --combine majority."));
      }
    }
    return first.value();
  }

  private String combined(List<Answer> repeats, Raters raters) {
    Answer first = repeats.get(0);
    String column = first.column();
    String value = raters.combine(first.id(), repeats.stream().map(Answer::value).toList());
    return paidStages.parse(paidStages.stageOf(column), column, value, first.id());
  }

  private StudyState enter(Map<String, List<Answer>> incoming) {
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : held.ledger().entries()) {
      List<Answer> given = new ArrayList<>(entry.given());
      incoming.getOrDefault(entry.id(), List.of()).forEach(answer -> add(answer, entry, given));
      entries.add(incoming.containsKey(entry.id()) ? Entries.withGiven(entry, given) : entry);
    }
    if (!request.correcting() && !changes.isEmpty()) {
      Correction first = changes.get(0);
      throw new InputException(
          ("This would change %s already recorded, such as '%s' for id %s from %s to %s. Nothing"
                  + " was recorded. If they are another rater's, name that rater (--rater), and both"
                  + " are kept. If the old ones are wrong, record these as corrections (--correct).")
              .formatted(
                  Words.count(changes.size(), "answer"),
                  first.column(),
                  Words.quote(first.id()),
                  Words.quote(first.before()),
                  Words.quote(first.after())));
    }
    changes.addAll(0, held.ledger().corrections());
    return held.withAnswers(entries, changes);
  }

  /** Puts an answer among a row's, in place of its rater's earlier one. A blank erases nothing. */
  private void add(Answer answer, Entry entry, List<Answer> given) {
    Optional<Answer> own = Ratings.find(given, answer.column(), answer.rater());
    String before = own.map(Answer::value).orElse("");
    String oldNote = own.map(Answer::note).orElse("");
    boolean unnamed = before.isEmpty() && answer.rater().isEmpty();
    boolean keepsValue = answer.value().isEmpty() || (unnamed && repeatsNamedRater(answer, entry));
    boolean keepsNote =
        answer.note().isEmpty()
            || (unnamed
                && keepsValue
                && given.stream()
                    .anyMatch(
                        a -> a.column().equals(answer.column()) && a.note().equals(answer.note())));
    String value = keepsValue ? before : answer.value();
    String note = keepsNote ? oldNote : answer.note();
    if (before.equals(value)
        && note.equals(oldNote)
        && (keepsValue || !mayBeUndone(own.orElseThrow()))) {
      return;
    }
    if (!before.isEmpty() && !before.equals(value)) {
      changes.add(new Correction(answer.id(), answer.column(), before, value));
    }
    own.ifPresent(given::remove);
    given.add(with(answer, value, answer.rater(), note));
  }

  /**
   * Returns whether an unnamed answer only repeats what named raters said, as when a file is
   * recorded again without its rater. It must not count as a further opinion.
   *
   * @throws InputException if it differs, since it could be a correction or a further opinion
   */
  private static boolean repeatsNamedRater(Answer answer, Entry entry) {
    List<Answer> named = Ratings.of(entry.given(), answer.column());
    List<Answer> same = named.stream().filter(a -> a.value().equals(answer.value())).toList();
    if (named.isEmpty() || !same.isEmpty()) {
      return !same.stream().allMatch(Recorder::mayBeUndone);
    }
    if (answer.value().equals(entry.answers().get(answer.column()))) {
      return true;
    }
    throw new InputException(
        "The answer %s as '%s' for id %s has no rater, and %s gave %s. Nothing was recorded. Say whose it is with --rater: a new name adds an answer, and a known one with --correct replaces theirs."
            .formatted(
                Words.quote(answer.value()),
                answer.column(),
                Words.quote(answer.id()),
                Words.quote(named.get(0).rater()),
                Words.quote(named.get(0).value())));
  }

  /** The page's Undo may yet remove such an answer, so an equal one from a file is stored too. */
  private static boolean mayBeUndone(Answer answer) {
    return (answer.source() + " ").startsWith(Ratings.PAGE + " ");
  }

  private void warn(StudyState recorded) {
    warnings.addAll(recorded.paidStages().label().newSince(paidStages.label()));
    warnings.addAll(FarLabels.warnings(held, recorded));
    int[] unusable = recorded.skippingTiers();
    if (unusable.length > 0) {
      warnings.add(
          TableAnswers.gap(recorded, unusable) + " Until then those rows are outstanding.");
    }
  }
}
