package org.pcal.core.internal.ledger;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;

/** Reads and copies a {@link Ledger}. */
public final class Ledgers {
  private Ledgers() {}

  /** Returns the deepest stage asked of a row. */
  public static int deepestAsked(Ledger.Entry entry) {
    return askedBy(entry, entry.asked().size());
  }

  /** Returns the ledger of the same table and stages, with other contents. */
  public static Ledger with(
      Ledger ledger,
      List<Ledger.Wave> waves,
      List<Ledger.Entry> entries,
      List<Ledger.Correction> corrections) {
    return new Ledger(
        ledger.poolSize(),
        ledger.poolHash(),
        ledger.seed(),
        ledger.levels(),
        waves,
        entries,
        corrections,
        ledger.notes());
  }

  /** Returns the same ledger with other notes. */
  public static Ledger withNotes(Ledger ledger, Map<String, String> notes) {
    return new Ledger(
        ledger.poolSize(),
        ledger.poolHash(),
        ledger.seed(),
        ledger.levels(),
        ledger.waves(),
        ledger.entries(),
        ledger.corrections(),
        notes);
  }

  /** Returns whether the first wave drew the pilot, and the table did not bring it. */
  public static boolean drewPilot(Ledger ledger) {
    return !ledger.waves().isEmpty()
        && ledger.entries().stream().anyMatch(entry -> entry.pilot() && entry.asked().get(0) > 0);
  }

  /** Returns whether a row's label came with the table, so that no wave asked for it. */
  public static boolean cameLabelled(Ledger.Entry entry) {
    return entry.pilot() && entry.asked().stream().allMatch(stage -> stage == 0);
  }

  /** Returns the deepest stage asked of a row by the end of a wave, from 1. */
  public static int askedBy(Ledger.Entry entry, int wave) {
    int stage = entry.pilot() ? entry.probabilities().size() : 0;
    for (int asked : entry.asked().subList(0, wave)) {
      stage = Math.max(stage, asked);
    }
    return stage;
  }

  /** Returns the wave that first asked a row for a stage, or 0 if it came with the table. */
  public static int waveOf(Ledger.Entry entry, int stage) {
    return IntStream.range(0, entry.asked().size())
            .filter(wave -> entry.asked().get(wave) >= stage)
            .findFirst()
            .orElse(-1)
        + 1;
  }

  /**
   * Returns the distinct answers of each column. A value that was corrected away still counts while
   * another column names it, as a vote may name a class that only that label had.
   */
  public static Map<String, Set<String>> values(Ledger ledger) {
    Map<String, Set<String>> values = new HashMap<>();
    for (Ledger.Entry entry : ledger.entries()) {
      for (Ledger.Answer answer : entry.given()) {
        if (!answer.value().isEmpty()) {
          values.computeIfAbsent(answer.column(), any -> new HashSet<>()).add(answer.value());
        }
      }
    }
    for (Ledger.Correction old : ledger.corrections()) {
      if (values.values().stream().anyMatch(column -> column.contains(old.before()))) {
        values.computeIfAbsent(old.column(), any -> new HashSet<>()).add(old.before());
      }
    }
    return values;
  }

  /** Returns the error that a ledger contradicts itself. */
  public static InputException damaged(String fault) {
    return new InputException(
        "The study's ledger is damaged: " + fault + ". Restore a copy of it.");
  }
}
