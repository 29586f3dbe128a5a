package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pcal.core.Coefficient;
import org.pcal.core.Requirement.Outcome;
import org.pcal.core.Requirement.Verdict;
import org.pcal.core.internal.text.Inequality;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.report.Figure.Reference;

/** Lays out which requirements passed, failed or need labels, and what would settle the last. */
public final class RequirementListing {
  private final List<Verdict> verdicts;

  /** The one requirement with stars of which all verdicts are cases, or else nothing. */
  private final String common;

  private RequirementListing(List<Verdict> verdicts) {
    this.verdicts = verdicts;
    List<String> written = verdicts.stream().map(RequirementListing::written).distinct().toList();
    boolean stars = !verdicts.get(0).values().isEmpty();
    common = written.size() == 1 && stars ? written.get(0) : "";
  }

  /** Returns an estimate's document with some verdicts, of which there must be one. */
  public static Document addTo(Document estimate, List<Verdict> verdicts) {
    RequirementListing gate = new RequirementListing(verdicts);
    Document listed = estimate.withListing(gate.listing(), gate.clause());
    return (verdicts.size() == 1
            ? listed
            : listed.withLeading(
                Stream.concat(Stream.of(gate.plot()), listed.figures().stream()).toList()))
        .withRemarks(gate.remarks(estimate.settings().containsKey("label-cost")));
  }

  /** Returns a verdict's requirement with its stars back in. */
  private static String written(Verdict verdict) {
    return verdict.values().stream()
        .reduce(verdict.requirement(), (text, value) -> text.replace("[" + value + "]", "[*]"));
  }

  private String name(Verdict verdict) {
    return common.isEmpty()
        ? verdict.requirement()
        : String.join(", ", verdict.values().stream().distinct().toList());
  }

  private String caption() {
    return common.isEmpty() ? "Requirements" : "Requirement: " + common;
  }

  private List<Verdict> with(Outcome outcome) {
    return verdicts.stream().filter(verdict -> verdict.outcome() == outcome).toList();
  }

  /** Returns the verdict as the end of a sentence. */
  private String clause() {
    if (!with(Outcome.NOT_RANDOM).isEmpty()) {
      return "no requirement is met, since the labels do not look like a random sample";
    }
    int passed = with(Outcome.PASSED).size();
    int open = with(Outcome.NEEDS_LABELS).size();
    if (verdicts.size() == 1) {
      return "the requirement %s is %s"
          .formatted(
              verdicts.get(0).requirement(),
              passed == 1 ? "met" : open == 1 ? "not met for want of labels" : "not met");
    }
    if (passed == verdicts.size()) {
      return "every requirement is met";
    }
    return "of %s requirements %s passed, %s failed and %s labels"
        .formatted(
            verdicts.size(),
            passed,
            with(Outcome.FAILED).size(),
            open + (open == 1 ? " needs" : " need"));
  }

  private Listing listing() {
    Listing.Style<Coefficient> figures =
        Numbers.alike(
            verdicts.stream().map(Verdict::quantity).toList(), EstimateAnswer::precision, 3);
    Listing.Style<Verdict> style = (row, value) -> figures.show(row.quantity(), value);
    boolean forecast = verdicts.stream().anyMatch(verdict -> !Double.isNaN(verdict.budget()));
    return Listing.of("requirements", caption(), verdicts)
        .text(
            "requirement",
            common.isEmpty() ? "requirement" : "for",
            Verdict::requirement,
            this::name)
        .text("name", "", row -> row.quantity().name())
        .number("estimate", "estimate", row -> row.quantity().estimate(), style)
        .number("lower", "lower", row -> row.quantity().lower(), style)
        .number("upper", "upper", row -> row.quantity().upper(), style)
        .flag("met", "", Verdict::met)
        .text("outcome", "outcome", row -> row.outcome().toString())
        .number("budget", forecast ? "budget" : "", Verdict::budget, (row, value) -> budget(value))
        .build();
  }

  private static String budget(double amount) {
    return Double.isNaN(amount)
        ? ""
        : Double.isInfinite(amount) ? "more rows" : Numbers.amount(amount);
  }

  /** Plots the intervals by outcome, the worst first. */
  private Figure plot() {
    List<Verdict> shown =
        verdicts.stream()
            .sorted(Comparator.comparing(Verdict::outcome))
            .limit(EstimateDocument.PLOTTED)
            .toList();
    Listing.Style<Coefficient> style =
        Numbers.alike(shown.stream().map(Verdict::quantity).toList(), EstimateAnswer::margin, 2);
    return new Figure.Intervals(
        caption() + (shown.size() < verdicts.size() ? ", the worst " + shown.size() : ""),
        shown.stream()
            .map(v -> EstimateDocument.span(heading(v), name(v), v.quantity(), style))
            .toList(),
        bound());
  }

  private Reference bound() {
    List<Double> numbers = common.isEmpty() ? List.of() : Inequality.parse(common).numbers();
    return numbers.size() == 1
        ? new Reference(numbers.get(0), "the bound, " + Numbers.amount(numbers.get(0)))
        : Reference.ZERO;
  }

  private String heading(Verdict verdict) {
    return "%s: %s of %s"
        .formatted(verdict.outcome(), with(verdict.outcome()).size(), verdicts.size());
  }

  private List<String> remarks(boolean priced) {
    List<String> remarks = new ArrayList<>();
    List<Verdict> open = with(Outcome.NEEDS_LABELS);
    open.stream()
        .mapToDouble(Verdict::budget)
        .filter(Double::isFinite)
        .max()
        .ifPresent(
            most ->
                remarks.add(
                    "If the estimates stay as they are, a budget of %s%s would settle %s, in one more wave with all that need labels in --focus."
                        .formatted(
                            Numbers.amount(most),
                            priced ? "" : " labels",
                            Words.count(
                                open.stream().filter(v -> Double.isFinite(v.budget())).count(),
                                "requirement"))));
    if (open.stream().anyMatch(verdict -> Double.isInfinite(verdict.budget()))) {
      remarks.add(
          "Where the budget is 'more rows', labelling the whole table would not settle it for the population. With --scope pool the gate is about these rows alone.");
    }
    if (open.stream().anyMatch(verdict -> !EstimateAnswer.hasInterval(verdict.quantity()))) {
      remarks.add(
          "A requirement without an interval needs a few labels in each of its groups first (plan --min-labels).");
    }
    return remarks;
  }
}
