package org.pcal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pcal.api.Table;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.internal.options.FileOptions;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Stores answers. */
@Command(description = "Check and store filled-in worklists, all of them or none.")
final class RecordCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "DIR", description = "The study's folder.")
  Path path;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "ANSWERS",
      description =
          "Files with ids and answers. They may be partly filled, reordered or recorded before.")
  List<Path> answers = new ArrayList<>();

  @Option(
      names = "--correct",
      description = "Replace stored answers that differ. The study keeps the old values.")
  boolean correct;

  @Mixin FileOptions files;
  @Mixin StudyOptions stored;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    StudyFolder folder = StudyFolder.at(path);
    Pcal pcal = engine.create();
    // The file options describe the answers, not the study's table.
    stored.relocate(pcal, folder, TableReader.create().withWarnings(output::warn), output);
    Study study =
        new Progress("Recording", output)
            .during(() -> folder.update(held -> record(pcal, folder, held)));
    output.print(Report.of(study));
    if (study.status().outstanding() == 0) {
      output.advise("Next: run pcal estimate, or pcal plan for a further wave.");
    }
  }

  private Study record(Pcal pcal, StudyFolder folder, StudyFolder.Contents held) {
    TableReader reader = files.reader(output);
    Table[] tables =
        answers.stream().map(file -> reader.readAnswers(file, held.model())).toArray(Table[]::new);
    Study study = StudyOptions.resume(pcal, folder, held);
    return correct ? study.correct(tables) : study.record(tables);
  }
}
