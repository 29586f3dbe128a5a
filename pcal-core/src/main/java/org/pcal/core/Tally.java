package org.pcal.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.core.internal.text.Words;

/** Adds up one method's runs at one budget, in the order of the repetitions. */
final class Tally {
  /** A warning is passed on if at least this share of the runs gave it. */
  private static final double NOTABLE = 0.05;

  private final Method method;
  private final double budget;
  private final double[] truth;
  private final double[] widths;
  private final double[] covered;
  private final double[] errors;
  private final double[] squaredErrors;
  private final Map<String, Count> warnings = new LinkedHashMap<>();
  private final List<String> failures = new ArrayList<>();
  private double spend;
  private double maxSpend;
  private int runs;

  private record Count(String example, int runs) {}

  Tally(Method method, double budget, double[] truth) {
    this.method = method;
    this.budget = budget;
    this.truth = truth;
    widths = new double[truth.length];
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
    for (int j = 0; j < truth.length; j++) {
      Interval interval = run.intervals().get(j);
      double error = run.theta()[j] - truth[j];
      // A fully labelled pool has no width, and differs from the truth by rounding alone.
      boolean exact = Math.abs(error) <= 1e-10 * Math.abs(truth[j]);
      widths[j] += interval.width();
      covered[j] += exact || interval.contains(truth[j]) ? 1 : 0;
      errors[j] += error;
      squaredErrors[j] += error * error;
    }
    for (String warning : run.warnings()) {
      // Warnings of one kind differ in names and numbers only after their first words.
      String kind = warning.substring(0, Math.min(warning.length(), 20)).replaceAll("[0-9]", "");
      warnings.merge(kind, new Count(warning, 1), (a, b) -> new Count(a.example, a.runs + 1));
    }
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
                    widths[j] / runs,
                    covered[j] / runs,
                    Math.sqrt(squaredErrors[j] / runs),
                    errors[j] / runs,
                    spend / runs,
                    maxSpend,
                    runs))
        .toList();
  }

  List<String> warnings() {
    String which =
        " of %s runs of %s at budget %s "
            .formatted(runs + failures.size(), method, Words.number(budget));
    List<String> lines = new ArrayList<>();
    if (!failures.isEmpty()) {
      lines.add(
          failures.size()
              + which
              + "gave no estimate and are left out, for instance: "
              + failures.get(0));
    }
    for (Count count : warnings.values()) {
      if (count.runs >= NOTABLE * runs) {
        lines.add(count.runs + which + "warned, for instance: " + count.example);
      }
    }
    return lines;
  }
}
