package org.pcal.spark.internal;

import java.io.File;
import java.nio.file.Path;
import org.pcal.api.InputException;
import org.pcal.core.Analysis;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.options.AnalysisOptions;
import org.pcal.io.internal.options.IntervalOptions;
import org.pcal.io.internal.options.ModelOptions;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Estimates from a study, or from a table that was labelled elsewhere. */
@Command(name = "estimate", description = "Give estimates and intervals.")
final class EstimateJob implements Runnable {
  @Parameters(
      paramLabel = "DIR|DATA",
      description = "A study's folder, or a table that was labelled elsewhere.")
  String location;

  @Mixin AnalysisOptions choices;
  @Mixin IntervalOptions intervals;
  @Mixin ModelOptions model;
  @Mixin SourceOptions sources;
  @Mixin Output output;

  @Override
  public void run() {
    intervals.check();
    Analysis analysis = choices.analysis(intervals.level());
    // A table is a folder too, and its address may be no local path.
    boolean study = new File(location, "study.json").exists();
    intervals.publish(study ? ofStudy(analysis) : ofTable(analysis), output);
  }

  private Report ofStudy(Analysis analysis) {
    if (!choices.probabilities().isEmpty()) {
      throw new InputException("--probabilities is for a table, not a study. Leave it out.");
    }
    StudyFolder.Contents held = StudyFolder.at(Path.of(location)).read();
    Model chosen = model.revise(held.model());
    return sources
        .resume(
            held,
            chosen,
            output,
            study -> choices.report(study.estimate(analysis), chosen).withSpending(study.status()))
        .withProvenance("study", location);
  }

  private Report ofTable(Analysis analysis) {
    Model chosen = model.create();
    String[] probabilities = choices.probabilities().toArray(String[]::new);
    return sources
        .named(location)
        .open(
            chosen,
            (pool, fingerprint) ->
                choices
                    .report(Pcal.create().estimate(pool, chosen, analysis, probabilities), chosen)
                    .withProvenance("data", location)
                    .withProvenance("fingerprint", fingerprint));
  }
}
