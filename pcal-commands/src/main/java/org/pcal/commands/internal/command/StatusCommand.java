package org.pcal.commands.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.Progress;
import org.pcal.commands.internal.options.QuestionOptions;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.commands.internal.source.Studies;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows where a study stands. */
@Command(description = "Show what a study has spent and which answers are outstanding.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class StatusCommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  Path path;

  @Option(
      names = "--outstanding",
      paramLabel = "FILE.csv",
      description = "Also write a worklist of the outstanding answers to a new file.")
  @Nullable Path worklist;

  @Mixin QuestionOptions questions;
  @Mixin PoolSource source;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    if (worklist != null && Files.exists(worklist)) {
      throw new InputException(
          worklist + " is there already, and may hold answers. Name a new file.");
    }
    if (worklist == null && questions.anyGiven()) {
      throw new InputException(
          "--blind, --show and --only shape a worklist. Add --outstanding FILE.csv.");
    }
    Studies studies = new Studies(engine.pcal(), source, output);
    StudyFolder folder = StudyFolder.at(path);
    Result result =
        new Progress("Reading", output)
            .during(
                () ->
                    studies.read(
                        folder,
                        engine.reader(),
                        model -> model,
                        (study, pool) ->
                            new Result(report(study), NextCommand.of(study, folder, worklist))));
    output.print(result.report);
    output.advise(result.next);
  }

  private record Result(Report report, String next) {}

  private Report report(Study study) {
    if (worklist == null) {
      return Report.of(study);
    }
    TableWriter.write(
        questions.anyGiven() ? questions.of(study, output).worklist() : study.outstanding(),
        worklist);
    return Report.of(study).withProvenance("worklist", worklist.toString());
  }
}
