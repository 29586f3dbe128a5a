package org.pcal.io.internal.report;

import java.util.List;
import org.pcal.core.Coefficient;
import org.pcal.core.Requirement;

/** Lays out which requirements an estimate meets. */
public final class RequirementListing {
  private RequirementListing() {}

  /** Returns the verdict as the end of a sentence. */
  public static String clause(List<Requirement.Verdict> verdicts) {
    List<String> failed =
        verdicts.stream()
            .filter(v -> !v.met())
            .map(Requirement.Verdict::requirement)
            .distinct()
            .toList();
    if (failed.isEmpty()) {
      return verdicts.size() == 1
          ? "the requirement " + verdicts.get(0).requirement() + " is met"
          : "every requirement is met";
    }
    return failed.size() == 1
        ? "the requirement " + failed.get(0) + " is not met"
        : failed.size() + " requirements are not met";
  }

  public static Listing of(List<Requirement.Verdict> verdicts) {
    Listing.Style<Coefficient> figures =
        Numbers.alike(
            verdicts.stream().map(Requirement.Verdict::quantity).toList(),
            EstimateAnswer::precision,
            3);
    Listing.Style<Requirement.Verdict> style = (row, value) -> figures.show(row.quantity(), value);
    return Listing.of("requirements", "Requirements", verdicts)
        .text("requirement", "requirement", Requirement.Verdict::requirement)
        .text("name", "of", row -> row.quantity().name())
        .number("lower", "lower", row -> row.quantity().lower(), style)
        .number("upper", "upper", row -> row.quantity().upper(), style)
        .flag("met", "met", Requirement.Verdict::met)
        .build();
  }
}
