package org.pcal.io.internal.report;

import java.util.List;
import org.pcal.core.Coefficient;
import org.pcal.core.Comparison;

/** Adds pairs or ranks to an estimate's document. */
public final class ComparisonDocument {
  private ComparisonDocument() {}

  /** Returns the document with a table of pairs. */
  public static Document withPairs(Document document, List<Comparison.Pair> pairs) {
    Listing.Style<Coefficient> figures =
        Numbers.alike(
            pairs.stream().map(ComparisonDocument::single).toList(), EstimateAnswer::precision, 3);
    Listing.Style<Comparison.Pair> style = (row, value) -> figures.show(single(row), value);
    long apart = pairs.stream().filter(pair -> pair.lower() > 0 || pair.upper() < 0).count();
    List<Comparison.Pair> lacking =
        pairs.stream().filter(pair -> Double.isNaN(pair.lower())).toList();
    Listing.Style<Comparison.Pair> chance = (row, p) -> Numbers.pValue(p);
    return document
        .withListing(
            Listing.of("pairs", "Pairs, with intervals that all cover at once", pairs)
                .text("name", "pair", Comparison.Pair::name)
                .number("estimate", "estimate", Comparison.Pair::estimate, style)
                .number("stdError", "std. error", Comparison.Pair::stdError, style)
                .number("lower", "lower", Comparison.Pair::lower, style)
                .number("upper", "upper", Comparison.Pair::upper, style)
                .number("pValue", "p-value", Comparison.Pair::pValue, chance)
                .number("adjustedPValue", "adjusted", Comparison.Pair::adjustedPValue, chance)
                .build(),
            "%s of %s %s with adjustment for all of them"
                .formatted(
                    apart, Numbers.count(pairs.size(), "pair"), apart == 1 ? "differs" : "differ"))
        .withWarnings(
            lacking.isEmpty()
                ? List.of()
                : List.of(
                    "Of the pairs, %s no interval, such as '%s': the labels or clusters are too few."
                        .formatted(
                            lacking.size() + (lacking.size() == 1 ? " has" : " have"),
                            lacking.get(0).name())));
  }

  private static Coefficient single(Comparison.Pair pair) {
    return new Coefficient(
        pair.name(), pair.estimate(), pair.stdError(), pair.lower(), pair.upper(), pair.pValue());
  }

  /** Returns the document with a table of ranks. */
  public static Document withRanks(Document document, List<Comparison.Rank> ranks) {
    double spread =
        ranks.stream()
            .mapToDouble(rank -> Math.abs(rank.estimate()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return document.withListing(
        Listing.of("ranks", "Ranks, with intervals that all cover at once", ranks)
            .text("name", "coefficient", Comparison.Rank::name)
            .number(
                "estimate",
                "estimate",
                Comparison.Rank::estimate,
                Numbers.alike(ranks, rank -> spread, 4))
            .count("rank", "rank", Comparison.Rank::rank)
            .count("lower", "at best", Comparison.Rank::lower)
            .count("upper", "at worst", Comparison.Rank::upper)
            .build(),
        leaders(ranks));
  }

  private static String leaders(List<Comparison.Rank> ranks) {
    List<String> first =
        ranks.stream().filter(rank -> rank.lower() == 1).map(Comparison.Rank::name).toList();
    return switch (first.size()) {
      case 1 -> first.get(0) + " is first";
      case 2 -> first.get(0) + " or " + first.get(1) + " is first";
      default -> "any of %s could be first".formatted(first.size());
    };
  }
}
