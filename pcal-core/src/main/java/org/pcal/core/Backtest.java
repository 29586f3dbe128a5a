package org.pcal.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.pcal.api.InputException;
import org.pcal.core.internal.backtest.BacktestSettings;
import org.pcal.core.internal.study.AnalysisSettings;
import org.pcal.core.internal.study.Looks;
import org.pcal.core.internal.text.Words;

/**
 * How to replay a study on a fully labelled table. It starts from defaults and returns changed
 * copies. Every method gets the same rows, pilot and budget in a repetition.
 */
public final class Backtest {
  private final BacktestSettings values;

  private Backtest(BacktestSettings values) {
    this.values = values;
  }

  /**
   * Returns a backtest of all methods, with 200 repetitions of one wave at level 0.95.
   *
   * @param pilot the rows labelled at random in each repetition, on top of the budget. It may be 0
   *     if the model has a history
   * @param budgets one or more amounts to spend
   */
  public static Backtest of(int pilot, double... budgets) {
    if (budgets.length == 0) {
      throw new InputException("A backtest needs at least one budget.");
    }
    Arrays.stream(budgets).forEach(Budget::of);
    BacktestSettings values = new BacktestSettings();
    values.pilot = pilot == 0 ? 0 : positive("The pilot's size", pilot);
    values.budgets = Arrays.stream(budgets).distinct().boxed().toList();
    return new Backtest(values);
  }

  /** Sets the methods to compare. */
  public Backtest withMethods(Method... methods) {
    positive("The number of methods", methods.length);
    return with(copy -> copy.methods = Arrays.stream(methods).distinct().toList());
  }

  /** Sets the number of repetitions. With 1,000, coverage has a standard error near 0.01. */
  public Backtest withRepetitions(int repetitions) {
    return with(copy -> copy.repetitions = positive("The number of repetitions", repetitions));
  }

  /** Sets the confidence level. */
  public Backtest withLevel(double level) {
    return with(copy -> copy.level = AnalysisSettings.at(level).level());
  }

  /**
   * Sets how many rows each repetition draws with replacement, when the scope is the population.
   * The default is the table's size. Clusters are drawn whole, so the number is then approximate.
   */
  public Backtest withRows(int rows) {
    return with(copy -> copy.rows = positive("The number of rows", rows));
  }

  /**
   * Names the interval method: {@code auto}, the default, {@code wald}, {@code bootstrap} or a
   * plugin's.
   */
  public Backtest withInterval(String specification) {
    return with(copy -> copy.interval = specification);
  }

  /** Spends each budget in so many equal waves, each planned from all answers so far. */
  public Backtest withWaves(int waves) {
    return with(copy -> copy.waves = positive("The number of waves", waves));
  }

  /**
   * Estimates after so many evenly spaced waves, with intervals that {@linkplain Budget#withLooks
   * hold at all of them}. Results are the last look's, and {@link BacktestReport#jointCoverages}
   * counts them all. Unless it is set, the number of waves is the same.
   */
  public Backtest withLooks(int looks) {
    return with(copy -> copy.looks = Looks.checked(looks));
  }

  /** Sets whether the method {@code pcal} {@linkplain Budget#withEscalation escalates}. */
  public Backtest withEscalation(boolean escalate) {
    return with(copy -> copy.escalate = escalate);
  }

  /** Makes a share of the simulated answers wrong, where they are asked and not derived. */
  public Backtest withPreferenceError(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new InputException(
          "The preference error must be a share from 0 to 1, but is " + Words.number(share) + ".");
    }
    return with(copy -> copy.preferenceError = share);
  }

  /** Reports the number of finished repetitions, from the calling thread. */
  public Backtest withProgress(IntConsumer progress) {
    return with(copy -> copy.progress = progress);
  }

  /**
   * Adds a result for each pair that {@link Estimate#compare} gives, and counts the runs in which
   * all their intervals cover at once.
   */
  public Backtest withPairs(String... among) {
    return with(
        copy -> {
          copy.pairwise = true;
          copy.among = namedOrAsBefore(among);
        });
  }

  /**
   * Counts the runs in which all ranks' intervals hold at once, unless pairs are counted. Pairs and
   * ranks are among the same coefficients: those named last.
   */
  public Backtest withRanks(String... among) {
    return with(
        copy -> {
          copy.ranks = true;
          copy.among = namedOrAsBefore(among);
        });
  }

  private List<String> namedOrAsBefore(String... among) {
    return among.length == 0 ? values.among : List.of(among);
  }

  BacktestSettings unwrap() {
    return values;
  }

  private Backtest with(Consumer<BacktestSettings> change) {
    BacktestSettings copy = values.copy();
    change.accept(copy);
    return new Backtest(copy);
  }

  private static int positive(String what, int value) {
    if (value < 1) {
      throw new InputException(what + " must be at least 1, but is " + value + ".");
    }
    return value;
  }
}
