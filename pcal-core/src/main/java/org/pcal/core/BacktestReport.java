package org.pcal.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcal.core.internal.backtest.BacktestSummary;

/** How each method did over a backtest's repetitions. */
public final class BacktestReport {
  private final List<Result> results;
  private final List<Joint> joint;
  private final double level;
  private final List<String> warnings;
  private final Map<String, String> provenance;

  /**
   * One method's record on one coefficient at one budget.
   *
   * @param method the method
   * @param budget the budget
   * @param coefficient the coefficient's name
   * @param truth its value on the whole table
   * @param meanWidth the intervals' mean width
   * @param coverage the share of intervals that hold the truth
   * @param rmse the root of the estimates' mean squared error
   * @param bias their mean error
   * @param meanSpend the mean spend, without the pilot
   * @param maxSpend the greatest spend
   * @param runs the repetitions that gave this coefficient an interval, which are all that the
   *     figures count
   */
  public record Result(
      Method method,
      double budget,
      String coefficient,
      double truth,
      double meanWidth,
      double coverage,
      double rmse,
      double bias,
      double meanSpend,
      double maxSpend,
      int runs) {}

  /**
   * How often one method's intervals all held at once, at one budget.
   *
   * @param method the method
   * @param budget the budget
   * @param coefficient the one whose looks these are; none for pairs or ranks, at every look
   * @param coverage the share of runs in which they did
   */
  public record Joint(
      Method method, double budget, Optional<String> coefficient, double coverage) {}

  BacktestReport(BacktestSummary summary) {
    this.joint = List.copyOf(summary.joint());
    this.results = List.copyOf(summary.results());
    this.level = summary.level();
    this.warnings = List.copyOf(summary.warnings());
    this.provenance = Collections.unmodifiableMap(new LinkedHashMap<>(summary.provenance()));
  }

  /** Returns the results by method, then budget, then coefficient. */
  public List<Result> results() {
    return results;
  }

  /** Returns the joint coverages, if pairs, ranks or looks were asked for, and otherwise none. */
  public List<Joint> jointCoverages() {
    return joint;
  }

  /** Returns the confidence level. */
  public double level() {
    return level;
  }

  /** Returns the runs that failed or warned, and which answers were simulated, in words. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the settings with their defaults filled in, the rows and versions, in order. */
  public Map<String, String> provenance() {
    return provenance;
  }
}
