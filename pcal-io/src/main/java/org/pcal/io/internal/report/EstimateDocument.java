package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.HistoryCheck;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Reference;
import org.pcal.io.internal.report.Figure.Row;
import org.pcal.io.internal.report.Figure.Span;
import org.pcal.io.internal.text.Json;

/** Lays out an estimate. */
public final class EstimateDocument {
  /** The most intervals in one plot: about a screen and a half. */
  static final int PLOTTED = 40;

  /** How the title of the coefficients' plot starts. */
  static final String ESTIMATES = "Estimates with ";

  /** With more rows than this, JSON has no covariance: it would pass 20 MB. */
  private static final int COVARIED = 1000;

  /** A source that removes less of the variance than this is shown as 0%. */
  private static final double IDLE = 0.005;

  private EstimateDocument() {}

  /** Returns the document. */
  public static Document of(Estimate estimate, List<Coefficient> contrasts, boolean simultaneous) {
    List<Coefficient> coefficients =
        simultaneous ? estimate.simultaneous() : estimate.coefficients();
    Subject subject = Subject.of(estimate.provenance());
    String level = Numbers.level(estimate.level());
    String intervals = level + (simultaneous ? " simultaneous" : "") + " intervals";
    Document.Builder document =
        Document.of(
                "Estimate",
                new EstimateAnswer(
                        subject,
                        level
                            + (simultaneous && contrasts.isEmpty() ? " simultaneous" : "")
                            + " interval")
                    .of(coefficients, contrasts))
            .listing(listing(coefficients, contrasts, estimate.testsZero()))
            .value("level", estimate.level())
            .value("simultaneous", simultaneous)
            .value("labels", estimate.labels())
            .value("effectiveLabels", estimate.effectiveLabels())
            .value("contributions", estimate.contributions())
            .value("sources", named(estimate.sources()))
            .value("covariance", covariance(estimate, contrasts));
    estimate.confusion().ifPresent(matrix -> ConfusionFigure.add(matrix, document));
    if (!contrasts.isEmpty()) {
      document.figure(intervals("Contrasts with " + level + " intervals", contrasts));
    }
    List<Coefficient> focused =
        coefficients.stream().filter(c -> subject.inFocus(c.name())).toList();
    boolean crowded = coefficients.size() > PLOTTED && !focused.isEmpty();
    document.figure(
        intervals(
            ESTIMATES + intervals,
            crowded ? focused : EstimateAnswer.withoutIntercept(coefficients)));
    if (simultaneous) {
      document.remark(
          "The coefficients' intervals all cover at once with "
              + level
              + " confidence."
              + (contrasts.isEmpty() ? "" : " Each contrast's interval stands alone."));
    }
    if (isHelped(estimate)) {
      precision(estimate, subject, document);
      shares(
          "The share of the variance that each removes",
          "Share of the remaining variance that each stage removes",
          estimate.contributions(),
          document);
      if (estimate.sources().size() > 1) {
        sources(estimate.sources(), document);
      }
    } else {
      document.remark("This rests on " + Words.count(estimate.labels(), "label") + " alone.");
    }
    estimate.history().ifPresent(check -> document.value("history", json(check)));
    List<String> notes = estimate.notes();
    notes.forEach(document.value("notes", notes)::remark);
    return document.build(
        estimate.provenance(),
        Stream.concat(
                estimate.warnings().stream(), contrasts.stream().flatMap(c -> doubt(c).stream()))
            .toList());
  }

  private static Map<String, Object> json(HistoryCheck check) {
    return Json.object(
        "rows", check.rows(),
        "predicted", check.predicted(),
        "observed", check.observed(),
        "slope", check.slope(),
        "holds", check.holds());
  }

  /** Says why a contrast has no interval or an endless one. The estimate speaks of coefficients. */
  private static Optional<String> doubt(Coefficient contrast) {
    if (!EstimateAnswer.hasInterval(contrast)) {
      return Optional.of(
          "The contrast '%s' has no interval, because it rests on too few labels or clusters."
              .formatted(contrast.name()));
    }
    return Double.isInfinite(contrast.lower()) || Double.isInfinite(contrast.upper())
        ? Optional.of(
            "The interval of the contrast '%s' is unbounded, because its denominator or argument may be zero."
                .formatted(contrast.name()))
        : Optional.empty();
  }

  /** Returns the rows, or NaN, which JSON shows as null. */
  private static Object covariance(Estimate estimate, List<Coefficient> contrasts) {
    return estimate.coefficients().size() + contrasts.size() > COVARIED
        ? Double.NaN
        : Arrays.stream(estimate.covariance(contrasts))
            .map(row -> Arrays.stream(row).boxed().toList())
            .toList();
  }

  /** Returns a coefficient's row in a plot, with its figures in a style. */
  static Span span(String group, String label, Coefficient row, Listing.Style<Coefficient> style) {
    String interval =
        !EstimateAnswer.hasInterval(row)
            ? "no interval"
            : row.lower() == row.upper()
                ? "exactly"
                : style.show(row, row.lower()) + " to " + style.show(row, row.upper());
    String note = style.show(row, row.estimate()) + " (" + interval + ")";
    return new Span(new Row(group, label, note, 0), row.lower(), row.estimate(), row.upper());
  }

  /** Returns by name the coefficients and contrasts that a document lists. */
  static Map<String, Coefficient> coefficients(Document document) {
    return document.listings().get(0).items().stream()
        .filter(Coefficient.class::isInstance)
        .map(Coefficient.class::cast)
        .collect(Collectors.toMap(Coefficient::name, row -> row, (first, second) -> first));
  }

  /** People see the contrasts' p-values, and the coefficients' only if zero is a hypothesis. */
  private static Listing listing(
      List<Coefficient> coefficients, List<Coefficient> contrasts, boolean testsZero) {
    List<Coefficient> rows = Stream.concat(coefficients.stream(), contrasts.stream()).toList();
    Set<Coefficient> tested = new HashSet<>(testsZero ? rows : contrasts);
    Listing.Style<Coefficient> style = Numbers.alike(rows, EstimateAnswer::precision, 3);
    return Listing.of("coefficients", "", rows)
        .text("name", "coefficient", Coefficient::name)
        .number("estimate", "estimate", Coefficient::estimate, style)
        .number("stdError", "std. error", Coefficient::stdError, style)
        .number("lower", "lower", Coefficient::lower, style)
        .number("upper", "upper", Coefficient::upper, style)
        .number(
            "pValue",
            tested.isEmpty() ? "" : "p-value",
            Coefficient::pValue,
            (row, p) -> tested.contains(row) ? Numbers.pValue(p) : "")
        .build();
  }

  /** Plots all rows in their order or, if they are too many, the largest and the smallest. */
  static Figure intervals(String title, List<Coefficient> rows) {
    List<Coefficient> sorted =
        rows.stream()
            .filter(row -> Double.isFinite(row.estimate()))
            .sorted(Comparator.comparingDouble(Coefficient::estimate).reversed())
            .toList();
    if (sorted.size() <= PLOTTED) {
      return new Figure.Intervals(
          title, spans("", rows.size() <= PLOTTED ? rows : sorted, rows), Reference.ZERO);
    }
    int half = PLOTTED / 2;
    List<Coefficient> largest = sorted.subList(0, half);
    List<Coefficient> smallest = sorted.subList(sorted.size() - half, sorted.size());
    List<Coefficient> shown = Stream.concat(largest.stream(), smallest.stream()).toList();
    return new Figure.Intervals(
        title,
        Stream.concat(
                spans("The %s largest of %s".formatted(half, rows.size()), largest, shown).stream(),
                spans("The %s smallest".formatted(half), smallest, shown).stream())
            .toList(),
        Reference.ZERO);
  }

  private static List<Span> spans(String group, List<Coefficient> rows, List<Coefficient> shown) {
    Listing.Style<Coefficient> style = Numbers.alike(shown, EstimateAnswer::margin, 2);
    return rows.stream().map(row -> span(group, row.name(), row, style)).toList();
  }

  /** Returns whether predictions, tiers or the design changed what the labels are worth. */
  private static boolean isHelped(Estimate estimate) {
    return Math.round(estimate.effectiveLabels()) != estimate.labels()
        || estimate.contributions().values().stream()
            .anyMatch(share -> Math.round(100 * share) != 0);
  }

  /** Says how many labels the estimate is worth, and for which coefficients. */
  private static void precision(Estimate estimate, Subject subject, Document.Builder document) {
    String labels = Words.count(estimate.labels(), "label");
    double worth = estimate.effectiveLabels();
    if (!Double.isFinite(worth)) {
      if (!Double.isNaN(worth)) {
        document.remark("With " + labels + ", no sampling error is left.");
      }
      return;
    }
    String about =
        subject.precisionOf(estimate.coefficients().stream().map(Coefficient::name).toList());
    document.remark(
        "For %s, the %s are as precise as %s labels drawn uniformly and used alone."
            .formatted(about, labels, Numbers.fixed(worth, 0)));
    double whole = Math.max(worth, estimate.labels());
    document.detail(
        new Figure.Bars(
            "What the labels are worth, for " + about,
            List.of(),
            List.of(
                bar("labels used", estimate.labels(), whole), bar("as precise as", worth, whole))));
  }

  private static List<Map<String, Object>> named(Map<String, Double> shares) {
    List<Map<String, Object>> items = new ArrayList<>();
    shares.forEach((name, share) -> items.add(new TreeMap<>(Map.of("name", name, "share", share))));
    return items;
  }

  private static void sources(Map<String, Double> shares, Document.Builder document) {
    shares(
        "Given the other free columns, each removes",
        "Share of the variance that each source removes, given the others",
        shares,
        document);
    List<String> idle =
        shares.keySet().stream()
            .filter(name -> shares.getOrDefault(name, 0.0) < IDLE)
            // A history learns from the other sources, so it would lose by any that were dropped.
            .filter(name -> name.equals("history") || !shares.containsKey("history"))
            .toList();
    if (!idle.isEmpty()) {
      document.remark(
          idle.size() == 1
              ? "On these labels, %s adds nothing to the others."
                  .formatted(Words.quote(idle.get(0)))
              : "On these labels, any one of %s could be dropped. They may repeat each other, so drop one at a time."
                  .formatted(Words.list(idle)));
    }
  }

  private static void shares(
      String sentence, String title, Map<String, Double> shares, Document.Builder document) {
    if (shares.isEmpty()) {
      return;
    }
    document.remark(
        shares.entrySet().stream()
            .map(entry -> entry.getKey() + " " + Numbers.percent(entry.getValue()))
            .collect(Collectors.joining(", ", sentence + ": ", ".")));
    document.detail(
        new Figure.Bars(
            title,
            List.of(),
            shares.entrySet().stream()
                .map(
                    e ->
                        new Bar(
                            Row.of(e.getKey(), Numbers.percent(e.getValue())),
                            List.of(e.getValue()),
                            1))
                .toList()));
  }

  private static Bar bar(String label, double count, double whole) {
    return new Bar(Row.of(label, Numbers.fixed(count, 0)), List.of(count), whole);
  }
}
