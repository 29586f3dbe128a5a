package org.pcal.annotate.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pcal.annotate.internal.Tab.Move;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Ledger;
import org.pcal.core.NextStep;
import org.pcal.core.Questionnaire;
import org.pcal.core.Study;
import org.pcal.core.Task;

/** What the page can do to a study. Each action returns the screen that follows it. */
final class Session {
  /** More tabs than anyone has open. A tab that is forgotten loses only its skips and its undo. */
  private static final int MOST_TABS = 64;

  private final LiveStudy study;
  private final Function<Study, Questionnaire> questions;

  /** Takes what planning has to say, which is for the study's owner and not for the annotator. */
  private final Consumer<String> warnings;

  /** By last use. */
  private final Map<String, Tab> tabs = new LinkedHashMap<>();

  private int waves;
  private int total;

  /** An answer differs from one that came in while its question was on the screen. */
  static final class Conflict extends RuntimeException {
    Conflict() {
      super("This question got another answer meanwhile, in another tab or through pcal record.");
    }
  }

  Session(LiveStudy study, Function<Study, Questionnaire> questions, Consumer<String> warnings) {
    this.warnings = warnings;
    this.study = study;
    this.questions = questions;
    this.waves = study.latest().ledger().waves().size();
    this.total = questions.apply(study.latest()).tasks().size();
  }

  synchronized Screen show(String tab) {
    study.refresh();
    return screen(tab(tab));
  }

  /**
   * Stores a question's answers.
   *
   * @param answers what was typed or picked, by the fields' columns
   * @param replace whether they win over different ones that are stored
   * @throws Conflict if they differ from stored ones, and do not win
   */
  synchronized Screen answer(
      String name, Tab.Key key, Map<String, String> answers, boolean replace) {
    if (answers.isEmpty() || answers.values().stream().anyMatch(String::isBlank)) {
      throw new InputException("Give an answer, or skip the question.");
    }
    Table row = row(key.id(), answers);
    Map<String, String> added = new HashMap<>();
    study.update(
        before -> {
          Study after = before.correct(row);
          if (!replace && !after.ledger().corrections().equals(before.ledger().corrections())) {
            throw new Conflict();
          }
          added.putAll(stored(after, key.id()));
          added.keySet().removeAll(stored(before, key.id()).keySet());
          return after;
        });
    Tab tab = tab(name);
    if (added.isEmpty()) {
      // The answer is someone else's too, so it is not this tab's to take back.
      tab.forgetMoves();
    } else {
      tab.leave(new Move(key, added));
    }
    return screen(tab);
  }

  synchronized Screen skip(String name, Tab.Key key) {
    study.refresh();
    Tab tab = tab(name);
    tab.leave(new Move(key, Map.of()));
    return screen(tab);
  }

  synchronized Screen revisit(String name) {
    tab(name).revisitSkipped();
    return show(name);
  }

  /** Returns to the last question, and takes its answer out of the study. */
  synchronized Screen undo(String name) {
    Tab tab = tab(name);
    Move move = tab.lastMove().orElseThrow(() -> new InputException("There is nothing to undo."));
    if (!move.stored().isEmpty()) {
      study.update(before -> retract(before, tab, move));
    }
    tab.back();
    return screen(tab);
  }

  /** Draws the next round with the money that the study holds for it, unless another tab has. */
  synchronized Screen draw(String name) {
    study.update(
        before -> before.nextStep().action() == NextStep.Action.PLAN ? plan(before) : before);
    return screen(tab(name));
  }

  private Study plan(Study before) {
    Study planned = before.plan(Budget.remaining());
    planned.warnings().forEach(warnings);
    return planned;
  }

  private Study retract(Study before, Tab tab, Move move) {
    String id = move.key().id();
    if (before.ledger().waves().size() != waves
        || !stored(before, id).entrySet().containsAll(move.stored().entrySet())) {
      tab.forgetMoves();
      throw new InputException(
          "That answer has since been changed, or used to plan. To change it, use pcal record --correct.");
    }
    return before.retract(id, List.copyOf(move.stored().keySet()));
  }

  private Screen screen(Tab tab) {
    Study now = study.latest();
    List<Task> tasks = questions.apply(now).tasks();
    if (now.ledger().waves().size() != waves) {
      waves = now.ledger().waves().size();
      total = 0;
      tabs.values().forEach(Tab::forgetMoves);
    }
    total = Math.max(total, tasks.size());
    Set<Tab.Key> elsewhere =
        tabs.values().stream()
            .filter(other -> !other.equals(tab))
            .flatMap(other -> other.current().stream())
            .collect(Collectors.toSet());
    return new Screen(
        tab.choose(tasks, elsewhere),
        total,
        tasks.size(),
        tab.lastMove().isPresent(),
        now.nextStep());
  }

  private Tab tab(String name) {
    Tab tab = Optional.ofNullable(tabs.remove(name)).orElseGet(Tab::new);
    tabs.put(name, tab);
    if (tabs.size() > MOST_TABS) {
      tabs.remove(tabs.keySet().iterator().next());
    }
    return tab;
  }

  private static Table row(String id, Map<String, String> answers) {
    Table row = Table.empty();
    for (Map.Entry<String, String> answer : answers.entrySet()) {
      row = row.with(answer.getKey(), new String[] {answer.getValue()});
    }
    return row.with(Task.ID_COLUMN, new String[] {id});
  }

  private static Map<String, String> stored(Study study, String id) {
    return study.ledger().entries().stream()
        .filter(entry -> entry.id().equals(id))
        .findFirst()
        .map(Ledger.Entry::answers)
        .orElseThrow(() -> new InputException("Nothing was asked of that row."));
  }
}
