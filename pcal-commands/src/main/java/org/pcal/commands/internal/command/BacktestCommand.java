package org.pcal.commands.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.ComparisonOptions;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.FileOptions;
import org.pcal.commands.internal.options.IntervalMethodOption;
import org.pcal.commands.internal.options.IntervalOptions;
import org.pcal.commands.internal.options.ModelOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.Progress;
import org.pcal.commands.internal.source.FileSource;
import org.pcal.commands.internal.source.Histories;
import org.pcal.core.Backtest;
import org.pcal.core.Method;
import org.pcal.core.Model;
import org.pcal.io.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Replays studies on a fully labelled table. */
@Command(
    description = "Replay the study many times on a fully labelled table, and compare methods.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class BacktestCommand implements Runnable {
  @Parameters(paramLabel = "DATA", description = "A table in which every row has its outcome.")
  Path data;

  @Option(
      names = "--pilot",
      required = true,
      paramLabel = "N",
      description =
          "The rows labelled at random in each run, on top of the budget. With --history it may be 0.")
  int pilot;

  @Option(
      names = "--budget",
      required = true,
      split = ",",
      paramLabel = "B",
      description = "One or more budgets.")
  double[] budgets = {};

  @Option(names = "--reps", paramLabel = "R", description = "The number of runs. Default: 200.")
  int repetitions = 200;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "M",
      description = "Some of label-only, label-unlabel, active, pcal-ca and pcal. Default: all.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--waves",
      paramLabel = "N",
      description = "Spend each budget in N equal waves. Default: 1, or the number of looks.")
  @Nullable Integer waves;

  @Option(
      names = "--looks",
      paramLabel = "K",
      description =
          "Estimate after K evenly spaced waves, with intervals that hold at all of them.")
  @Nullable Integer looks;

  @Option(
      names = "--escalate",
      description = "Let pcal decide a row's label after its cheaper answers are in.")
  boolean escalate;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description =
          "Under the scope population, the rows that each run draws with replacement. Default: as many as the table has.")
  @Nullable Integer rows;

  @Option(
      names = "--preference-error",
      paramLabel = "SHARE",
      description = "The share of asked preferences that are wrong, such as 0.15. Default: 0.")
  double preferenceError;

  @Mixin ComparisonOptions comparisons;
  @Mixin IntervalOptions intervals;
  @Mixin IntervalMethodOption method;
  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    intervals.check();
    comparisons.check();
    Progress progress = new Progress("Backtest", repetitions, output);
    Backtest backtest = comparisons.addTo(backtest()).withProgress(progress::stepTo);
    Report report =
        progress.during(
            () ->
                files.report(
                    data,
                    Histories.model(model, new FileSource(), engine, output),
                    engine,
                    output,
                    (table, chosen) -> replay(table, chosen, backtest)));
    intervals.publish(report, output);
  }

  private Report replay(Table table, Model chosen, Backtest backtest) {
    return Report.of(engine.pcal().backtest(table, chosen, backtest));
  }

  private Backtest backtest() {
    Backtest backtest =
        Backtest.of(pilot, budgets)
            .withRepetitions(repetitions)
            .withInterval(method.specification())
            .withLevel(intervals.level())
            .withEscalation(escalate)
            .withPreferenceError(preferenceError);
    backtest = waves == null ? backtest : backtest.withWaves(waves);
    backtest = looks == null ? backtest : backtest.withLooks(looks);
    backtest = rows == null ? backtest : backtest.withRows(rows);
    if (methods.isEmpty()) {
      return backtest;
    }
    List<Method> chosen = methods.stream().map(Method::named).toList();
    if (!chosen.contains(Method.PCAL)) {
      output.ignore("--escalate", "only the method pcal escalates");
    }
    return backtest.withMethods(chosen.toArray(Method[]::new));
  }
}
