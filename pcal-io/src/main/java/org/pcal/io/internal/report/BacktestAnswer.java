package org.pcal.io.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Method;
import org.pcal.core.internal.text.Words;

/** Says in one sentence which method won a backtest and whether it covered. */
final class BacktestAnswer {
  private BacktestAnswer() {}

  /** One method's figures, averaged over the coefficients in focus. */
  private record Entry(Method method, double width, double coverage, int runs) {
    /** Returns whether the coverage is short of a level by no more than chance explains. */
    boolean covers(double level) {
      return coverage >= level - 2 * standardError(level, runs);
    }
  }

  /** Compares the methods at the largest budget. */
  static String of(List<Result> results, List<String> focus, Subject subject, double level) {
    double budget = results.stream().mapToDouble(Result::budget).max().orElse(0);
    Set<String> names = Set.copyOf(focus);
    List<Entry> entries =
        results.stream()
            .filter(r -> r.budget() == budget && names.contains(r.coefficient()))
            .filter(r -> !Double.isNaN(r.meanWidth()))
            .collect(groupingBy(Result::method, () -> new EnumMap<>(Method.class), toList()))
            .values()
            .stream()
            .map(BacktestAnswer::entry)
            .sorted(Comparator.comparingDouble(Entry::width))
            .toList();
    if (entries.isEmpty()) {
      return "No run gave an interval at a budget of " + Numbers.amount(budget) + ".";
    }
    Entry best = entries.get(0);
    String size =
        entries.stream()
            .filter(e -> e.method == Method.LABEL_ONLY && best.method != e.method)
            .findFirst()
            .map(
                alone ->
                    Numbers.percent(best.width / alone.width) + " as wide as with labels alone")
            .orElse(Numbers.significant(best.width, 3) + " wide");
    return "At a budget of %s, %s gave %sintervals for %s, %s%s, %s."
        .formatted(
            Numbers.amount(budget),
            Methods.explained(best.method),
            entries.size() > 1 ? "the shortest " : "",
            subject.name(focus),
            focus.size() > 1 ? "on average " : "",
            size,
            coverage(entries, level));
  }

  /** Returns the Monte Carlo standard error of a coverage. */
  static double standardError(double level, int runs) {
    return Math.sqrt(level * (1 - level) / runs);
  }

  private static String coverage(List<Entry> entries, double level) {
    Entry best = entries.get(0);
    String share = Numbers.percent(best.coverage, 1) + " of " + Words.count(best.runs, "run");
    if (best.covers(level)) {
      return "and they covered the truth in %s, in line with the stated %s"
          .formatted(share, Numbers.level(level));
    }
    Optional<Entry> valid = entries.stream().filter(e -> e.covers(level)).findFirst();
    return "but they covered the truth in only %s, short of the stated %s%s"
        .formatted(
            share,
            Numbers.level(level),
            valid.map(e -> "; the shortest that covered came from " + e.method).orElse(""));
  }

  private static Entry entry(List<Result> results) {
    return new Entry(
        results.get(0).method(),
        mean(results, Result::meanWidth),
        mean(results, Result::coverage),
        results.stream().mapToInt(Result::runs).max().orElseThrow());
  }

  private static double mean(List<Result> results, ToDoubleFunction<Result> figure) {
    return results.stream().mapToDouble(figure).average().orElseThrow();
  }
}
