package org.pcal.core.internal.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.core.BacktestReport;
import org.pcal.core.Method;
import org.pcal.core.internal.text.Words;

/** Adds up one method's runs at one budget, in the order of the repetitions. */
final class Tally {
  /** The relative error that two orders of summing the same rows can leave. */
  private static final double SUMMATION_ERROR = 1e-10;

  private final Method method;
  private final double budget;
  private final double[] truth;
  private final double[] widths;
  private final double[] covered;
  private final double[] alwaysCovered;
  private final double[] errors;
  private final double[] squaredErrors;

  /** The runs that gave each coefficient an interval, which are all that its figures count. */
  private final int[] given;

  private final List<String> failures = new ArrayList<>();
  private double spend;
  private double maxSpend;
  private int runs;
  private int jointRuns;
  private int jointlyCovered;

  Tally(Method method, double budget, double[] truth) {
    this.method = method;
    this.budget = budget;
    this.truth = truth;
    given = new int[truth.length];
    widths = new double[truth.length];
    alwaysCovered = new double[truth.length];
    covered = new double[truth.length];
    errors = new double[truth.length];
    squaredErrors = new double[truth.length];
  }

  void add(Replay.Run run) {
    if (run.failed()) {
      failures.addAll(run.warnings());
      return;
    }
    runs++;
    spend += run.spend();
    maxSpend = Math.max(maxSpend, run.spend());
    if (run.joint().isPresent()) {
      jointRuns++;
      jointlyCovered +=
          run.looks().allMatch(look -> look.joint().orElseThrow().test(truth)) ? 1 : 0;
    }
    for (int j = 0; j < truth.length; j++) {
      Interval interval = run.intervals().get(j);
      if (interval.equals(Replay.NONE)) {
        continue;
      }
      given[j]++;
      double error = run.theta()[j] - truth[j];

      widths[j] += interval.width();
      covered[j] += covers(interval, run.theta()[j], truth[j]) ? 1 : 0;
      int own = j;
      alwaysCovered[j] +=
          run.looks()
                  .allMatch(
                      look -> covers(look.intervals().get(own), look.theta()[own], truth[own]))
              ? 1
              : 0;
      errors[j] += error;
      squaredErrors[j] += error * error;
    }
  }

  /**
   * Returns whether an interval holds the truth, but for rounding. A fully labelled pool has no
   * width, and a regression gives a rate of exactly 0 as, say, −10⁻¹⁷, which no interval of a rate
   * can hold.
   */
  static boolean covers(Interval interval, double estimate, double truth) {
    double nearest = Math.max(interval.lower(), Math.min(interval.upper(), truth));
    double size =
        Math.abs(truth)
            + (Double.isFinite(interval.width()) ? interval.width() : Math.abs(estimate));
    return Math.abs(nearest - truth) <= SUMMATION_ERROR * size;
  }

  /** Returns the joint coverage of pairs or ranks, or else of each coefficient's looks. */
  List<BacktestReport.Joint> joint(List<String> names, boolean looks) {
    if (jointRuns > 0) {
      return List.of(
          new BacktestReport.Joint(
              method, budget, Optional.empty(), jointlyCovered / (double) jointRuns));
    }
    return IntStream.range(0, looks ? truth.length : 0)
        .mapToObj(
            j ->
                new BacktestReport.Joint(
                    method, budget, Optional.of(names.get(j)), alwaysCovered[j] / given[j]))
        .toList();
  }

  List<BacktestReport.Result> results(List<String> names) {
    if (runs == 0) {
      throw new InputException(failures.get(0));
    }
    return IntStream.range(0, truth.length)
        .mapToObj(
            j ->
                new BacktestReport.Result(
                    method,
                    budget,
                    names.get(j),
                    truth[j],
                    widths[j] / given[j],
                    covered[j] / given[j],
                    Math.sqrt(squaredErrors[j] / given[j]),
                    errors[j] / given[j],
                    spend / runs,
                    maxSpend,
                    given[j]))
        .toList();
  }

  /** Names the method, and the budget if it is one of several. */
  String name(int budgets) {
    return method + (budgets > 1 ? " at " + Words.number(budget) : "");
  }
}
