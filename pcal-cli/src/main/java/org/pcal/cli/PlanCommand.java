package org.pcal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.options.BudgetOptions;
import org.pcal.io.internal.options.FileOptions;
import org.pcal.io.internal.options.ModelOptions;
import org.pcal.io.internal.options.Output;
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
final class PlanCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "DATA",
      description =
          "The table of a new study. Rows whose outcome is filled in are its pilot. Leave it out for a further wave.")
  @Nullable Path data;

  @Option(
      names = "--study",
      required = true,
      paramLabel = "DIR",
      description = "The study's folder.")
  Path path;

  @Mixin BudgetOptions spending;
  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin StudyOptions stored;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    StudyFolder folder = StudyFolder.at(path);
    Study study =
        new Progress("Planning", output)
            .during(() -> data == null ? further(folder) : first(data, folder));
    Path worklist = folder.worklist(study.status().waves());
    output.print(Report.of(study).withProvenance("worklist", worklist.toString()));
    output.advise("Next: have %s filled in, then run pcal record.".formatted(worklist));
  }

  private Study first(Path table, StudyFolder folder) {
    stored.requireNone();
    if (folder.exists()) {
      throw new InputException(
          "%s holds a study already. For a further wave leave out %s; for a new study name another folder."
              .formatted(path, table));
    }
    Model chosen = model.create();
    Budget budget = spending.first();
    DataFile file = DataFile.of(table, files.reader(output));
    Study study = engine.create().study(file.read(chosen), chosen).plan(budget);
    folder.create(study, file.describe(folder));
    return study;
  }

  private Study further(StudyFolder folder) {
    Budget budget = spending.further();
    Pcal pcal = engine.create();
    stored.relocate(pcal, folder, files.reader(output), output);
    return folder.update(
        held -> {
          Model chosen = model.revise(held.model());
          Table table = DataFile.find(folder, held.source(), files.reader(output)).read(chosen);
          return pcal.resume(table, chosen, held.ledger()).plan(budget);
        });
  }
}
