package org.pcal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pcal.api.InputException;
import org.pcal.core.Analysis;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.options.AnalysisOptions;
import org.pcal.io.internal.options.FileOptions;
import org.pcal.io.internal.options.IntervalOptions;
import org.pcal.io.internal.options.ModelOptions;
import org.pcal.io.internal.options.Output;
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
final class EstimateCommand implements Runnable {
  @Parameters(paramLabel = "DIR|DATA", description = "A study's folder, or a table.")
  Path path;

  @Mixin AnalysisOptions choices;
  @Mixin IntervalOptions intervals;
  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin StudyOptions stored;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    intervals.check();
    Analysis analysis = choices.analysis(intervals.level());
    if (!Files.exists(path)) {
      throw new InputException("There is no study or table " + path + ". Check its name.");
    }
    Report report =
        new Progress("Estimating", output)
            .during(() -> Files.isDirectory(path) ? ofStudy(analysis) : ofTable(analysis));
    intervals.publish(report, output);
  }

  private Report ofStudy(Analysis analysis) {
    if (!choices.probabilities().isEmpty()) {
      throw new InputException("A study knows its own probabilities. Leave out --probabilities.");
    }
    StudyFolder folder = StudyFolder.at(path);
    Pcal pcal = engine.create();
    stored.relocate(pcal, folder, files.reader(output), output);
    StudyFolder.Contents held = folder.read();
    DataFile file = DataFile.find(folder, held.source(), files.reader(output));
    Model chosen = model.revise(held.model());
    Study study = pcal.resume(file.read(chosen), chosen, held.ledger());
    return choices
        .report(study.estimate(analysis), chosen)
        .withSpending(study.status())
        .withProvenance("study", path.toString())
        .withSource(file);
  }

  private Report ofTable(Analysis analysis) {
    stored.requireNone();
    Model chosen = model.create();
    List<String> columns = choices.probabilities();
    DataFile file = DataFile.of(path, files.reader(output).withNumbers(columns));
    Estimate estimate =
        engine
            .create()
            .estimate(file.read(chosen), chosen, analysis, columns.toArray(String[]::new));
    return choices.report(estimate, chosen).withSource(file);
  }
}
