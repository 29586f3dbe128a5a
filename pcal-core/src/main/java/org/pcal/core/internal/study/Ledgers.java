package org.pcal.core.internal.study;

import java.util.List;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;

/** What a study's steps need of a {@link Ledger} beyond its public values. */
public final class Ledgers {
  private Ledgers() {}

  /** Returns the deepest level asked of a row. */
  static int deepestAsked(Ledger.Entry entry) {
    int level = entry.pilot() ? entry.probabilities().size() : 0;
    for (int wave : entry.asked()) {
      level = Math.max(level, wave);
    }
    return level;
  }

  /** Returns the ledger of the same table and levels, with other contents. */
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
        corrections);
  }

  /** Returns the error that a ledger contradicts itself. */
  public static InputException damaged(String fault) {
    return new InputException(
        "The study's ledger is damaged: " + fault + ". Restore a copy of it.");
  }
}
