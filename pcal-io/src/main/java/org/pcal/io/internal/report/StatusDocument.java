package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pcal.core.Ledger;
import org.pcal.core.Status;
import org.pcal.core.Study;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.text.Json;

/** Lays out where a study stands. */
public final class StatusDocument {
  private StatusDocument() {}

  /** Returns the document. */
  public static Document of(Study study) {
    Status status = study.status();
    Ledger ledger = study.ledger();
    List<String> remarks = new ArrayList<>();
    remarks.add(
        "Spent "
            + Numbers.amount(status.spent())
            + " of "
            + Numbers.amount(status.budget())
            + " in "
            + count(status.waves(), "wave")
            + ", which leaves "
            + Numbers.amount(status.remaining())
            + ".");
    if (!ledger.corrections().isEmpty()) {
      remarks.add(
          count(ledger.corrections().size(), "correction")
              + " made; study.json keeps the old values.");
    }
    remarks.add(
        status.outstanding() == 0
            ? "No answer is outstanding."
            : "Answers are outstanding for " + count(status.outstanding(), "row") + ".");
    Listing levels =
        Listing.of("levels", "", status.levels())
            .text("name", "ask", Status.Level::name)
            .count("asked", "rows", Status.Level::asked)
            .count("answered", "answered", Status.Level::answered)
            .count("outstanding", "outstanding", level -> level.asked() - level.answered())
            .build();
    return new Document(
        "Study of " + count(ledger.poolSize(), "row") + ", with a pilot of " + status.pilot(),
        Map.of(),
        List.of(levels),
        Json.object(
            "waves", status.waves(),
            "budget", status.budget(),
            "spent", status.spent(),
            "remaining", status.remaining(),
            "pilot", status.pilot(),
            "outstanding", status.outstanding(),
            "corrections", ledger.corrections().size()),
        remarks,
        figures(status),
        study.warnings());
  }

  /** Returns the plots of the budget and the allocation. */
  public static List<Figure> figures(Status status) {
    Bar budget =
        new Bar(
            count(status.waves(), "wave"),
            List.of(status.spent(), status.remaining()),
            Numbers.amount(status.spent()) + " of " + Numbers.amount(status.budget()));
    List<Bar> levels =
        status.levels().stream()
            .map(
                level ->
                    new Bar(
                        level.name(),
                        List.of(
                            (double) level.answered(), (double) level.asked() - level.answered()),
                        count(level.asked(), "row")))
            .toList();
    return List.of(
        new Figure.Bars("Budget", List.of("spent", "left"), List.of(budget)),
        new Figure.Bars(
            "Allocation: rows by the deepest answer asked, with the pilot",
            List.of("answered", "outstanding"),
            levels));
  }

  private static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
