package org.pcal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Status;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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

  @Option(
      names = "--probabilities",
      paramLabel = "COLUMNS",
      description =
          "For a table: each row's chance of reaching each tier and the label, cheapest first. Default: rows were sampled completely at random.")
  List<String> probabilities = new ArrayList<>();

  @Option(
      names = "--contrast",
      paramLabel = "EXPRESSION",
      description =
          "Also estimate a function of coefficients, such as 'a - b' or 'exp(a)'. Repeatable.")
  List<String> contrasts = new ArrayList<>();

  @Option(
      names = "--simultaneous",
      description = "Widen the coefficients' intervals so that all cover at once.")
  boolean simultaneous;

  @Option(
      names = "--adjust-non-response",
      description =
          "Estimate although answers are outstanding. Valid only if they are missing at random.")
  boolean adjust;

  @Option(
      names = "--ignore-tier",
      paramLabel = "TIER",
      description = "Leave out the answers of a tier that cannot be trusted. Repeatable.")
  List<String> ignoredTiers = new ArrayList<>();

  @Mixin IntervalOptions intervals;
  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin StudyOptions stored;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    intervals.check();
    Analysis analysis =
        Analysis.at(intervals.level)
            .withNonResponseAdjustment(adjust)
            .withIgnoredTiers(Lists.names(ignoredTiers).toArray(String[]::new));
    if (!Files.exists(path)) {
      throw new InputException("There is no study or table " + path + ". Check its name.");
    }
    Report report =
        output
            .progress("Estimating")
            .during(() -> Files.isDirectory(path) ? ofStudy(analysis) : ofTable(analysis));
    intervals.publish(report, output);
  }

  private Report ofStudy(Analysis analysis) {
    if (!probabilities.isEmpty()) {
      throw new InputException("A study knows its own probabilities. Leave out --probabilities.");
    }
    StudyFolder folder = StudyFolder.at(path);
    Pcal pcal = engine.create();
    stored.relocate(pcal, folder, files.reader(output), output);
    StudyFolder.Contents held = folder.read();
    DataFile file = StudyOptions.table(folder, held);
    Model chosen = model.revise(held.model());
    Study study = pcal.resume(file.read(chosen), chosen, held.ledger());
    return report(study.estimate(analysis), Optional.of(study.status()))
        .withProvenance("study", path.toString())
        .withSource(file);
  }

  private Report ofTable(Analysis analysis) {
    stored.requireNone();
    Model chosen = model.create();
    List<String> columns = Lists.names(probabilities);
    DataFile file = DataFile.of(path, files.reader(output).withNumbers(columns));
    Estimate estimate =
        engine
            .create()
            .estimate(file.read(chosen), chosen, analysis, columns.toArray(String[]::new));
    return report(estimate, Optional.empty()).withSource(file);
  }

  private Report report(Estimate estimate, Optional<Status> status) {
    List<Coefficient> functions =
        Lists.expressions(contrasts).stream().map(estimate::contrast).toList();
    return Report.of(estimate, functions, simultaneous, status);
  }
}
