package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Span;
import org.pcal.io.internal.text.Json;

/** Lays out an estimate. */
public final class EstimateDocument {
  private static final String INTERCEPT = "(Intercept)";

  private EstimateDocument() {}

  /** Returns the document. */
  public static Document of(Estimate estimate, List<Coefficient> contrasts, boolean simultaneous) {
    List<Coefficient> coefficients =
        new ArrayList<>(simultaneous ? estimate.simultaneous() : estimate.coefficients());
    coefficients.addAll(contrasts);
    String level = Numbers.level(estimate.level());
    List<String> remarks = new ArrayList<>();
    if (simultaneous) {
      remarks.add(
          "The coefficients' intervals all cover at once with "
              + level
              + " confidence."
              + (contrasts.isEmpty() ? "" : " Each contrast's interval stands alone."));
    }
    remarks.add(precision(estimate));
    List<Figure> figures = intervals(coefficients, level + " intervals");
    Map<String, Double> contributions = estimate.contributions();
    if (!contributions.isEmpty()) {
      remarks.add(
          contributions.entrySet().stream()
              .map(entry -> entry.getKey() + " " + Numbers.percent(entry.getValue()))
              .collect(
                  Collectors.joining(", ", "The share of the variance that each removes: ", ".")));
      figures.add(shares(contributions));
    }
    figures.add(
        new Figure.Bars(
            "Labels used, and what they are worth",
            List.of(),
            List.of(
                count("labels", estimate.labels()),
                count("effective labels", estimate.effectiveLabels()))));
    return new Document(
        "Estimates with " + level + (simultaneous ? " simultaneous" : "") + " intervals",
        estimate.provenance(),
        List.of(listing(coefficients)),
        Json.object(
            "level", estimate.level(),
            "simultaneous", simultaneous,
            "labels", estimate.labels(),
            "effectiveLabels", estimate.effectiveLabels(),
            "contributions", contributions),
        remarks,
        figures,
        estimate.warnings());
  }

  private static String precision(Estimate estimate) {
    return Double.isFinite(estimate.effectiveLabels())
        ? "With "
            + estimate.labels()
            + " labels, this is as precise as "
            + Numbers.fixed(estimate.effectiveLabels(), 0)
            + " labels drawn uniformly and used alone."
        : "With " + estimate.labels() + " labels, no sampling error is left.";
  }

  private static Listing listing(List<Coefficient> coefficients) {
    Listing.Style<Coefficient> style = (row, value) -> Numbers.within(value, row.stdError());
    return Listing.of("coefficients", "", coefficients)
        .text("name", "coefficient", Coefficient::name)
        .number("estimate", "estimate", Coefficient::estimate, style)
        .number("stdError", "std. error", Coefficient::stdError, style)
        .number("lower", "lower", Coefficient::lower, style)
        .number("upper", "upper", Coefficient::upper, style)
        .number("pValue", "p-value", Coefficient::pValue, (row, p) -> Numbers.pValue(p))
        .build();
  }

  /** Gives the intercept its own axis, since it is seldom on the scale of the others. */
  private static List<Figure> intervals(List<Coefficient> coefficients, String title) {
    List<Figure> figures = new ArrayList<>();
    for (boolean intercept : new boolean[] {false, true}) {
      List<Span> spans =
          coefficients.stream()
              .filter(c -> c.name().equals(INTERCEPT) == intercept)
              .map(c -> new Span(c.name(), c.lower(), c.estimate(), c.upper()))
              .toList();
      if (!spans.isEmpty()) {
        figures.add(new Figure.Intervals(figures.isEmpty() ? title : "The intercept", spans, 0));
      }
    }
    return figures;
  }

  private static Figure shares(Map<String, Double> contributions) {
    return new Figure.Bars(
        "Share of the variance that each source removes",
        List.of(),
        contributions.entrySet().stream()
            .map(e -> new Bar(e.getKey(), List.of(e.getValue()), Numbers.percent(e.getValue())))
            .toList());
  }

  private static Bar count(String label, double count) {
    return new Bar(label, List.of(count), Numbers.fixed(count, 0));
  }
}
