package org.pcal.examples.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pcal.core.BacktestReport;
import org.pcal.core.Pcal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Backtests every {@link CoverageCase}, and prints a line of CSV for each. */
@Command(
    name = "coverage",
    description = "Prints the coverage of 95%% intervals over a grid of cases.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CoverageGrid implements Runnable {
  private static final Pattern WARNED = Pattern.compile("(\\d+) of pcal warned");

  @Option(names = "--reps", description = "The runs of each cell. Default: 1000.")
  private int repetitions = 1000;

  @Option(names = "--interval", description = "The interval method. Default: auto.")
  private String interval = "auto";

  @Option(names = "--only", description = "A regular expression that a cell's name must hold.")
  private Pattern only = Pattern.compile("");

  @Override
  public void run() {
    Pcal pcal = Pcal.create();
    System.out.println(
        "target,shape,judge,labels,scope,design,coefficient,coverage,width,rmse,given,warned");
    List<CoverageCase> cases = CoverageCase.all();
    for (int index = 0; index < cases.size(); index++) {
      CoverageCase cell = cases.get(index);
      if (only.matcher(cell.toString()).find()) {
        print(
            cell,
            pcal.backtest(
                cell.table(index),
                cell.model().withSeed(index),
                cell.backtest().withRepetitions(repetitions).withInterval(interval)));
      }
    }
  }

  /** A cell counts by its last coefficient, chosen beforehand: the slope, or the smallest group. */
  private void print(CoverageCase cell, BacktestReport report) {
    BacktestReport.Result last = report.results().get(report.results().size() - 1);
    int warned =
        report.warnings().stream()
            .map(WARNED::matcher)
            .filter(Matcher::find)
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElse(0);
    System.out.printf(
        Locale.ROOT,
        "%s,%s,%.4f,%.4g,%.4g,%.3f,%.3f%n",
        cell,
        last.coefficient(),
        last.coverage(),
        last.meanWidth(),
        last.rmse(),
        last.runs() / (double) repetitions,
        warned / (double) repetitions);
  }
}
