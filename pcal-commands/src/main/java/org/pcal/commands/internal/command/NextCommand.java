package org.pcal.commands.internal.command;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcal.core.NextStep;
import org.pcal.core.Requirement.Verdict;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;

/** Words a study's next step as a command. */
final class NextCommand {
  private NextCommand() {}

  static String of(Study study, StudyFolder folder) {
    return of(study, folder, null);
  }

  /** Names the worklist that the command has just written, if any: only that one may be blind. */
  static String of(Study study, StudyFolder folder, @Nullable Path written) {
    NextStep next = study.nextStep();
    String step =
        switch (next.action()) {
          case RECORD ->
              "have %s filled in, then run pcal record %s FILE"
                  .formatted(written != null ? written : worklist(study, folder), argument(folder));
          case PLAN -> "run pcal plan --study " + argument(folder);
          case ESTIMATE -> "run pcal estimate " + argument(folder);
        };
    return "Next: %s. %s".formatted(step, next.reason());
  }

  /** Words the wave that would settle some requirements, if any budget would. */
  static Optional<String> toSettle(List<Verdict> open, StudyFolder folder) {
    return open.stream()
        .map(Verdict::budget)
        .filter(Double::isFinite)
        .max(Double::compare)
        .map(
            budget ->
                "Next: run pcal plan --study %s --budget %s%s"
                    .formatted(
                        argument(folder),
                        BigDecimal.valueOf(budget).stripTrailingZeros().toPlainString(),
                        open.stream()
                            .map(verdict -> " --focus " + word(verdict.quantity().name()))
                            .distinct()
                            .collect(Collectors.joining())));
  }

  /** Names the last worklist if it holds all that is outstanding. */
  private static String worklist(Study study, StudyFolder folder) {
    int wave = study.status().waves();
    return wave > 0 && study.worklist(wave).size() == study.status().outstanding()
        ? folder.worklist(wave).toString()
        : "the rest (pcal status %s --outstanding FILE)".formatted(argument(folder));
  }

  private static String argument(StudyFolder folder) {
    return word(folder.path().toString());
  }

  /** Returns a text as one word of a shell's command. */
  private static String word(String text) {
    boolean windows = File.separatorChar == '\\';
    if (text.replace(File.separatorChar, '/').matches("[\\p{L}\\p{N}_./:+-]+")) {
      return text;
    }
    return windows ? '"' + text + '"' : "'" + text.replace("'", "'\\''") + "'";
  }
}
