package org.pcal.io.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcal.core.Advice;
import org.pcal.core.Advice.BreakEven;
import org.pcal.core.Advice.Forecast;
import org.pcal.core.Advice.Need;
import org.pcal.core.Advice.Share;
import org.pcal.core.Method;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Point;
import org.pcal.io.internal.report.Figure.Reference;
import org.pcal.io.internal.report.Figure.Row;
import org.pcal.io.internal.report.Figure.Span;

/** Lays out advice. */
public final class AdviceDocument {
  /** The most coefficients that get a plot of their own. */
  private static final int PLOTTED = 3;

  private AdviceDocument() {}

  private record Part(double budget, Share share) {}

  /** Returns the document. */
  public static Document of(Advice advice) {
    Map<String, List<Forecast>> byCoefficient =
        advice.forecasts().stream()
            .collect(groupingBy(Forecast::coefficient, LinkedHashMap::new, toList()));
    byCoefficient.values().forEach(g -> g.sort(Comparator.comparingDouble(Forecast::budget)));
    // A split is the same for every coefficient.
    List<Forecast> plans =
        byCoefficient.values().stream()
            .limit(1)
            .flatMap(List::stream)
            .filter(f -> f.method() == Method.PCAL)
            .toList();
    Set<Method> shown =
        Methods.distinct(advice.forecasts().stream().map(Forecast::method), advice.provenance());
    Document.Builder document =
        Document.of(
                "Advice for " + Numbers.level(advice.level()) + " intervals",
                AdviceAnswer.of(advice, plans))
            .listing(
                forecasts(byCoefficient.values().stream().flatMap(List::stream).toList(), shown))
            .listing(split(plans, advice.provenance().containsKey("same") ? "keys" : "rows"))
            .listing(needs(advice.needs(), shown))
            .listing(breakEvens(advice.breakEvens()))
            .listing(escalations(advice.escalations()))
            .listing(schedules(advice.schedules()))
            .value("level", advice.level())
            .remark(
                "Budgets come on top of the pilot. From and to are a 90% range, which shows what a pilot of this size leaves open.");
    Reference wanted =
        advice.needs().stream()
            .findFirst()
            .map(n -> new Reference(n.width(), "the wanted width, " + Numbers.amount(n.width())))
            .orElse(Reference.NONE);
    Subject subject = Subject.of(advice.provenance());
    byCoefficient.values().stream()
        .limit(PLOTTED)
        .map(group -> group.stream().filter(f -> shown.contains(f.method())).toList())
        .forEach(group -> document.figure(widths(group, subject, wanted)));
    document.figure(allocation(plans));
    Methods.explain(shown, document);
    return document.build(advice.provenance(), advice.warnings());
  }

  private static Listing forecasts(List<Forecast> forecasts, Set<Method> shown) {
    Listing.Style<Forecast> fine = Numbers.alike(forecasts, Forecast::width, 3);
    return Listing.of(
            "forecasts",
            "The width that each budget should buy",
            forecasts,
            f -> shown.contains(f.method()))
        .text("coefficient", "coefficient", Forecast::coefficient)
        .grouping()
        .number("budget", "budget", Forecast::budget, (row, value) -> Numbers.amount(value))
        .grouping()
        .text("method", "method", forecast -> forecast.method().toString())
        .number("width", "width", Forecast::width, fine)
        .number("lower", "from", forecast -> forecast.range().lower(), fine)
        .number("upper", "to", forecast -> forecast.range().upper(), fine)
        .build();
  }

  private static Listing split(List<Forecast> plans, String counted) {
    List<Part> parts =
        plans.stream()
            .flatMap(plan -> plan.split().stream().map(share -> new Part(plan.budget(), share)))
            .toList();
    return Listing.of("split", "How pcal would spend each budget", parts)
        .number("budget", "budget", Part::budget, (row, value) -> Numbers.amount(value))
        .text("ask", "ask", part -> part.share.level())
        .number("rows", counted, part -> part.share.rows(), (row, value) -> Numbers.fixed(value, 0))
        .number("spend", "spend", part -> part.share.spend(), Numbers.alike(parts, Part::budget, 3))
        .build();
  }

  private static Listing needs(List<Need> needs, Set<Method> shown) {
    Listing.Style<Need> money = unless("out of reach", Numbers.alike(needs, Need::budget, 3));
    return Listing.of(
            "needs",
            "The budget for the wanted width",
            needs,
            need -> shown.contains(need.method()))
        .text("method", "method", need -> need.method().toString())
        .number("width", "width", Need::width, (row, value) -> Numbers.amount(value))
        .number("budget", "budget", Need::budget, money)
        .number("lower", "from", need -> need.range().lower(), money)
        .number("upper", "to", need -> need.range().upper(), money)
        .build();
  }

  private static Listing breakEvens(List<BreakEven> breakEvens) {
    Listing.Style<BreakEven> money =
        unless("never", Numbers.alike(breakEvens, tier -> tier.range().lower(), 3));
    return Listing.of("breakEvens", "The label cost above which a tier pays", breakEvens)
        .text("tier", "tier", BreakEven::tier)
        .number("labelCost", "label cost", BreakEven::labelCost, money)
        .number("lower", "from", tier -> tier.range().lower(), money)
        .number("upper", "to", tier -> tier.range().upper(), money)
        .flag("pays", "pays at your prices", BreakEven::pays)
        .build();
  }

  private static Listing escalations(List<Advice.Escalation> escalations) {
    Listing.Style<Advice.Escalation> fine = Numbers.alike(escalations, Advice.Escalation::width, 3);
    return Listing.of(
            "escalation",
            "The width if labels are chosen after the cheaper answers (--escalate)",
            escalations)
        .number(
            "budget", "budget", Advice.Escalation::budget, (row, value) -> Numbers.amount(value))
        .number("width", "without", Advice.Escalation::width, fine)
        .number("escalatedWidth", "escalated", Advice.Escalation::escalatedWidth, fine)
        .flag("pays", "pays", Advice.Escalation::pays)
        .build();
  }

  private static Listing schedules(List<Advice.Schedule> schedules) {
    return Listing.of(
            "schedule",
            "The waves to plan now, and the pilot and waves for a new study of the same money",
            schedules)
        .number("budget", "budget", Advice.Schedule::budget, (row, value) -> Numbers.amount(value))
        .count("wavesFromHere", "waves now", Advice.Schedule::wavesFromHere)
        .count("pilot", "new pilot", Advice.Schedule::pilot)
        .count("waves", "waves after it", Advice.Schedule::waves)
        .build();
  }

  /** Returns a style that has words for an infinite price. */
  private static <T> Listing.Style<T> unless(String infinite, Listing.Style<T> style) {
    return (row, value) -> value == Double.POSITIVE_INFINITY ? infinite : style.show(row, value);
  }

  private static Figure widths(List<Forecast> forecasts, Subject subject, Reference wanted) {
    String title =
        "Expected width of the interval for %s, with its 90%% range"
            .formatted(subject.name(forecasts.get(0).coefficient()));
    if (forecasts.stream().map(Forecast::budget).distinct().count() > 1) {
      return Methods.curves(
          title,
          forecasts,
          Forecast::method,
          f -> new Point(f.budget(), f.range().lower(), f.width(), f.range().upper()),
          wanted);
    }
    Listing.Style<Forecast> style = Numbers.alike(forecasts, Forecast::width, 3);
    List<Span> spans = new ArrayList<>();
    for (Forecast f : forecasts) {
      Row row =
          new Row("", f.method().toString(), style.show(f, f.width()), Methods.colour(f.method()));
      spans.add(new Span(row, f.range().lower(), f.width(), f.range().upper()));
    }
    return new Figure.Intervals(title, spans, wanted);
  }

  private static Figure allocation(List<Forecast> plans) {
    Listing.Style<Forecast> money = Numbers.alike(plans, Forecast::budget, 3);
    List<Bar> bars = new ArrayList<>();
    for (Forecast plan : plans) {
      List<Double> spends = plan.split().stream().map(Share::spend).toList();
      String note = String.join(" + ", spends.stream().map(s -> money.show(plan, s)).toList());
      bars.add(
          new Bar(Row.of("Budget " + Numbers.amount(plan.budget()), note), spends, plan.budget()));
    }
    return new Figure.Bars(
        "The money that pcal would spend on each kind of answer",
        plans.get(0).split().stream().map(Share::level).toList(),
        bars);
  }
}
