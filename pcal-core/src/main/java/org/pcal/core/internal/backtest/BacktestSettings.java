package org.pcal.core.internal.backtest;

import java.util.List;
import java.util.function.IntConsumer;
import org.pcal.core.Method;
import org.pcal.core.internal.study.AnalysisSettings;

/** How to replay a study. The facade changes a copy, and never one that it has handed over. */
public final class BacktestSettings {
  public int pilot;
  public List<Double> budgets = List.of();
  public List<Method> methods = List.of(Method.values());
  public int repetitions = 200;
  public double level = 0.95;
  public String interval = AnalysisSettings.DEFAULT_INTERVAL;
  public int rows;

  /** The numbers of waves and of looks, each 0 if it was not given. */
  public int waves;

  public int looks;
  public boolean escalate;
  public boolean pairwise;
  public boolean ranks;
  public List<String> among = List.of();
  public double preferenceError;
  public IntConsumer progress = done -> {};

  public BacktestSettings copy() {
    BacktestSettings copy = new BacktestSettings();
    copy.pilot = pilot;
    copy.budgets = budgets;
    copy.methods = methods;
    copy.repetitions = repetitions;
    copy.level = level;
    copy.interval = interval;
    copy.rows = rows;
    copy.waves = waves;
    copy.looks = looks;
    copy.escalate = escalate;
    copy.pairwise = pairwise;
    copy.ranks = ranks;
    copy.among = among;
    copy.preferenceError = preferenceError;
    copy.progress = progress;
    return copy;
  }
}
