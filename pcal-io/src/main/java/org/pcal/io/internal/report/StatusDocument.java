package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.NextStep;
import org.pcal.core.Rater;
import org.pcal.core.Status;
import org.pcal.core.Study;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Row;

/** Lays out where a study stands. */
public final class StatusDocument {
  private StatusDocument() {}

  /** Returns the document. */
  public static Document of(Study study) {
    Status status = study.status();
    Ledger ledger = study.ledger();
    NextStep next = study.nextStep();
    boolean shared = study.model().settings().containsKey("same");
    Document.Builder document =
        Document.of("Study of " + Words.count(ledger.poolSize(), "row"), answer(status, next))
            .listing(levels(status, shared))
            .value("waves", status.waves())
            .value("budget", status.budget())
            .value("spent", status.spent())
            .value("remaining", status.remaining())
            .value("pilot", status.pilot())
            .value("outstanding", status.outstanding())
            .value("corrections", ledger.corrections().size())
            .value("next", next.action().toString())
            .value("nextReason", next.reason())
            .remark(
                (shared
                        ? "The table has %s. Those with one key count as one in all other numbers, and the pilot is %s."
                        : "The table has %s, of which the pilot is %s.")
                    .formatted(Words.count(ledger.poolSize(), "row"), status.pilot()));
    List<Rater> raters = study.raters();
    if (raters.isEmpty()) {
      document.value("raters", raters);
    } else {
      document.listing(raters(raters));
      if (raters.stream().anyMatch(rater -> rater.name().isEmpty())) {
        document.remark("Answers that came without a name count as one rater's.");
      }
    }
    partlyAnswered(study).ifPresent(document::remark);
    if (status.waves() > 1 && status.levels().size() > 1) {
      document.remark(
          "A row counts once, under the deepest answer asked of it, so a count falls when a later wave takes its rows further.");
    }
    if (!ledger.corrections().isEmpty()) {
      document.remark(
          Words.count(ledger.corrections().size(), "correction")
              + " made; events.jsonl keeps the old values.");
    }
    figures(status).forEach(document::figure);
    return document.build(Map.of(), study.warnings());
  }

  /** Returns the plot of what was asked and answered. */
  public static List<Figure> figures(Status status) {
    double most = status.levels().stream().mapToInt(Status.Level::asked).max().orElse(0);
    List<Bar> bars = new ArrayList<>();
    for (Status.Level level : status.levels()) {
      bars.add(
          new Bar(
              Row.of(level.name(), Words.count(level.asked(), "row")),
              List.of((double) level.answered(), (double) outstanding(level)),
              most));
    }
    return List.of(
        new Figure.Bars(
            "Rows by the deepest answer asked, with the pilot (spent: %s of %s)"
                .formatted(Numbers.amount(status.spent()), Numbers.amount(status.budget())),
            status.outstanding() == 0 ? List.of() : List.of("answered", "outstanding"),
            bars));
  }

  private static String answer(Status status, NextStep next) {
    List<String> wanted =
        status.levels().stream()
            .filter(level -> outstanding(level) > 0)
            .map(level -> Phrases.answers(outstanding(level), level.name()))
            .toList();
    return "%s; the study has spent %s of %s in %s, which leaves %s."
        .formatted(
            wanted.isEmpty()
                ? "No answer is outstanding"
                    + (next.action() == NextStep.Action.PLAN ? ", and the next draw is due" : "")
                : Phrases.list(wanted)
                    + (status.outstanding() == 1 ? " is" : " are")
                    + " outstanding",
            Numbers.amount(status.spent()),
            Numbers.amount(status.budget()),
            Words.count(status.waves(), "wave"),
            Numbers.amount(status.remaining()));
  }

  /** Such rows count as outstanding, so a record of one tier's answers would seem to do nothing. */
  private static Optional<String> partlyAnswered(Study study) {
    Table worklist = study.outstanding();
    Column ids = worklist.column(worklist.names().get(0));
    Set<String> open =
        IntStream.range(0, ids.size()).mapToObj(ids::text).collect(Collectors.toSet());
    long rows =
        study.ledger().entries().stream()
            .filter(entry -> !entry.answers().isEmpty() && open.contains(entry.id()))
            .count();
    return Optional.of("Some answers are stored for %s of the outstanding rows.".formatted(rows))
        .filter(remark -> rows > 0);
  }

  private static Listing levels(Status status, boolean shared) {
    return Listing.of("levels", "", status.levels())
        .text("name", "ask", Status.Level::name)
        .count("asked", shared ? "keys" : "rows", Status.Level::asked)
        .count("answered", "answered", Status.Level::answered)
        .count("outstanding", "outstanding", StatusDocument::outstanding)
        .build();
  }

  private static Listing raters(List<Rater> raters) {
    return Listing.of("raters", "Raters, against the others (* more than chance)", raters)
        .text("name", "rater", Rater::name)
        .text("column", "column", Rater::column)
        .count("answers", "answers", Rater::answers)
        .count("shared", "shared", Rater::shared)
        .number(
            "agreement",
            "agreement",
            Rater::agreement,
            (rater, share) -> Double.isNaN(share) ? "" : Numbers.percent(share))
        .number("lean", "lean", Rater::lean, StatusDocument::lean)
        .text("leansTo", "", Rater::leansTo)
        .flag("systematic", "", Rater::systematic)
        .build();
  }

  private static String lean(Rater rater, double lean) {
    return Double.isNaN(lean)
        ? ""
        : (lean > 0 ? "+" : "")
            + Numbers.significant(lean, 2)
            + (rater.leansTo().isEmpty() ? "" : " to " + rater.leansTo())
            + (rater.systematic() ? " *" : "");
  }

  private static int outstanding(Status.Level level) {
    return level.asked() - level.answered();
  }
}
