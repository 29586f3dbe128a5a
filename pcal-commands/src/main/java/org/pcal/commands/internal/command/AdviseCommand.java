package org.pcal.commands.internal.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.FileOptions;
import org.pcal.commands.internal.options.IntervalOptions;
import org.pcal.commands.internal.options.ModelOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.PilotOptions;
import org.pcal.commands.internal.options.Progress;
import org.pcal.commands.internal.source.FileSource;
import org.pcal.commands.internal.source.Histories;
import org.pcal.core.Model;
import org.pcal.core.Question;
import org.pcal.io.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Says what budgets would buy. */
@Command(description = "Say from a pilot what a budget would buy, or what a width would cost.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class AdviseCommand implements Runnable {
  @Parameters(
      paramLabel = "DATA",
      description = "The table. Rows whose outcome is filled in are the pilot.")
  Path data;

  @Option(
      names = "--budget",
      split = ",",
      paramLabel = "B",
      description = "Budgets on top of the pilot. Default: from half to 8 times the pilot's price.")
  double[] budgets = {};

  @Option(
      names = "--width",
      paramLabel = "W",
      description = "Also give the budget for intervals of this width, from end to end.")
  @Nullable Double width;

  @Option(names = "--escalate", description = "Forecast pcal as it would do if it escalated.")
  boolean escalate;

  @Mixin PilotOptions pilot;
  @Mixin IntervalOptions intervals;
  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    intervals.check();
    Report report =
        new Progress("Forecasting", output)
            .during(
                () ->
                    files.report(
                        data,
                        pilot.apply(Histories.model(model, new FileSource(), engine, output)),
                        engine,
                        output,
                        this::advise));
    intervals.publish(report, output);
  }

  private Report advise(Table table, Model chosen) {
    Question question =
        Question.at(intervals.level()).withBudgets(budgets).withEscalation(escalate);
    question = width == null ? question : question.withWidth(width);
    return Report.of(engine.pcal().advise(table, chosen, question));
  }
}
