package org.pcal.io.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.core.Advice;
import org.pcal.core.Advice.BreakEven;
import org.pcal.core.Advice.Forecast;
import org.pcal.core.Advice.Need;
import org.pcal.core.Advice.Share;
import org.pcal.core.Method;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Point;
import org.pcal.io.internal.text.Json;

/** Lays out advice. */
public final class AdviceDocument {
  /** The most coefficients that get a plot of their own. */
  private static final int PLOTTED = 6;

  private AdviceDocument() {}

  private record Part(double budget, Share share) {}

  /** Returns the document. */
  public static Document of(Advice advice) {
    Map<String, List<Forecast>> byCoefficient =
        advice.forecasts().stream()
            .collect(groupingBy(Forecast::coefficient, LinkedHashMap::new, toList()));
    // A split is the same for every coefficient.
    List<Forecast> plans =
        byCoefficient.values().stream()
            .limit(1)
            .flatMap(List::stream)
            .filter(f -> f.method() == Method.PCAL)
            .toList();
    double wanted = advice.needs().stream().mapToDouble(Need::width).findFirst().orElse(Double.NaN);
    List<Figure> figures = new ArrayList<>();
    byCoefficient.values().stream()
        .limit(PLOTTED)
        .forEach(group -> figures.add(widths(group, wanted)));
    if (!plans.isEmpty()) {
      figures.add(allocation(plans));
    }
    return new Document(
        "Expected widths of " + Numbers.level(advice.level()) + " intervals",
        advice.provenance(),
        List.of(
            forecasts(
                byCoefficient.values().stream()
                    .flatMap(
                        group ->
                            group.stream().sorted(Comparator.comparingDouble(Forecast::budget)))
                    .toList()),
            split(plans),
            needs(advice.needs()),
            breakEvens(advice.breakEvens())),
        Json.object("level", advice.level()),
        List.of(
            "Budgets come on top of the pilot. From and to are a 90% range, which shows what a pilot of this size leaves open."),
        figures,
        advice.warnings());
  }

  private static Listing forecasts(List<Forecast> forecasts) {
    Listing.Style<Forecast> fine = (row, value) -> Numbers.within(value, row.width());
    return Listing.of("forecasts", "", forecasts)
        .text("coefficient", "coefficient", Forecast::coefficient)
        .number("budget", "budget", Forecast::budget, (row, value) -> Numbers.amount(value))
        .text("method", "method", forecast -> forecast.method().toString())
        .number("width", "width", Forecast::width, fine)
        .number("lower", "from", forecast -> forecast.range().lower(), fine)
        .number("upper", "to", forecast -> forecast.range().upper(), fine)
        .build();
  }

  private static Listing split(List<Forecast> plans) {
    List<Part> parts =
        plans.stream()
            .flatMap(plan -> plan.split().stream().map(share -> new Part(plan.budget(), share)))
            .toList();
    return Listing.of("split", "How pcal would spend each budget", parts)
        .number("budget", "budget", Part::budget, (row, value) -> Numbers.amount(value))
        .text("ask", "ask", part -> part.share.level())
        .number("rows", "rows", part -> part.share.rows(), (row, value) -> Numbers.fixed(value, 0))
        .number(
            "spend",
            "spend",
            part -> part.share.spend(),
            (row, value) -> Numbers.within(value, row.budget))
        .build();
  }

  private static Listing needs(List<Need> needs) {
    Listing.Style<Need> money =
        (row, value) ->
            value == Double.POSITIVE_INFINITY ? "out of reach" : Numbers.significant(value, 3);
    return Listing.of("needs", "The budget for the wanted width", needs)
        .text("method", "method", need -> need.method().toString())
        .number("width", "width", Need::width, (row, value) -> Numbers.amount(value))
        .number("budget", "budget", Need::budget, money)
        .number("lower", "from", need -> need.range().lower(), money)
        .number("upper", "to", need -> need.range().upper(), money)
        .build();
  }

  private static Listing breakEvens(List<BreakEven> breakEvens) {
    Listing.Style<BreakEven> money =
        (row, value) -> value == Double.POSITIVE_INFINITY ? "never" : Numbers.significant(value, 3);
    return Listing.of("breakEvens", "The label cost above which a tier pays", breakEvens)
        .text("tier", "tier", BreakEven::tier)
        .number("labelCost", "label cost", BreakEven::labelCost, money)
        .number("lower", "from", tier -> tier.range().lower(), money)
        .number("upper", "to", tier -> tier.range().upper(), money)
        .flag("pays", "pays at your prices", BreakEven::pays)
        .build();
  }

  private static Figure widths(List<Forecast> forecasts, double wanted) {
    return Figure.byMethod(
        "Expected width of the interval for " + forecasts.get(0).coefficient(),
        forecasts,
        Forecast::method,
        f -> new Point(f.budget(), f.range().lower(), f.width(), f.range().upper()),
        wanted);
  }

  private static Figure allocation(List<Forecast> plans) {
    return new Figure.Bars(
        "Allocation: how pcal would spend each budget",
        plans.get(0).split().stream().map(Share::level).toList(),
        plans.stream()
            .map(
                plan ->
                    new Bar(
                        Numbers.amount(plan.budget()),
                        plan.split().stream().map(Share::spend).toList(),
                        Numbers.fixed(plan.split().stream().mapToDouble(Share::rows).sum(), 0)
                            + " rows"))
            .toList());
  }
}
