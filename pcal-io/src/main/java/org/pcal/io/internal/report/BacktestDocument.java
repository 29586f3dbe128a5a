package org.pcal.io.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcal.core.BacktestReport;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Method;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Point;
import org.pcal.io.internal.report.Figure.Reference;
import org.pcal.io.internal.report.Figure.Row;
import org.pcal.io.internal.report.Figure.Span;

/** Lays out a backtest. */
public final class BacktestDocument {
  /** The most coefficients that get plots of their own. */
  private static final int PLOTTED = 3;

  /** With more budgets than this, widths are easier to compare as curves than as bars. */
  private static final int BARRED_BUDGETS = 2;

  /** A mean spend below this share of the budget is news, and gets a column. */
  private static final double SPENT = 0.98;

  private final double level;
  private final Subject subject;
  private final Map<String, List<Result>> byCoefficient;

  /** All results, of which people see those in {@link #byCoefficient}. */
  private final List<Result> results;

  private final Set<Method> shown;
  private final Map<Trial, Double> labelOnlyWidths = new HashMap<>();

  private final List<BacktestReport.Joint> joint;
  private final Map<List<Object>, Double> jointly = new HashMap<>();

  /** The results that are compared with one another. */
  private record Trial(String coefficient, double budget) {
    Trial(Result result) {
      this(result.coefficient(), result.budget());
    }
  }

  private BacktestDocument(BacktestReport report) {
    level = report.level();
    joint = report.jointCoverages();
    joint.forEach(j -> jointly.put(List.of(j.method(), j.budget(), j.coefficient()), j.coverage()));
    subject = Subject.of(report.provenance());
    byCoefficient =
        report.results().stream()
            .sorted(Comparator.comparing(result -> !subject.inFocus(result.coefficient())))
            .collect(groupingBy(Result::coefficient, LinkedHashMap::new, toList()));
    byCoefficient.values().forEach(group -> group.sort(Comparator.comparingDouble(Result::budget)));
    results = byCoefficient.values().stream().flatMap(List::stream).toList();
    shown = Methods.distinct(results.stream().map(Result::method), report.provenance());
    byCoefficient.values().forEach(group -> group.removeIf(r -> !shown.contains(r.method())));
    results.stream()
        .filter(result -> result.method() == Method.LABEL_ONLY)
        .forEach(result -> labelOnlyWidths.put(new Trial(result), result.meanWidth()));
  }

  /** Returns the document. */
  public static Document of(BacktestReport report) {
    return new BacktestDocument(report).document().build(report.provenance(), report.warnings());
  }

  private Document.Builder document() {
    List<String> focus = subject.focused(List.copyOf(byCoefficient.keySet()));
    int runs = results.stream().mapToInt(Result::runs).max().orElse(0);
    boolean allSpent = results.stream().allMatch(BacktestDocument::spentItsBudget);
    Document.Builder document =
        Document.of(
                "Backtest of " + Numbers.level(level) + " intervals",
                BacktestAnswer.of(
                    byCoefficient.values().stream().flatMap(List::stream).toList(),
                    focus,
                    subject,
                    level))
            .listing(listing(allSpent, results.stream().allMatch(r -> r.runs() == runs)))
            .value("level", level)
            .value("worstCoverage", new WorstCoverage(results, level).json());
    for (String name : focus.stream().limit(PLOTTED).toList()) {
      List<Result> group = byCoefficient.getOrDefault(name, List.of());
      document.figure(widths(name, group)).figure(coverages(name, group));
    }
    if (hasLooks()) {
      document.remark(
          "Width and coverage are the last look's. All looks is the share of runs in which every look covered.");
    } else if (!joint.isEmpty()) {
      document.remark(
          joint.stream()
              .filter(j -> shown.contains(j.method()))
              .map(
                  j ->
                      "%s for %s at %s"
                          .formatted(
                              Numbers.fixed(j.coverage(), 3),
                              j.method(),
                              Numbers.amount(j.budget())))
              .collect(joining(", ", "The joint coverage, of all intervals at once, is ", ".")));
    }
    if (!labelOnlyWidths.isEmpty()) {
      document.remark("The ratio is the width as a share of label-only's.");
    }
    document.remark(
        "Over %s, a coverage has a standard error of %s."
            .formatted(Words.count(runs, "run"), Numbers.fixed(standardError(runs), 3)));
    document.remark(
        allSpent
            ? "Each method spent its budget, which comes on top of the pilot, and no run spent more."
            : "Budget and spend leave out the pilot.");
    Methods.explain(shown, document);
    return document;
  }

  /** People see the spend and the runs only where a remark cannot sum them up. */
  private Listing listing(boolean allSpent, boolean allRan) {
    Listing.Style<Result> fine = Numbers.alike(results, Result::meanWidth, 3);
    Listing.Style<Result> share = (row, value) -> Numbers.fixed(value, 3);
    Listing.Style<Result> money = Numbers.alike(results, Result::budget, 4);
    Listing.Builder<Result> listing =
        Listing.of("results", "", results, result -> shown.contains(result.method()))
            .text("coefficient", "coefficient", Result::coefficient)
            .grouping()
            .number("budget", "budget", Result::budget, (row, value) -> Numbers.amount(value))
            .grouping()
            .text("method", "method", result -> result.method().toString())
            .number("truth", "truth", Result::truth, fine)
            .grouping()
            .number("meanWidth", "width", Result::meanWidth, fine)
            .number("widthRatio", labelOnlyWidths.isEmpty() ? "" : "ratio", this::ratio, share)
            .number("coverage", "coverage", Result::coverage, share)
            .number("rmse", "rmse", Result::rmse, fine)
            .number("bias", "bias", Result::bias, fine)
            .number("meanSpend", allSpent ? "" : "mean spend", Result::meanSpend, money)
            .number("maxSpend", allSpent ? "" : "max spend", Result::maxSpend, money)
            .count("runs", allRan ? "" : "runs", Result::runs);
    return (joint.isEmpty()
            ? listing
            : listing.number("jointCoverage", hasLooks() ? "all looks" : "", this::jointly, share))
        .build();
  }

  /** Returns the Monte Carlo standard error of a coverage. */
  private double standardError(int runs) {
    return Math.sqrt(level * (1 - level) / runs);
  }

  private boolean hasLooks() {
    return joint.stream().anyMatch(j -> j.coefficient().isPresent());
  }

  private double jointly(Result result) {
    Optional<String> coefficient = Optional.of(result.coefficient()).filter(any -> hasLooks());
    return jointly.getOrDefault(List.of(result.method(), result.budget(), coefficient), Double.NaN);
  }

  private double ratio(Result result) {
    return result.meanWidth() / labelOnlyWidths.getOrDefault(new Trial(result), Double.NaN);
  }

  private Figure widths(String name, List<Result> group) {
    String title = "Mean width of the interval for " + subject.name(name);
    if (group.stream().map(Result::budget).distinct().count() > BARRED_BUDGETS) {
      return Methods.curves(
          title,
          group,
          Result::method,
          r -> new Point(r.budget(), r.meanWidth(), r.meanWidth(), r.meanWidth()),
          Reference.NONE);
    }
    Listing.Style<Result> style = Numbers.alike(group, Result::meanWidth, 3);
    double widest =
        group.stream().mapToDouble(Result::meanWidth).filter(Double::isFinite).max().orElse(0);
    return new Figure.Bars(
        title,
        List.of(),
        group.stream()
            .map(
                r -> {
                  String share =
                      Double.isNaN(ratio(r)) ? "" : " (" + Numbers.percent(ratio(r)) + ")";
                  return new Bar(
                      row(r, style.show(r, r.meanWidth()) + share), List.of(r.meanWidth()), widest);
                })
            .toList());
  }

  private Figure coverages(String name, List<Result> group) {
    return new Figure.Intervals(
        "Coverage for " + subject.name(name) + ", with two standard errors",
        group.stream()
            .map(
                r -> {
                  double margin = 2 * standardError(r.runs());
                  return new Span(
                      row(r, Numbers.fixed(r.coverage(), 3)),
                      Math.max(0, r.coverage() - margin),
                      r.coverage(),
                      Math.min(1, r.coverage() + margin));
                })
            .toList(),
        new Reference(level, "the stated level, " + Numbers.amount(level)));
  }

  private static Row row(Result result, String note) {
    return new Row(
        "Budget " + Numbers.amount(result.budget()),
        result.method().toString(),
        note,
        Methods.colour(result.method()));
  }

  private static boolean spentItsBudget(Result result) {
    return result.meanSpend() >= SPENT * result.budget() && result.maxSpend() <= result.budget();
  }
}
