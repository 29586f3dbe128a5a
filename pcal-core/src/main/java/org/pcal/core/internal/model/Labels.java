package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.table.Pool;

/**
 * Works out what a model's labels hold.
 *
 * @param recorded the distinct answers that a study holds, by column
 */
record Labels(Settings given, Formula formula, Pool pool, Map<String, Set<String>> recorded) {
  /** Returns the search for the outcome's classes. */
  ClassSearch outcomeClasses() {
    return search(
        formula.outcomes().get(0), given.all(Setting.PREDICTIONS), given.all(Setting.CLASSES));
  }

  ClassSearch search(String column, List<String> predictions, List<String> declared) {
    List<String> labels = recorded.getOrDefault(column, Set.of()).stream().sorted().toList();
    return new ClassSearch(pool, column, predictions, declared, labels);
  }

  /** Returns the settings with the default target of an outcome that is plainly a class. */
  Settings withClassTarget() {
    boolean classes =
        given.get(Setting.TARGET).isEmpty()
            && formula.variables().isEmpty()
            && formula.outcomes().size() == 1
            && outcomeClasses().isText();
    return classes ? given.with(Setting.TARGET, "shares") : given;
  }

  /** Returns the outcome as a target reads it. */
  Label of(Functional target) {
    List<String> outcomes = formula.outcomes();
    if (readsNumbers(target)) {
      return Label.ofNumbers(outcomes, given.get(Setting.SCALE).map(Scale::parse).orElse(null));
    }
    if (outcomes.size() > 1) {
      throw new InputException(
          "A target of classes or words takes one outcome, but the formula has %s. Keep one of them."
              .formatted(String.join(", ", outcomes)));
    }
    if (target.vocabulary().isPresent() && recorded.isEmpty()) {
      new NumberedWinners(pool, outcomes.get(0), target).refuseInTable();
    }
    return new Label(
        List.of(
            target.classes().isPresent()
                ? outcomeClasses().column(target.classes().get())
                : new LabelColumn.OfWords(outcomes.get(0), target.vocabulary().orElseThrow())));
  }

  /** Returns what is odd about the labels' classes, and which of their settings go unused. */
  List<String> warnings(Functional target) {
    List<String> warnings = new ArrayList<>();
    if (target.classes().isPresent()) {
      warnings.addAll(outcomeClasses().warnings(target.classes().get(), target.factors()));
    } else if (!given.all(Setting.CLASSES).isEmpty()) {
      warnings.add("The target reads its outcome as a number, so the list of classes is not used.");
    }
    if (given.get(Setting.SCALE).isPresent() && !readsNumbers(target)) {
      warnings.add("The target reads its outcome as classes or words, so the scale is not used.");
    }
    if (target.vocabulary().isPresent()) {
      String outcome = formula.outcomes().get(0);
      new NumberedWinners(pool, outcome, target)
          .warning(recorded.getOrDefault(outcome, Set.of()))
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private static boolean readsNumbers(Functional target) {
    return target.classes().isEmpty() && target.vocabulary().isEmpty();
  }
}
