package org.pcal.io.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.core.BacktestReport;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Method;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Point;
import org.pcal.io.internal.text.Json;

/** Lays out a backtest. */
public final class BacktestDocument {
  /** The most coefficients that get plots of their own. */
  private static final int PLOTTED = 4;

  private BacktestDocument() {}

  /** Returns the document. */
  public static Document of(BacktestReport report) {
    List<String> focus = List.of(report.provenance().getOrDefault("focus", "").split(", ", -1));
    Map<String, List<Result>> byCoefficient =
        report.results().stream()
            .sorted(Comparator.comparing(result -> !focus.contains(result.coefficient())))
            .collect(groupingBy(Result::coefficient, LinkedHashMap::new, toList()));
    List<Result> results =
        byCoefficient.values().stream()
            .flatMap(group -> group.stream().sorted(Comparator.comparingDouble(Result::budget)))
            .toList();
    List<String> focused = byCoefficient.keySet().stream().filter(focus::contains).toList();
    List<Figure> figures = new ArrayList<>();
    (focused.isEmpty() ? byCoefficient.keySet() : focused)
        .stream()
            .limit(PLOTTED)
            .forEach(
                name ->
                    figures.addAll(
                        figures(byCoefficient.getOrDefault(name, List.of()), report.level())));
    byCoefficient.values().stream()
        .findFirst()
        .map(BacktestDocument::spending)
        .ifPresent(figures::add);
    int runs = results.stream().mapToInt(Result::runs).max().orElse(0);
    return new Document(
        "Backtest of " + Numbers.level(report.level()) + " intervals",
        report.provenance(),
        List.of(listing(results)),
        Json.object("level", report.level()),
        List.of(
            "The ratio is the width as a share of label-only's. Spend leaves out the pilot.",
            "Over "
                + runs
                + " runs, a coverage has a standard error of "
                + Numbers.fixed(error(report.level(), runs), 3)
                + "."),
        figures,
        report.warnings());
  }

  private static Listing listing(List<Result> results) {
    Listing.Style<Result> fine = (row, value) -> Numbers.within(value, narrowest(row, results) / 4);
    Listing.Style<Result> share = (row, value) -> Numbers.fixed(value, 3);
    Listing.Style<Result> money = (row, value) -> Numbers.significant(value, 6);
    return Listing.of("results", "", results)
        .text("coefficient", "coefficient", Result::coefficient)
        .number("budget", "budget", Result::budget, (row, value) -> Numbers.amount(value))
        .text("method", "method", result -> result.method().toString())
        .number("truth", "truth", Result::truth, (row, value) -> Numbers.significant(value, 6))
        .number("meanWidth", "width", Result::meanWidth, fine)
        .number("widthRatio", "ratio", result -> ratio(result, results), share)
        .number("coverage", "coverage", Result::coverage, share)
        .number("rmse", "rmse", Result::rmse, fine)
        .number("bias", "bias", Result::bias, fine)
        .number("meanSpend", "mean spend", Result::meanSpend, money)
        .number("maxSpend", "max spend", Result::maxSpend, money)
        .count("runs", "runs", Result::runs)
        .build();
  }

  private static double narrowest(Result result, List<Result> all) {
    return all.stream()
        .filter(other -> other.coefficient().equals(result.coefficient()))
        .mapToDouble(Result::meanWidth)
        .min()
        .orElseThrow();
  }

  private static double ratio(Result result, List<Result> all) {
    return all.stream()
        .filter(other -> other.method() == Method.LABEL_ONLY && other.budget() == result.budget())
        .filter(other -> other.coefficient().equals(result.coefficient()))
        .mapToDouble(other -> result.meanWidth() / other.meanWidth())
        .findFirst()
        .orElse(Double.NaN);
  }

  private static List<Figure> figures(List<Result> results, double level) {
    String name = results.get(0).coefficient();
    return List.of(
        Figure.byMethod(
            "Mean width of the interval for " + name,
            results,
            Result::method,
            r -> new Point(r.budget(), r.meanWidth(), r.meanWidth(), r.meanWidth()),
            Double.NaN),
        Figure.byMethod(
            "Coverage for " + name + ", with two standard errors",
            results,
            Result::method,
            r -> {
              double margin = 2 * error(level, r.runs());
              return new Point(
                  r.budget(),
                  Math.max(0, r.coverage() - margin),
                  r.coverage(),
                  Math.min(1, r.coverage() + margin));
            },
            level));
  }

  private static Figure spending(List<Result> results) {
    return new Figure.Bars(
        "Mean spend of each budget",
        List.of("spent", "left"),
        results.stream()
            .map(
                r ->
                    new Bar(
                        r.method().toString(),
                        List.of(r.meanSpend(), r.budget() - r.meanSpend()),
                        Numbers.significant(r.meanSpend(), 6)
                            + " of "
                            + Numbers.amount(r.budget())))
            .toList());
  }

  private static double error(double share, int runs) {
    return Math.sqrt(share * (1 - share) / runs);
  }
}
