package org.pcal.examples.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pcal.core.BacktestReport;
import org.pcal.core.Method;
import org.pcal.core.Pcal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Backtests every {@link CoverageCase}, and prints a line of CSV for each of its coefficients. */
@Command(
    name = "coverage",
    description = "Prints the coverage of 95%% intervals over a grid of cases.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CoverageGrid implements Runnable {
  /**
   * A cell whose worst coefficient covers this well in a quarter of its runs is not run in full.
   */
  private static final double CLEARLY_COVERS = 0.96;

  private static final int FIRST_SHARE = 4;

  private static final Pattern WARNED = Pattern.compile("(\\d+) of pcal[^:]* warned");

  @Option(
      names = "--reps",
      description = "The runs of a cell that is near or below the level. Default: 1000.")
  private int repetitions = 1000;

  @Option(names = "--interval", description = "The interval method. Default: auto.")
  private String interval = "auto";

  @Option(names = "--only", description = "A regular expression that a cell's name must hold.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--threads", description = "Default: one for each processor.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /**
   * One coefficient's record in a cell.
   *
   * @param alone the mean width from labels alone or, for a half-done worklist, without its tier
   * @param given the share of runs that gave an interval
   * @param warned the share of runs with a warning that concerns this coefficient
   */
  record Line(
      String coefficient,
      double coverage,
      double width,
      double alone,
      double given,
      double warned) {}

  @Override
  public void run() {
    Pcal pcal = Pcal.create().withThreads(threads);
    System.out.println(
        "target,shape,judge,rows,labels,scope,design,coefficient,own,coverage,width,alone,given,warned,runs");
    List<CoverageCase> cases = CoverageCase.all();
    for (int index = 0; index < cases.size(); index++) {
      CoverageCase cell = cases.get(index);
      if (!only.matcher(cell.toString()).find()) {
        continue;
      }
      int runs = repetitions / FIRST_SHARE;
      List<Line> lines = lines(pcal, cell, index, runs);
      if (lines.stream().anyMatch(line -> line.coverage < CLEARLY_COVERS)) {
        runs = repetitions;
        lines = lines(pcal, cell, index, runs);
      }
      for (int j = 0; j < lines.size(); j++) {
        Line line = lines.get(j);
        System.out.printf(
            Locale.ROOT,
            "%s,%s,%.0f,%.4f,%.4g,%.4g,%.3f,%.3f,%d%n",
            cell,
            line.coefficient,
            cell.labelsOf(j),
            line.coverage,
            line.width,
            line.alone,
            line.given,
            line.warned,
            runs);
      }
    }
  }

  private List<Line> lines(Pcal pcal, CoverageCase cell, int seed, int runs) {
    if (cell.design() == CoverageCase.Design.HALF_DONE) {
      return List.of(new HalfDoneWorklist(cell, seed).play(pcal, interval, runs));
    }
    BacktestReport report =
        pcal.backtest(
            cell.table(seed),
            cell.model().withSeed(seed),
            cell.backtest().withRepetitions(runs).withInterval(interval));
    List<BacktestReport.Result> own = results(report, Method.PCAL);
    List<BacktestReport.Result> alone = results(report, Method.LABEL_ONLY);
    return IntStream.range(0, own.size())
        .mapToObj(
            j ->
                new Line(
                    own.get(j).coefficient(),
                    own.get(j).coverage(),
                    own.get(j).meanWidth(),
                    alone.get(j).meanWidth(),
                    own.get(j).runs() / (double) runs,
                    warned(report, own.get(j).coefficient()) / (double) runs))
        .toList();
  }

  private static List<BacktestReport.Result> results(BacktestReport report, Method method) {
    return report.results().stream().filter(result -> result.method() == method).toList();
  }

  /**
   * Returns the most runs that gave one kind of warning, of those whose example names a
   * coefficient.
   */
  private static int warned(BacktestReport report, String coefficient) {
    return report.warnings().stream()
        .filter(warning -> warning.contains("'" + coefficient + "'"))
        .map(WARNED::matcher)
        .filter(Matcher::find)
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .max()
        .orElse(0);
  }
}
