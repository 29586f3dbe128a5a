package org.pcal.io.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Method;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.text.Json;

/** Judges a backtest by its lowest coverage, over all coefficients, methods and budgets. */
final class WorstCoverage {
  /** With fewer runs, a coverage of 0.90 cannot be told from one of 0.95. */
  private static final int LEAST_RUNS = 100;

  /** How often a backtest of sound intervals is said to fall short. */
  private static final double FALSE_ALARMS = 0.025;

  private final List<Result> results;
  private final double level;

  WorstCoverage(List<Result> results, double level) {
    this.results = results.stream().filter(result -> result.runs() > 0).toList();
    this.level = level;
  }

  /** Returns the lowest coverage for JSON, or NaN, which it shows as null. */
  Object json() {
    return lowest(results).<Object>map(WorstCoverage::json).orElse(Double.NaN);
  }

  private static Map<String, Object> json(Result worst) {
    return Json.object(
        "coefficient",
        worst.coefficient(),
        "method",
        worst.method().toString(),
        "coverage",
        worst.coverage(),
        "budget",
        worst.budget());
  }

  /** Returns the verdict as the start of a sentence. Some run must have given an interval. */
  String clause(Subject subject) {
    List<Result> judged = results.stream().filter(r -> r.runs() >= LEAST_RUNS).toList();
    if (judged.isEmpty()) {
      int runs = results.stream().mapToInt(Result::runs).max().orElseThrow();
      return "With %s this backtest shows nothing of coverage, which takes %s or more (--reps)"
          .formatted(Words.count(runs, "run"), LEAST_RUNS);
    }
    Result worst = lowest(judged).orElseThrow();
    boolean budgets = results.stream().map(Result::budget).distinct().count() > 1;
    return "The %s is %s of %s, for %s under %s%s, which is %s the stated %s%s"
        .formatted(
            results.size() > 1 ? "worst coverage" : "coverage",
            Numbers.percent(worst.coverage(), 1),
            Words.count(worst.runs(), "run"),
            subject.name(worst.coefficient()),
            worst.method(),
            budgets ? " at a budget of " + Numbers.amount(worst.budget()) : "",
            judged.stream().anyMatch(this::fallsShort) ? "short of" : "in line with",
            Numbers.level(level),
            results.size() > 1 && worst.coverage() < level && !fallsShort(worst)
                ? " for the lowest of " + results.size()
                : "");
  }

  /**
   * Returns whether a coverage is lower than chance explains: an exact binomial test, with
   * Bonferroni's correction for the number of coverages.
   */
  boolean fallsShort(Result result) {
    int runs = result.runs();
    long covered = Math.round(result.coverage() * runs);
    double logChance = runs * Math.log1p(-level);
    double tail = 0;
    for (int k = 0; k <= covered; k++) {
      tail += Math.exp(logChance);
      logChance += Math.log((runs - k) / (k + 1.0) * level / (1 - level));
    }
    return runs >= LEAST_RUNS && tail * results.size() < FALSE_ALARMS;
  }

  /** Of equal coverages, that of the method which a study would use is named. */
  private static Optional<Result> lowest(List<Result> results) {
    return results.stream()
        .min(
            Comparator.comparingDouble(Result::coverage)
                .thenComparing(result -> result.method() != Method.PCAL)
                .thenComparing(Result::method));
  }
}
