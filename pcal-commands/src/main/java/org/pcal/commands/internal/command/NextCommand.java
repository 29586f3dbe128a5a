package org.pcal.commands.internal.command;

import java.io.File;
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
                  .formatted(worklist(study, folder), argument(folder));
          case PLAN -> "run pcal plan --study " + argument(folder);
          case ESTIMATE -> "run pcal estimate " + argument(folder);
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
        : "the rest (pcal status %s --outstanding FILE)".formatted(argument(folder));
  }

  /** Returns the folder as one word of a shell's command. */
  private static String argument(StudyFolder folder) {
    String path = folder.path().toString();
    boolean windows = File.separatorChar == '\\';
    if (path.replace(File.separatorChar, '/').matches("[\\p{L}\\p{N}_./:+-]+")) {
      return path;
    }
    return windows ? '"' + path + '"' : "'" + path.replace("'", "'\\''") + "'";
  }
}
