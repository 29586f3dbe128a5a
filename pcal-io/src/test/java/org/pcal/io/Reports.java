package org.pcal.io;

import static org.pcal.io.Sample.ANSWERED;
import static org.pcal.io.Sample.MODEL;
import static org.pcal.io.Sample.PCAL;

import org.pcal.core.Advice;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Estimate;
import org.pcal.core.Question;

/** One result of each kind, for the sample study. */
final class Reports {
  static final Estimate ESTIMATE = ANSWERED.estimate(0.9);
  static final Advice ADVICE =
      PCAL.advise(Sample.TABLE, MODEL, Question.at(0.9).withBudgets(300, 600).withWidth(0.001));
  static final BacktestReport BACKTEST =
      PCAL.backtest(Sample.LABELLED, MODEL, Backtest.of(100, 300, 600).withRepetitions(2));

  private Reports() {}
}
