package org.pcal.commands.internal.command;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.Progress;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.commands.internal.source.Studies;
import org.pcal.core.Combine;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a study's answers. */
@Command(description = "Print a study's answers as CSV, each with its rater, time and probability.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class AnswersCommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  Path path;

  @Option(
      names = "--combined",
      description =
          "Print the whole table instead, with each row's combined answers and probabilities, for estimate --probabilities.")
  boolean combined;

  @Option(
      names = "--combine",
      paramLabel = "HOW",
      description =
          "mean or majority: how --combined joins several raters. Default: as the study does.")
  @Nullable Combine combine;

  @Mixin PoolSource source;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    if (!combined) {
      output.ignore("--combine", "without --combined each rater's answer has its own row");
    }
    Table table =
        new Progress("Reading", output)
            .during(
                () ->
                    new Studies(engine.pcal(), source, output)
                        .read(
                            StudyFolder.at(path),
                            engine.reader(),
                            UnaryOperator.identity(),
                            (study, pool) -> answers(study)));
    output.printRows(table, () -> Report.ofAnswers(table));
  }

  private Table answers(Study study) {
    study.warnings().forEach(output::warn);
    if (!combined) {
      return study.answers();
    }
    if (study.status().outstanding() > 0) {
      output.warn(
          "Some answers are outstanding. The probabilities are adjusted for that, which assumes that they are missing at random.");
    }
    Table table = (combine == null ? study : study.combining(combine)).answeredTable();
    String last = table.names().get(table.names().size() - 1);
    if (!last.equals("probability")) {
      output.warn(
          "The table has a column 'probability' of its own, so the labels' probabilities are in '%s'. Give estimate --probabilities the last columns."
              .formatted(last));
    }
    List<String> stages = study.ledger().levels();
    double[] ofTier = table.numbers(table.names().get(table.names().size() - stages.size()));
    if (stages.size() > 1 && Arrays.stream(ofTier).allMatch(Double::isNaN)) {
      output.warn(
          "No table gives the study's estimate with answers missing or late: some labels lack a cheaper answer, or are likelier than it once adjusted. So the tiers' probabilities are blank. Record the rest, or give estimate --probabilities %s --ignore-tier %s."
              .formatted(
                  last, String.join(" --ignore-tier ", stages.subList(0, stages.size() - 1))));
    }
    if (table.size() < study.ledger().poolSize()) {
      output.warn(
          "No random label has come from the study's newest rows yet, so only its old %s rows are printed."
              .formatted(table.size()));
    }
    return table;
  }
}
