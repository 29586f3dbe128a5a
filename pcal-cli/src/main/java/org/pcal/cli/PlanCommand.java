package org.pcal.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Budget;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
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

  @Option(
      names = "--budget",
      paramLabel = "B",
      description =
          "What this wave may spend. Default for a further wave: what earlier ones have left.")
  @Nullable Double amount;

  @Option(
      names = "--pilot",
      paramLabel = "N",
      description =
          "With no labels yet: draw N rows to label as the first wave, out of the budget.")
  @Nullable Integer pilot;

  @Option(
      names = "--cap",
      paramLabel = "TIER=N",
      description = "The most rows that this wave takes to a tier, such as label=200. Repeatable.")
  Map<String, Integer> caps = new LinkedHashMap<>();

  @Option(
      names = "--tier-budget",
      paramLabel = "TIER=B",
      description = "The most that this wave spends on a tier, such as preference=500. Repeatable.")
  Map<String, Double> tierBudgets = new LinkedHashMap<>();

  @Option(
      names = "--min-labels",
      paramLabel = "COLUMN=N",
      description = "The least number of new labels for each value of a column.")
  Map<String, Integer> leastLabels = new LinkedHashMap<>();

  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin StudyOptions stored;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    StudyFolder folder = StudyFolder.at(path);
    Study study =
        output
            .progress("Planning")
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
    if (amount == null) {
      throw new InputException("Say how much the study may spend with --budget.");
    }
    Budget budget = budget();
    DataFile file = DataFile.of(table, files.reader(output));
    Study study = engine.create().study(file.read(chosen), chosen).plan(budget);
    folder.create(study, file.describe(folder));
    return study;
  }

  private Study further(StudyFolder folder) {
    Budget budget = budget();
    Pcal pcal = engine.create();
    stored.relocate(pcal, folder, files.reader(output), output);
    return folder.update(
        held -> StudyOptions.resume(pcal, folder, held, model.revise(held.model())).plan(budget));
  }

  private Budget budget() {
    if (leastLabels.size() > 1) {
      throw new InputException(
          "--min-labels takes one column, but got %s. Combine them in one column."
              .formatted(String.join(" and ", leastLabels.keySet())));
    }
    Budget budget = amount == null ? Budget.remaining() : Budget.of(amount);
    budget = pilot == null ? budget : budget.withPilot(pilot);
    for (Map.Entry<String, Integer> cap : caps.entrySet()) {
      budget = budget.withCap(cap.getKey(), cap.getValue());
    }
    for (Map.Entry<String, Double> most : tierBudgets.entrySet()) {
      budget = budget.withTierBudget(most.getKey(), most.getValue());
    }
    for (Map.Entry<String, Integer> least : leastLabels.entrySet()) {
      budget = budget.withLeastLabels(least.getKey(), least.getValue());
    }
    return budget;
  }
}
