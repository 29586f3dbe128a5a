package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pcal.core.Coefficient;
import org.pcal.core.Comparison;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.report.Figure.Row;
import org.pcal.io.internal.report.Figure.Span;
import org.pcal.io.internal.report.Figure.Standing;

/** Adds pairs or ranks to an estimate's document. */
public final class ComparisonDocument {
  /** The pairs of six coefficients. More are easier to read from the table or the ranks. */
  private static final int PLOTTED_PAIRS = 15;

  /** The place of grey in the palette of report.css. */
  private static final int GREY = 6;

  private ComparisonDocument() {}

  /** Returns the document with a table of pairs. */
  public static Document withPairs(Document document, List<Comparison.Pair> pairs) {
    List<Coefficient> singles = pairs.stream().map(ComparisonDocument::single).toList();
    Listing.Style<Coefficient> alike = Numbers.alike(singles, EstimateAnswer::precision, 3);
    Listing.Style<Comparison.Pair> style = (row, value) -> alike.show(single(row), value);
    List<Comparison.Pair> lacking =
        pairs.stream().filter(pair -> Double.isNaN(pair.lower())).toList();
    Listing.Style<Comparison.Pair> chance = (row, p) -> Numbers.pValue(p);
    List<Figure> figures = new ArrayList<>(document.figures());
    if (pairs.size() <= PLOTTED_PAIRS) {
      figures.add(plot(singles));
    }
    return document
        .withLeading(figures)
        .withListing(
            Listing.of("pairs", "Pairs, with intervals that all cover at once", pairs)
                .text("name", "pair", Comparison.Pair::name)
                .number("estimate", "estimate", Comparison.Pair::estimate, style)
                .number("stdError", "std. error", Comparison.Pair::stdError, style)
                .number("lower", "lower", Comparison.Pair::lower, style)
                .number("upper", "upper", Comparison.Pair::upper, style)
                .number("pValue", "p-value", Comparison.Pair::pValue, chance)
                .number("adjustedPValue", "adjusted", Comparison.Pair::adjustedPValue, chance)
                .flag(Tables.MARK, "differ", pair -> differs(single(pair)))
                .build(),
            differences(singles))
        .withWarnings(
            lacking.isEmpty()
                ? List.of()
                : List.of(
                    "Of the pairs, %s no interval, such as '%s': the labels or clusters are too few."
                        .formatted(
                            lacking.size() + (lacking.size() == 1 ? " has" : " have"),
                            lacking.get(0).name())));
  }

  /** Plots the pairs that differ first, and then the others in grey. */
  private static Figure plot(List<Coefficient> pairs) {
    Listing.Style<Coefficient> style = Numbers.alike(pairs, EstimateAnswer::margin, 2);
    List<Span> spans = new ArrayList<>();
    for (Coefficient pair : pairs) {
      String note = EstimateDocument.span("", pair.name(), pair, style).row().note();
      Row row =
          differs(pair)
              ? new Row("These differ", pair.name(), note, 0)
              : new Row("These cannot be told apart", pair.name(), note, GREY);
      spans.add(new Span(row, pair.lower(), pair.estimate(), pair.upper()));
    }
    spans.sort(Comparator.comparingInt(span -> span.row().colour()));
    return new Figure.Intervals(
        "Differences, with intervals that all cover at once", spans, Figure.Reference.ZERO);
  }

  private static boolean differs(Coefficient pair) {
    return pair.lower() > 0 || pair.upper() < 0;
  }

  private static String differences(List<Coefficient> pairs) {
    long apart = pairs.stream().filter(ComparisonDocument::differs).count();
    if (pairs.size() == 1 && EstimateAnswer.hasInterval(pairs.get(0))) {
      Coefficient pair = pairs.get(0);
      return "%s lies from %s, so %s"
          .formatted(
              pair.name(),
              Numbers.range(pair.lower(), pair.upper(), EstimateAnswer.margin(pair), 2),
              apart == 1 ? "the two differ" : "the two cannot be told apart");
    }
    return "%s of %s can be told apart".formatted(apart, Words.count(pairs.size(), "pair"));
  }

  private static Coefficient single(Comparison.Pair pair) {
    return new Coefficient(
        pair.name(), pair.estimate(), pair.stdError(), pair.lower(), pair.upper(), pair.pValue());
  }

  /** Returns the document with a leaderboard and a table of ranks. */
  public static Document withRanks(Document document, List<Comparison.Rank> ranks) {
    Map<String, Coefficient> known = EstimateDocument.coefficients(document);
    // A reference is no coefficient, and is known exactly.
    Function<Comparison.Rank, Coefficient> of =
        rank ->
            known.getOrDefault(
                rank.name(),
                new Coefficient(
                    rank.name(), rank.estimate(), 0, rank.estimate(), rank.estimate(), 1));
    List<Figure> figures = new ArrayList<>(List.of(leaderboard(ranks, of)));
    boolean all =
        ranks.stream().filter(rank -> known.containsKey(rank.name())).count() == known.size();
    document.figures().stream()
        .filter(figure -> !all || !figure.title().startsWith(EstimateDocument.ESTIMATES))
        .forEach(figures::add);
    Listing.Style<Comparison.Rank> style =
        Numbers.alike(ranks, rank -> EstimateAnswer.precision(of.apply(rank)), 3);
    Listing listing =
        Listing.of("ranks", "Ranks, with intervals that all cover at once", ranks)
            .text("name", "coefficient", Comparison.Rank::name)
            .number("estimate", "estimate", Comparison.Rank::estimate, style)
            .count("rank", "rank", Comparison.Rank::rank)
            .count("lower", "at best", Comparison.Rank::lower)
            .count("upper", "at worst", Comparison.Rank::upper)
            .build();
    Document drawn = document.withLeading(figures);
    String leaders =
        leaders(ranks, document.values().get("level") instanceof Double level ? level : Double.NaN);
    // Where nothing but the ranks was asked for, they are the whole answer.
    return all && document.listings().size() == 1
        ? drawn.withAnswer(listing, Subject.of(document.settings()).opening() + leaders + ".")
        : drawn.withListing(listing, leaders);
  }

  private static Figure leaderboard(
      List<Comparison.Rank> ranks, Function<Comparison.Rank, Coefficient> of) {
    List<Comparison.Rank> best = ranks.stream().limit(EstimateDocument.PLOTTED).toList();
    Listing.Style<Coefficient> style =
        Numbers.alike(best.stream().map(of).toList(), EstimateAnswer::margin, 2);
    boolean levels =
        ranks.stream().map(rank -> Subject.category(rank.name())).distinct().count() == 1;
    List<Standing> standings = new ArrayList<>();
    for (Comparison.Rank rank : best) {
      Coefficient row = of.apply(rank);
      String label = levels ? Subject.level(rank.name()) : rank.name();
      standings.add(
          new Standing(
              EstimateDocument.span("", label, row, style),
              rank.rank(),
              rank.lower(),
              rank.upper()));
    }
    return new Figure.Leaderboard(
        (best.size() < ranks.size()
                ? "The best " + best.size() + " of " + ranks.size()
                : "Leaderboard")
            + ": each estimate's interval, and the ranks that it could have",
        standings,
        ranks.size());
  }

  private static String leaders(List<Comparison.Rank> ranks, double level) {
    List<String> rivals =
        ranks.stream()
            .skip(1)
            .filter(rank -> rank.lower() == 1)
            .map(Comparison.Rank::name)
            .toList();
    String doubt =
        switch (rivals.size()) {
          case 0 -> "no other could";
          case 1, 2 -> String.join(" or ", rivals) + " could too";
          default -> "any of " + rivals.size() + " others could too";
        };
    return "%s ranks first of %s, %s at %s confidence %s"
        .formatted(
            ranks.get(0).name(),
            ranks.size(),
            rivals.isEmpty() ? "and" : "but",
            Numbers.level(level),
            doubt);
  }
}
