package org.pcal.commands.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.AnalysisOptions;
import org.pcal.commands.internal.options.ComparisonOptions;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.FileOptions;
import org.pcal.commands.internal.options.IntervalMethodOption;
import org.pcal.commands.internal.options.IntervalOptions;
import org.pcal.commands.internal.options.ModelOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.Progress;
import org.pcal.commands.internal.options.RequireOptions;
import org.pcal.commands.internal.source.Histories;
import org.pcal.commands.internal.source.OpenPool;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.commands.internal.source.Studies;
import org.pcal.core.Analysis;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Estimates from a study, or from a table that was labelled elsewhere. */
@Command(
    description =
        "Give estimates and intervals, from a study or a table that was labelled elsewhere.",
    customSynopsis = {
      "pcal estimate DIR [OPTIONS]",
      "   or: pcal estimate DATA --formula FORMULA [--probabilities COLUMNS] [OPTIONS]"
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class EstimateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR|DATA", description = "A study's folder, or a table.")
  String location;

  @Mixin AnalysisOptions choices;
  @Mixin RequireOptions requirements;
  @Mixin ComparisonOptions comparisons;
  @Mixin IntervalOptions intervals;
  @Mixin IntervalMethodOption method;
  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin PoolSource source;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public Integer call() {
    intervals.check();
    comparisons.check();
    requirements.check();
    Analysis analysis = choices.analysis(intervals.level()).withInterval(method.specification());
    Report report =
        new Progress("Estimating", output)
            .during(() -> source.isStudy(location) ? ofStudy(analysis) : ofTable(analysis));
    intervals.publish(report, output);
    int code = requirements.conclude(output);
    if (source.isStudy(location)) {
      NextCommand.toSettle(requirements.open(), StudyFolder.at(Path.of(location)))
          .ifPresent(output::advise);
    }
    return code;
  }

  private Report report(Estimate estimate, Model chosen) {
    return requirements.judge(
        estimate,
        choices.simultaneous(),
        comparisons.addTo(choices.report(estimate, chosen), estimate));
  }

  private Report ofStudy(Analysis analysis) {
    if (!choices.probabilities().isEmpty()) {
      throw new InputException("A study knows its own probabilities. Leave out --probabilities.");
    }
    return new Studies(engine.pcal(), source, output)
        .read(
            StudyFolder.at(Path.of(location)),
            files.studyReader(engine, output),
            stored -> model.revise(stored, output),
            (study, pool) ->
                pool.cite(
                    report(files.combining(study).estimate(analysis), study.model())
                        .withSpending(study.status())
                        .withProvenance("study", location)));
  }

  private Report ofTable(Analysis analysis) {
    Model chosen = Histories.model(model, source, engine, output);
    output.ignore("--discard-pilot", "only a study has a pilot");
    List<String> columns = choices.probabilities();
    TableReader reader = files.reader(engine, output).withNumbers(columns);
    reader = FileOptions.skippingUnused(reader, chosen);
    try (OpenPool pool = source.open(location, chosen, reader)) {
      Estimate estimate =
          pool.estimate(engine.pcal(), chosen, analysis, columns.toArray(String[]::new));
      return pool.cite(report(estimate, chosen));
    }
  }
}
