package org.pcal.spark.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Budget;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.options.BudgetOptions;
import org.pcal.io.internal.options.ModelOptions;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws a study's first wave or a further one. */
@Command(name = "plan", description = "Draw a wave, and write its worklist.")
final class PlanJob implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "DATA",
      description = "The table of a new study. Leave it out for a further wave.")
  @Nullable String data;

  @Option(
      names = "--study",
      required = true,
      paramLabel = "DIR",
      description = "The study's folder, on the driver's disk.")
  Path path;

  @Mixin BudgetOptions spending;
  @Mixin ModelOptions model;
  @Mixin SourceOptions sources;
  @Mixin Output output;

  @Override
  public void run() {
    StudyFolder folder = StudyFolder.at(path);
    Study study = data == null ? further(folder) : first(sources.named(data), folder);
    output.print(
        Report.of(study)
            .withProvenance("worklist", folder.worklist(study.status().waves()).toString()));
  }

  private Study first(Source source, StudyFolder folder) {
    // The folder would refuse too, but only after the cluster's work.
    if (folder.exists()) {
      throw new InputException(
          path + " holds a study already. Name another folder, or leave out the table.");
    }
    Model chosen = model.create();
    Budget budget = spending.first();
    return source.open(
        chosen,
        (pool, fingerprint) -> {
          Study study = Pcal.create().study(pool, chosen).plan(budget);
          folder.create(study, source.describe(fingerprint));
          return study;
        });
  }

  private Study further(StudyFolder folder) {
    Budget budget = spending.further();
    return folder.update(
        held -> sources.resume(held, model.revise(held.model()), output, s -> s.plan(budget)));
  }
}
