package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcal.api.Column;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;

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
      refuseNumberedWinners(outcomes.get(0), target);
    }
    return new Label(
        List.of(
            target.classes().isPresent()
                ? outcomeClasses().column(target.classes().get())
                : new LabelColumn.OfWords(outcomes.get(0), target.vocabulary().orElseThrow())));
  }

  /**
   * Refuses numbers that each name one of their row's players, as 0 and 1 do if the players are
   * called so. They could be the winner's name, or say whether the first player won.
   */
  private void refuseNumberedWinners(String outcome, Functional target) {
    if (Columns.find(pool.header(), outcome).isEmpty() || pool.profile(outcome).numbers() == 0) {
      return;
    }
    List<String> players = List.copyOf(target.factors());
    long[] namesAndOthers =
        pool.blocks()
            .reduce(
                block -> countPlayersNames(Columns.get(block, outcome), players, block),
                (left, right) -> new long[] {left[0] + right[0], left[1] + right[1]});
    if (namesAndOthers[0] > 0 && namesAndOthers[1] == 0) {
      throw new InputException(
          "Each number in '%s' is the name of one of its row's players, so it may be the winner's name or its position. Write one of %s instead, or give the players names that are no numbers."
              .formatted(outcome, Words.list(target.vocabulary().orElseThrow().offered())));
    }
  }

  private boolean recordsNumberedWinners(Functional target) {
    Set<String> digits = Set.of("0", "1");
    return !Collections.disjoint(recorded.getOrDefault(formula.outcomes().get(0), Set.of()), digits)
        && !target.factors().isEmpty()
        && target.factors().stream()
            .allMatch(side -> digits.containsAll(pool.levels(side).names()));
  }

  /** Counts the numbers that name a player of their row, and those that do not and are no tie. */
  private static long[] countPlayersNames(Column cells, List<String> players, Table block) {
    List<Column> sides = players.stream().map(name -> Columns.get(block, name)).toList();
    long[] counts = new long[2];
    for (int row = 0; row < cells.size(); row++) {
      int at = row;
      double number = Columns.number(cells.text(row));
      if (!Double.isNaN(number) && number != 0.5) {
        counts[sides.stream().anyMatch(side -> Columns.number(side.text(at)) == number) ? 0 : 1]++;
      }
    }
    return counts;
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
    if (target.vocabulary().isPresent() && recordsNumberedWinners(target)) {
      warnings.add(
          "The players are called 0 and 1, and so are some recorded outcomes. Those count as whether the first player won, not as the winner's name. If they are names, correct them to %s."
              .formatted(Words.list(target.vocabulary().get().offered())));
    }
    return warnings;
  }

  private static boolean readsNumbers(Functional target) {
    return target.classes().isEmpty() && target.vocabulary().isEmpty();
  }
}
