package org.pcal.examples.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.pcal.api.Table;
import org.pcal.core.Advice;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Pcal;
import org.pcal.core.Question;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Compares the widths that pilots forecast with those that a backtest finds. */
@Command(name = "advice", description = "Prints the mean forecast width over the backtested one.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AdviceError implements Runnable {
  private static final int PILOTS = 100;
  private static final double[] BUDGETS = {RealTable.BUDGET, 4 * RealTable.BUDGET};

  @Parameters(description = "The folder of the real tables")
  private Path folder;

  @Override
  public void run() {
    Pcal pcal = Pcal.create();
    for (RealTable real : RealTable.values()) {
      Table table = real.read(folder);
      Random random = new Random(1);
      List<Advice.Forecast> forecasts = new ArrayList<>();
      for (int pilot = 0; pilot < PILOTS; pilot++) {
        Question question = Question.at(RealTable.LEVEL).withBudgets(BUDGETS);
        forecasts.addAll(pcal.advise(piloted(table, random), real.model(), question).forecasts());
      }
      Backtest backtest =
          Backtest.of(RealTable.PILOT, BUDGETS).withLevel(RealTable.LEVEL).withRepetitions(PILOTS);
      for (BacktestReport.Result result : pcal.backtest(table, real.model(), backtest).results()) {
        if (result.coefficient().equals(real.focus())) {
          double forecast =
              forecasts.stream()
                  .filter(f -> f.method() == result.method() && f.budget() == result.budget())
                  .mapToDouble(Advice.Forecast::width)
                  .average()
                  .orElseThrow();
          System.out.printf(
              Locale.ROOT,
              "%-6s %-14s %6.0f %.3f%n",
              real,
              result.method(),
              result.budget(),
              forecast / result.meanWidth());
        }
      }
    }
  }

  private static Table piloted(Table table, Random random) {
    double[] all = table.numbers("y");
    double[] kept = new double[all.length];
    Arrays.fill(kept, Double.NaN);
    random
        .ints(0, all.length)
        .distinct()
        .limit(RealTable.PILOT)
        .forEach(row -> kept[row] = all[row]);
    return table.with("y", kept);
  }
}
