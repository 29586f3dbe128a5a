package org.pcal.io;

import static org.pcal.io.Sample.ANSWERED;
import static org.pcal.io.Sample.MODEL;
import static org.pcal.io.Sample.PCAL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcal.api.Table;
import org.pcal.core.Advice;
import org.pcal.core.Analysis;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Question;

/** One result of each kind, for the sample study. */
final class Reports {
  static final Estimate ESTIMATE = ANSWERED.estimate(0.9);
  static final Advice ADVICE =
      PCAL.advise(Sample.TABLE, MODEL, Question.at(0.9).withBudgets(300, 600).withWidth(0.001));
  static final BacktestReport BACKTEST =
      PCAL.backtest(Sample.LABELLED, MODEL, Backtest.of(100, 300, 600).withRepetitions(2));

  /** Three groups with means 0, 0.1 and 10, and standard errors of about 0.2. */
  private static final Estimate GROUPS =
      PCAL.estimate(
          Table.empty()
              .with(
                  "g", IntStream.range(0, 90).mapToObj(row -> name(row % 3)).toArray(String[]::new))
              .with(
                  "y",
                  IntStream.range(0, 90)
                      .mapToDouble(
                          row -> new double[] {0, 0.1, 10}[row % 3] + (row % 2 == 0 ? 1 : -1))
                      .toArray()),
          Model.of("y").withTarget("mean(by=g)"),
          Analysis.at(0.95));

  static final Report RANKED =
      Report.of(GROUPS).withRanks(GROUPS.compare().ranks()).withPairs(GROUPS.compare().pairs());

  private Reports() {}

  /** Reports on a classifier that takes a quarter of class 1 for class 2, and errs nowhere else. */
  static Report classifier(int classes) {
    String[] truth = new String[20 * classes];
    Arrays.setAll(truth, row -> name(row / 20));
    String[] chosen = truth.clone();
    Arrays.fill(chosen, 20, 25, name(2));
    return Report.of(
        PCAL.estimate(
            Table.empty().with("y", truth).with("chosen", chosen),
            Model.of("y").withTarget("classifier(chosen)"),
            Analysis.at(0.95)));
  }

  private static String name(int number) {
    return number == 0 ? Sample.MARKUP : "c" + number;
  }
}
