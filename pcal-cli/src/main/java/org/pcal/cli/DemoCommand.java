package org.pcal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.IntervalOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.TableWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Walks through a study of a generated table, by way of real files. */
@Command(
    description = "Walk through a study of a generated table, and show the gain over labels alone.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
final class DemoCommand implements Runnable {
  private static final int BUDGET = 6000;
  private static final int LABEL_COST = 20;
  private static final Model MODEL =
      Model.of("score ~ length")
          .withFocus("length")
          .withPredictions("ai1", "ai2")
          .withLabelCost(LABEL_COST);

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Keep the files in a new folder, to try the other commands on.")
  @Nullable Path keep;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The source of the table and the draws. Default: 1.")
  long seed = 1;

  @Mixin IntervalOptions intervals;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    intervals.check();
    if (keep != null && Files.exists(keep)) {
      throw new InputException(keep + " is there already. Name a new folder.");
    }
    try {
      Path home =
          keep == null ? Files.createTempDirectory("pcal-demo") : Files.createDirectories(keep);
      try {
        walk(home);
      } finally {
        if (keep == null) {
          delete(home);
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write the demo's files ("
              + e.getMessage()
              + "). Name a folder for them with --keep.",
          e);
    }
  }

  private void walk(Path home) {
    Pcal pcal = engine.pcal();
    Model model = MODEL.withSeed(seed);
    DemoData data = new DemoData(seed);
    TableReader reader = engine.reader().withWarnings(output::warn);
    StudyFolder folder = StudyFolder.at(home.resolve("study"));
    TableWriter.write(data.items(), home.resolve("essays.csv"));
    say(
        "How much does an essay's score rise with its length? essays.csv has %,d made-up essays, each",
        DemoData.ROWS);
    say(
        "scored by two biased AI graders; %d have a true score too. Another true score costs %d, saying",
        DemoData.PILOT, LABEL_COST);
    say("which grader is closer costs 1, and there is %,d to spend.", BUDGET);

    say("%n$ pcal plan essays.csv --study study --formula 'score ~ length' --focus length \\");
    say(
        "    --predictions ai1,ai2 --label-cost %d --budget %d%s",
        LABEL_COST, BUDGET, seed == 1 ? "" : " --seed " + seed);
    DataFile file = DataFile.of(home.resolve("essays.csv"), reader);
    Table table = file.read(model);
    Study planned = pcal.study(table, model).plan(Budget.of(BUDGET));
    folder.create(planned, file.describe(folder));
    say("%s", Report.of(planned).text());

    say(
        "The demo fills in study/worklist-1.csv with simulated answers, and saves it as answers.csv.");
    TableWriter.write(data.fillIn(reader.read(folder.worklist(1))), home.resolve("answers.csv"));
    say("%n$ pcal record study answers.csv");
    Table answers = reader.readAnswers(home.resolve("answers.csv"), model);
    Study study = folder.update(held -> pcal.resume(table, model, held.ledger()).record(answers));
    say("%s", Report.of(study).text());

    say(
        "$ pcal estimate study%s",
        intervals.level() == IntervalOptions.DEFAULT_LEVEL ? "" : " --level " + intervals.level());
    Estimate estimate = study.estimate(intervals.level());
    intervals.publish(Report.of(estimate), output);

    Study alone =
        pcal.study(table, model.withTiers("none").withLearner("none").withOptimizer("agnostic"))
            .plan(Budget.of(BUDGET));
    compare(
        estimate.coefficient("length"),
        alone
            .record(data.fillIn(alone.worklist(1)))
            .estimate(intervals.level())
            .coefficient("length"));
    if (keep != null) {
      TableWriter.write(data.labelled(), home.resolve("labelled.csv"));
      say("%nThe files are in %s. labelled.csv has every essay's answers, for backtests.", keep);
    }
  }

  private void compare(Coefficient ours, Coefficient alone) {
    double width = ours.upper() - ours.lower();
    double aloneWidth = alone.upper() - alone.lower();
    say("%nThe true slope is %.0f. For the same pilot and budget:", DemoData.SLOPE);
    say("  labels alone  %.2f to %.2f  width %.2f", alone.lower(), alone.upper(), aloneWidth);
    say(
        "  pcal          %.2f to %.2f  width %.2f, or %.0f%% of that",
        ours.lower(), ours.upper(), width, 100 * width / aloneWidth);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  private void say(String format, Object... values) {
    output.narrate(String.format(Locale.ROOT, format, values));
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
