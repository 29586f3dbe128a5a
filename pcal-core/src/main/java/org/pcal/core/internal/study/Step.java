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
    StudyState held = TableAnswers.pilot(compiled);
    List<String> warnings = new ArrayList<>(compiled.warnings());
    for (String outcome : compiled.paidLevels().outcomes()) {
      if (Columns.find(compiled.pool().header(), outcome).isEmpty()) {
        warnings.add(
            "The table has no column '" + outcome + "', so the study starts with no labels.");
      }
    }
    warnings.addAll(TableAnswers.unbought(compiled));
    Estimates.pilotWarning(held).ifPresent(warnings::add);
    return new Step(held, warnings);
  }

  /** Takes up a stored study. */
  public static Step resume(CompiledModel compiled, Ledger ledger) {
    return new Step(StudyState.resume(compiled, ledger), List.of());
  }
}
