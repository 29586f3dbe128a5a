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
  /** A cell that covers this well in a quarter of its runs is not run in full. */
  private static final double CLEARLY_COVERS = 0.96;

  private static final int FIRST_SHARE = 4;

  private static final Pattern WARNED = Pattern.compile("(\\d+) of pcal warned");

  @Option(
      names = "--reps",
      description = "The runs of a cell that is near or below the level. Default: 1000.")
  private int repetitions = 1000;

  @Option(names = "--interval", description = "The interval method. Default: auto.")
  private String interval = "auto";

  @Option(names = "--only", description = "A regular expression that a cell's name must hold.")
  private Pattern only = Pattern.compile("");

  @Override
  public void run() {
    Pcal pcal = Pcal.create();
    System.out.println(
        "target,shape,judge,labels,scope,design,coefficient,coverage,width,rmse,given,warned,runs");
    List<CoverageCase> cases = CoverageCase.all();
    for (int index = 0; index < cases.size(); index++) {
      CoverageCase cell = cases.get(index);
      if (only.matcher(cell.toString()).find()) {
        BacktestReport first = backtest(pcal, cell, index, repetitions / FIRST_SHARE);
        boolean clear = last(first).coverage() >= CLEARLY_COVERS;
        print(
            cell,
            clear ? first : backtest(pcal, cell, index, repetitions),
            clear ? repetitions / FIRST_SHARE : repetitions);
      }
    }
  }

  private BacktestReport backtest(Pcal pcal, CoverageCase cell, int seed, int runs) {
    return pcal.backtest(
        cell.table(seed),
        cell.model().withSeed(seed),
        cell.backtest().withRepetitions(runs).withInterval(interval));
  }

  /** A cell counts by its last coefficient, chosen beforehand: the slope, or the smallest group. */
  private static BacktestReport.Result last(BacktestReport report) {
    return report.results().get(report.results().size() - 1);
  }

  private static void print(CoverageCase cell, BacktestReport report, int runs) {
    BacktestReport.Result last = last(report);
    int warned =
        report.warnings().stream()
            .map(WARNED::matcher)
            .filter(Matcher::find)
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElse(0);
    System.out.printf(
        Locale.ROOT,
        "%s,%s,%.4f,%.4g,%.4g,%.3f,%.3f,%d%n",
        cell,
        last.coefficient(),
        last.coverage(),
        last.meanWidth(),
        last.rmse(),
        last.runs() / (double) runs,
        warned / (double) runs,
        runs);
  }
}
