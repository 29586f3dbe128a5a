package org.pcal.core.internal.study;

import java.util.Optional;
import org.pcal.core.Ledger;
import org.pcal.core.NextStep;
import org.pcal.core.NextStep.Action;
import org.pcal.core.Status;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.design.PoolSummary;

/** Says what to do next with a study. */
public final class NextSteps {
  private NextSteps() {}

  public static NextStep of(StudyState held) {
    Ledger ledger = held.ledger();
    Status status = held.status();
    Optional<String> due =
        nextRound(ledger).or(() -> firstWave(held, status)).or(() -> waveOfNewRows(held, status));
    if (status.outstanding() > 0) {
      return new NextStep(
          Action.RECORD,
          "The answers of %s are outstanding.%s"
              .formatted(
                  SharedAnswers.count(held.model(), status.outstanding()),
                  due.map(plan -> " Once they are in, " + plan).orElse("")));
    }
    return due.map(plan -> new NextStep(Action.PLAN, "Every answer is in, so " + plan))
        .orElseGet(
            () ->
                new NextStep(
                    Action.ESTIMATE,
                    Looks.of(ledger)
                            .name()
                            .map(look -> "Every answer of " + look + " is in.")
                            .orElse("Every answer is in.")
                        + (Growth.awaitsDraw(ledger)
                            ? " To cover the new rows"
                            : " For a narrower interval")
                        + ", plan a further wave."));
  }

  /** Describes the round that a wave still lacks. */
  static Optional<String> nextRound(Ledger ledger) {
    return WaveTerms.last(ledger)
        .unfinished(ledger)
        .map(
            round ->
                "plan draws round %s of %s (%s) with the %s that the wave holds."
                    .formatted(
                        round.stage() + 1,
                        ledger.levels().size(),
                        ledger.levels().get(round.stage()),
                        Words.number(round.held())));
  }

  private static Optional<String> waveOfNewRows(StudyState held, Status status) {
    boolean due =
        Growth.awaitsDraw(held.ledger())
            && status.remaining()
                >= PoolSummary.of(held.model().setup().unit(), held.model().rows()).cheapestLabel();
    return Optional.of(
            "plan draws from the new rows with the %s that is left."
                .formatted(Words.number(status.remaining())))
        .filter(plan -> due);
  }

  private static Optional<String> firstWave(StudyState held, Status status) {
    if (held.size() == held.ledger().poolSize() && status.pilot() == held.size()) {
      return Optional.empty();
    }
    if (status.waves() == 0) {
      return Optional.of("plan draws the first wave, given a budget.");
    }
    // What is left must pay for at least an average row of the pilot.
    boolean due =
        status.waves() == 1
            && Ledgers.drewPilot(held.ledger())
            && status.remaining()
                >= status.spent() / (status.pilot() - Convenience.rows(held).length);
    return Optional.of(
            "plan designs a wave from the pilot with the %s that is left."
                .formatted(Words.number(status.remaining())))
        .filter(plan -> due);
  }
}
