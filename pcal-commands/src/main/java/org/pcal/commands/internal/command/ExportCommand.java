package org.pcal.commands.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.AskingOptions;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.Progress;
import org.pcal.commands.internal.options.QuestionOptions;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.commands.internal.source.Studies;
import org.pcal.core.Questionnaire;
import org.pcal.core.Study;
import org.pcal.io.LabelStudioProjects;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Hands the outstanding questions to an annotation tool. */
@Command(description = "Write the outstanding questions as tasks for Label Studio.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class ExportCommand implements Runnable {
  private static final String LABEL_STUDIO = "label-studio";

  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  Path path;

  @Option(names = "--to", required = true, paramLabel = "TOOL", description = LABEL_STUDIO + ".")
  String tool;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR2",
      description = "A new or empty folder, for the tasks and their labelling configuration.")
  Path out;

  @Mixin QuestionOptions questions;
  @Mixin AskingOptions asking;
  @Mixin PoolSource source;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    if (!tool.equalsIgnoreCase(LABEL_STUDIO)) {
      throw new InputException(
          "--to takes %s, but is '%s'. For any other tool, write a CSV with pcal status --outstanding."
              .formatted(LABEL_STUDIO, tool));
    }
    Studies studies = new Studies(engine.pcal(), source, output);
    if (asking.anyGiven()) {
      studies.update(StudyFolder.at(path), engine.reader(), asking::revise, asking::apply);
    }
    output.print(
        new Progress("Exporting", output)
            .during(
                () ->
                    studies.read(
                        StudyFolder.at(path),
                        engine.reader(),
                        model -> model,
                        (study, pool) -> export(study))));
    output.advise(
        "Next: make a Label Studio project of each config.xml and import its tasks.json. Give what it exports to pcal record.");
  }

  private Report export(Study study) {
    Questionnaire questionnaire = questions.of(study, output);
    if (questions.choseColumns()) {
      QuestionOptions.requireSomethingShown(questionnaire);
    }
    List<Path> projects = LabelStudioProjects.write(questionnaire, out);
    return Report.of(study)
        .withProvenance(
            "export", projects.stream().map(Path::toString).collect(Collectors.joining(", ")));
  }
}
