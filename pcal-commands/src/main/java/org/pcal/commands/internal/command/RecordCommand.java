package org.pcal.commands.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.FileOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.PreferenceOptions;
import org.pcal.commands.internal.options.Progress;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.commands.internal.source.Studies;
import org.pcal.core.Study;
import org.pcal.core.Submission;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Stores answers. */
@Command(description = "Check and store filled-in worklists, all of them or none.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class RecordCommand implements Runnable {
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
      description = "Replace the same rater's answers that differ. The study keeps the old values.")
  boolean correct;

  @Option(
      names = "--rater",
      paramLabel = "NAME",
      description = "Who gave these answers. Every rater's are kept, and combined when used.")
  @Nullable String rater;

  @Option(
      names = "--rater-column",
      paramLabel = "COLUMN",
      description = "The column that says who gave each row's answers.")
  @Nullable String raterColumn;

  @Option(
      names = "--new-class",
      paramLabel = "NAME",
      description = "Accept labels of a class that the study has not met. Repeatable.")
  List<String> newClasses = new ArrayList<>();

  @Mixin PreferenceOptions preferences;
  @Mixin FileOptions files;
  @Mixin PoolSource source;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    Studies studies = new Studies(engine.pcal(), source, output);
    // The file options describe the answers, not the study's table.
    Study study =
        new Progress("Recording", output)
            .during(
                () ->
                    studies.update(
                        StudyFolder.at(path), engine.reader(), preferences::apply, this::record));
    output.print(Report.of(study));
    output.advise(NextCommand.of(study, StudyFolder.at(path)));
  }

  private Study record(Study stored) {
    Study study = stored.admitting(newClasses.toArray(String[]::new));
    TableReader reader = files.studyReader(engine, output);
    Submission submission = Submission.of().withCorrections(correct);
    if (rater != null) {
      submission = submission.withRater(rater);
    }
    if (raterColumn != null) {
      submission = submission.withRaterColumn(raterColumn);
      reader = reader.withText(List.of(raterColumn));
    }
    for (Path file : answers) {
      submission =
          submission.plus(reader.readAnswers(file, study.model()), "file " + file.getFileName());
    }
    return study.record(files.combine().map(submission::withCombine).orElse(submission));
  }
}
