package org.pcal.commands.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.pcal.core.Questionnaire;
import org.pcal.core.Study;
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
}
