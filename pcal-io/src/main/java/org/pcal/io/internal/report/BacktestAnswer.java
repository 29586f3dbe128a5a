package org.pcal.io.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Set;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Method;

/** Says whether a backtest's intervals covered, and then which method's were the shortest. */
final class BacktestAnswer {
  private BacktestAnswer() {}

  /**
   * One method's mean width over the coefficients in focus, and whether none of them fell short.
   */
  private record Entry(Method method, double width, boolean covers) {}

  /** Compares the methods at the largest budget. */
  static String of(List<Result> results, List<String> focus, Subject subject, double level) {
    double budget = results.stream().mapToDouble(Result::budget).max().orElse(0);
    Set<String> names = Set.copyOf(focus);
    WorstCoverage coverage = new WorstCoverage(results, level);
    List<Entry> entries =
        results.stream()
            .filter(r -> r.budget() == budget && names.contains(r.coefficient()))
            .filter(r -> !Double.isNaN(r.meanWidth()))
            .collect(groupingBy(Result::method, () -> new EnumMap<>(Method.class), toList()))
            .values()
            .stream()
            .map(own -> entry(own, coverage))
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
    return "%s; at a budget of %s, %s gave %sintervals for %s, %s%s%s."
        .formatted(
            coverage.clause(subject),
            Numbers.amount(budget),
            Methods.explained(best.method),
            entries.size() > 1 ? "the shortest " : "",
            subject.name(focus),
            focus.size() > 1 ? "on average " : "",
            size,
            shortfall(entries));
  }

  /** A method that misses has not won, however short its intervals are. */
  private static String shortfall(List<Entry> entries) {
    if (entries.get(0).covers) {
      return "";
    }
    return ", but they covered too seldom"
        + entries.stream()
            .filter(Entry::covers)
            .findFirst()
            .map(valid -> ", and the shortest that covered came from " + valid.method)
            .orElse("");
  }

  private static Entry entry(List<Result> own, WorstCoverage coverage) {
    return new Entry(
        own.get(0).method(),
        own.stream().mapToDouble(Result::meanWidth).average().orElseThrow(),
        own.stream().noneMatch(coverage::fallsShort));
  }
}
