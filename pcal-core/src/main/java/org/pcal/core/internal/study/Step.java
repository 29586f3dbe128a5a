package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.pcal.core.Ledger;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.table.Columns;

/** A study after one step, and what that step has to tell the user. */
public record Step(StudyState state, List<String> warnings) {
  /** Starts a study whose pilot is the table's rows with an outcome. */
  public static Step start(CompiledModel compiled) {
    StudyState pilot = TableAnswers.pilot(compiled);
    StudyState held =
        ChangedCells.check(pilot.withNotes(StudyState.combined(compiled, pilot.ledger()).notes()));
    List<String> warnings = new ArrayList<>(compiled.warnings());
    for (String outcome : compiled.paidStages().outcomes()) {
      if (Columns.find(compiled.pool().header(), outcome).isEmpty()) {
        warnings.add(noOutcome(outcome));
      }
    }
    warnings.addAll(TableAnswers.unbought(compiled));
    Estimates.pilotWarning(held).ifPresent(warnings::add);
    return new Step(held, warnings);
  }

  /** Returns the start's warnings that still hold once a pilot has been drawn, as was asked. */
  public static List<String> afterPilot(StudyState held, List<String> warnings) {
    List<String> settled = held.paidStages().outcomes().stream().map(Step::noOutcome).toList();
    return warnings.stream().filter(warning -> !settled.contains(warning)).toList();
  }

  private static String noOutcome(String outcome) {
    return "The table has no column '" + outcome + "', so the study starts with no labels.";
  }

  /** Takes up a stored study. */
  public static Step resume(CompiledModel compiled, Ledger ledger) {
    StudyState held = StudyState.resume(compiled, ledger);
    if (!ChangedCells.canTell(ledger)) {
      TableAnswers.requireWholePilot(held);
    }
    return new Step(ChangedCells.check(held), List.of());
  }
}
