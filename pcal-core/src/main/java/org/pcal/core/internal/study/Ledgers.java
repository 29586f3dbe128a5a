package org.pcal.core.internal.study;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;

/** What a study's steps need of a {@link Ledger} beyond its public values. */
public final class Ledgers {
  private Ledgers() {}

  /** Returns the deepest stage asked of a row. */
  static int deepestAsked(Ledger.Entry entry) {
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
  static Ledger withNotes(Ledger ledger, Map<String, String> notes) {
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
  static boolean drewPilot(Ledger ledger) {
    return !ledger.waves().isEmpty()
        && ledger.entries().stream().anyMatch(entry -> entry.pilot() && entry.asked().get(0) > 0);
  }

  /** Returns the deepest stage asked of a row by the end of a wave, from 1. */
  static int askedBy(Ledger.Entry entry, int wave) {
    int stage = entry.pilot() ? entry.probabilities().size() : 0;
    for (int asked : entry.asked().subList(0, wave)) {
      stage = Math.max(stage, asked);
    }
    return stage;
  }

  /** Returns a row's probabilities after a wave, from 1, or none if they are not known. */
  static List<Double> probabilitiesAfter(Ledger.Entry entry, int wave) {
    int at = entry.earlier().size() - (entry.asked().size() - wave);
    return at < 0
        ? List.of()
        : at == entry.earlier().size() ? entry.probabilities() : entry.earlier().get(at);
  }

  /** Returns the distinct answers of each column. */
  public static Map<String, Set<String>> values(Ledger ledger) {
    Map<String, Set<String>> values = new HashMap<>();
    for (Ledger.Entry entry : ledger.entries()) {
      entry
          .answers()
          .forEach((c, text) -> values.computeIfAbsent(c, any -> new HashSet<>()).add(text));
    }
    return values;
  }

  /** Returns the error that a ledger contradicts itself. */
  public static InputException damaged(String fault) {
    return new InputException(
        "The study's ledger is damaged: " + fault + ". Restore a copy of it.");
  }

  /** Returns an entry with other answers, and all else as it was. */
  static Ledger.Entry withAnswers(Ledger.Entry entry, Map<String, String> answers) {
    return new Ledger.Entry(
        entry.id(), entry.pilot(), entry.asked(), entry.probabilities(), answers, entry.earlier());
  }
}
