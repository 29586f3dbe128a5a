package org.pcal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.TableWriter;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows where a study stands. */
@Command(description = "Show what a study has spent and which answers are outstanding.")
final class StatusCommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  Path path;

  @Option(
      names = "--outstanding",
      paramLabel = "FILE.csv",
      description = "Also write a worklist of the outstanding answers to a new file.")
  @Nullable Path worklist;

  @Mixin StudyOptions stored;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    if (worklist != null && Files.exists(worklist)) {
      throw new InputException(
          worklist + " is there already, and may hold answers. Name a new file.");
    }
    StudyFolder folder = StudyFolder.at(path);
    Pcal pcal = engine.create();
    stored.relocate(pcal, folder, TableReader.create().withWarnings(output::warn), output);
    StudyFolder.Contents held = folder.read();
    Study study =
        new Progress("Reading", output).during(() -> StudyOptions.resume(pcal, folder, held));
    Report report = Report.of(study);
    if (worklist != null) {
      TableWriter.write(study.outstanding(), worklist);
      report = report.withProvenance("worklist", worklist.toString());
    }
    output.print(report);
  }
}
