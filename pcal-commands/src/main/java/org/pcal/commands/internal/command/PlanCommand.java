package org.pcal.commands.internal.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.BudgetOptions;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.FileOptions;
import org.pcal.commands.internal.options.ModelOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.PilotOptions;
import org.pcal.commands.internal.options.Progress;
import org.pcal.commands.internal.options.QuestionOptions;
import org.pcal.commands.internal.options.WordingOptions;
import org.pcal.commands.internal.source.Histories;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.commands.internal.source.Studies;
import org.pcal.core.Budget;
import org.pcal.core.Model;
import org.pcal.core.NextStep;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Creates a study and draws its first wave, or draws a further one. */
@Command(
    description = "Draw a wave: decide what to buy for which row, and write its worklist.",
    customSynopsis = {
      "pcal plan DATA --study DIR --formula FORMULA --label-cost PRICE --budget B [OPTIONS]",
      "   or: pcal plan --study DIR [--budget B] [OPTIONS]"
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class PlanCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "DATA",
      description =
          "The table of a new study. Rows whose outcome is filled in are its pilot. Leave it out for a further wave.")
  @Nullable String data;

  @Option(
      names = "--study",
      required = true,
      paramLabel = "DIR",
      description = "The study's folder.")
  Path path;

  @Option(
      names = "--grow",
      description = "Take the table's new rows into the study. Name a new file with --data.")
  boolean grow;

  @Mixin PilotOptions pilot;
  @Mixin BudgetOptions spending;
  @Mixin QuestionOptions questions;
  @Mixin WordingOptions wording;
  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin PoolSource source;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    StudyFolder folder = StudyFolder.at(path).withWorklists(this::worklist);
    Study study =
        new Progress("Planning", output)
            .during(() -> data == null ? further(folder) : first(data, folder));
    Path worklist = folder.worklist(study.status().waves());
    output.print(Report.of(study).withProvenance("worklist", worklist.toString()));
    output.advise(NextCommand.of(study, folder));
  }

  private Table worklist(Study study, int wave) {
    return questions.anyGiven()
        ? questions.of(study, output).ofWave(wave).worklist()
        : study.worklist(wave);
  }

  private Study first(String table, StudyFolder folder) {
    if (folder.exists()) {
      throw new InputException(
          "%s holds a study already. For a further wave leave out %s; for a new study name another folder."
              .formatted(path, table));
    }
    output.ignore("--grow", "a new study has all its table's rows");
    Model chosen = pilot.apply(Histories.model(model, source, engine, output));
    Budget budget = spending.first();
    return new Studies(engine.pcal(), source, output)
        .create(
            folder,
            table,
            files.reader(engine, output),
            chosen,
            study -> wording.apply(study).plan(budget));
  }

  private Study further(StudyFolder folder) {
    Budget budget = spending.further();
    return new Studies(engine.pcal(), source, output)
        .keepingTable(grow)
        .update(
            folder,
            files.reader(engine, output),
            stored -> pilot.apply(model.revise(stored, output)),
            study ->
                grow ? grown(wording.apply(study), budget) : wording.apply(study).plan(budget));
  }

  /** With no money for a wave, the rows only join. */
  private Study grown(Study study, Budget budget) {
    Study grown = study.grow();
    if (!spending.hasAmount() && grown.nextStep().action() != NextStep.Action.PLAN) {
      return grown;
    }
    Study planned = grown.plan(budget);
    grown.warnings().stream().filter(w -> !planned.warnings().contains(w)).forEach(output::warn);
    return planned;
  }
}
