package org.pcal.commands.internal.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.InputException;
import org.pcal.core.Questionnaire;
import org.pcal.core.Study;
import org.pcal.core.Task;
import picocli.CommandLine.Option;

/** The options that shape a worklist or an export. */
public final class QuestionOptions {
  @Option(
      names = "--blind",
      description = "Hide the predictions, and show a preference's options by letter, shuffled.")
  boolean blind;

  @Option(
      names = "--show",
      paramLabel = "COLUMNS",
      description = "What annotators see of a row. Default: every column that is not hidden.")
  List<String> show = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "STAGES",
      description = "List only the questions of these tiers, or label.")
  List<String> only = new ArrayList<>();

  public boolean anyGiven() {
    return blind || !show.isEmpty() || !only.isEmpty();
  }

  /** Returns a study's outstanding questions, and warns of columns that are not shown. */
  public Questionnaire of(Study study, Output output) {
    Questionnaire named =
        study.questionnaire().showing(Lists.names(show)).asking(Lists.names(only));
    Questionnaire chosen = blind ? named.blind() : named;
    chosen.warnings().forEach(output::warn);
    return chosen;
  }

  /** Returns whether the user chose the columns to show. */
  public boolean choseColumns() {
    return !show.isEmpty();
  }

  /** Refuses a questionnaire with a stage whose questions would all show an empty screen. */
  public static void requireSomethingShown(Questionnaire questionnaire) {
    Map<String, Boolean> shown = new LinkedHashMap<>();
    for (Task task : questionnaire.tasks()) {
      boolean any =
          task.cells().values().stream().anyMatch(cell -> !cell.isBlank())
              || task.fields().stream().anyMatch(field -> !field.options().isEmpty());
      shown.merge(task.level(), any, Boolean::logicalOr);
    }
    shown.forEach(
        (stage, any) -> {
          if (!any) {
            throw new InputException(
                "A question for the %s would show nothing: the columns of --show are blank, or hold predictions or answers, which stay hidden. Name a column that holds the item, or --show %s."
                    .formatted(stage, questionnaire.idColumn()));
          }
        });
  }
}
