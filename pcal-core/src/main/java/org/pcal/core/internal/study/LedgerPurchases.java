package org.pcal.core.internal.study;

import java.util.List;
import java.util.stream.IntStream;
import org.pcal.core.Ledger;
import org.pcal.eif.internal.data.Purchases;

/** Turns a ledger's entries into the engine's columns. */
final class LedgerPurchases {
  private LedgerPurchases() {}

  static Purchases of(StudyState held) {
    List<Ledger.Entry> entries = held.ledger().entries();
    int waves = held.ledger().waves().size();
    boolean[] pilot = new boolean[entries.size()];
    for (int row = 0; row < pilot.length; row++) {
      pilot[row] = entries.get(row).pilot();
    }
    Purchases.Stage last = stage(held, waves);
    return new Purchases(
        held.rows(),
        last.asked(),
        pilot,
        last.probabilities(),
        DrawnUnits.pilotShare(held),
        IntStream.rangeClosed(1, waves)
            .filter(wave -> isKept(entries, wave))
            .mapToObj(wave -> stage(held, wave))
            .toList());
  }

  /** Returns whether every row bought by the end of a wave has its probabilities of that time. */
  private static boolean isKept(List<Ledger.Entry> entries, int wave) {
    return entries.stream()
        .allMatch(
            entry ->
                Ledgers.askedBy(entry, wave) == 0
                    || !Ledgers.probabilitiesAfter(entry, wave).isEmpty());
  }

  private static Purchases.Stage stage(StudyState held, int wave) {
    int[] asked = new int[held.size()];
    double[][] probabilities = new double[held.paidLevels().levels()][asked.length];
    for (int row = 0; row < asked.length; row++) {
      asked[row] = Ledgers.askedBy(held.entry(row), wave);
      List<Double> chances = Ledgers.probabilitiesAfter(held.entry(row), wave);
      for (int k = 0; k < chances.size(); k++) {
        probabilities[k][row] = chances.get(k);
      }
    }
    return new Purchases.Stage(asked, probabilities, WaveTerms.openShare(held.ledger(), wave));
  }
}
