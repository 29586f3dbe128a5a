package org.pcal.commands.internal.command;

import org.pcal.core.NextStep;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;

/** Words a study's next step as a command. */
final class NextCommand {
  private NextCommand() {}

  static String of(Study study, StudyFolder folder) {
    NextStep next = study.nextStep();
    String step =
        switch (next.action()) {
          case RECORD ->
              "have %s filled in, then run pcal record %s FILE"
                  .formatted(worklist(study, folder), folder.path());
          case PLAN -> "run pcal plan --study " + folder.path();
          case ESTIMATE -> "run pcal estimate " + folder.path();
        };
    return "Next: %s. %s".formatted(step, next.reason());
  }

  /** Names the last worklist if it holds all that is outstanding. */
  private static String worklist(Study study, StudyFolder folder) {
    int wave = study.status().waves();
    long asked =
        study.ledger().entries().stream()
            .filter(entry -> wave > 0 && entry.asked().get(wave - 1) > 0)
            .count();
    return asked == study.status().outstanding()
        ? folder.worklist(wave).toString()
        : "the rest (pcal status %s --outstanding FILE)".formatted(folder.path());
  }
}
