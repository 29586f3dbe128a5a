package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Entries;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Purchases;

/** Turns a ledger's entries into the engine's columns, and back. */
final class LedgerPurchases {
  private LedgerPurchases() {}

  static Purchases of(StudyState held) {
    List<Ledger.Entry> entries = held.ledger().entries();
    int waves = held.ledger().waves().size();
    boolean[] pilot = new boolean[entries.size()];
    for (int row = 0; row < pilot.length; row++) {
      pilot[row] = entries.get(row).pilot();
    }
    Purchases.Wave last = snapshot(held, waves, true);
    int kept = KeptWaves.first(held.ledger());
    return new Purchases(
        held.rows(),
        last.asked(),
        pilot,
        last.probabilities(),
        PilotChances.of(held),
        IntStream.rangeClosed(KeptWaves.firstCounted(held.ledger()), waves)
            .mapToObj(wave -> snapshot(held, wave, wave >= kept))
            .toList());
  }

  private static Purchases.Wave snapshot(StudyState held, int wave, boolean kept) {
    int[] asked = new int[held.size()];
    double[][] probabilities = new double[kept ? held.paidStages().stages() : 0][asked.length];
    for (int row = 0; row < asked.length; row++) {
      asked[row] = Ledgers.askedBy(held.entry(row), wave);
      List<Double> chances = kept ? Entries.probabilitiesAfter(held.entry(row), wave) : List.of();
      for (int k = 0; k < chances.size(); k++) {
        probabilities[k][row] = chances.get(k);
      }
    }
    return new Purchases.Wave(asked, probabilities, WaveTerms.openShare(held.ledger(), wave));
  }

  /** Returns the study after a wave, given all purchases as that wave leaves them. */
  static StudyState enter(StudyState held, Purchases all, Ledger.Wave wave) {
    CompiledModel model = held.model();
    Ledger ledger = held.ledger();
    long[] keys = all.rows().keys();
    Table raw = model.pool().gather(keys);
    Column ids = StudyState.ids(model, raw);
    KeyIndex earlier = new KeyIndex(held.rows().keys());
    List<Integer> never = Collections.nCopies(ledger.waves().size(), 0);
    int firstKept = KeptWaves.firstAfterNextWave(held);
    List<Ledger.Entry> entries = new ArrayList<>();
    for (int row = 0; row < keys.length; row++) {
      int known = earlier.find(keys[row]);
      List<Integer> asked = new ArrayList<>(known < 0 ? never : held.entry(known).asked());
      int before = known < 0 ? 0 : held.asked(known);
      asked.add(all.asked()[row] > before ? all.asked()[row] : 0);
      List<Double> probabilities = new ArrayList<>();
      for (double[] stage : all.probabilities()) {
        probabilities.add(stage[row]);
      }
      Map<String, String> answers = known < 0 ? Map.of() : held.entry(known).answers();
      List<Ledger.Answer> given = known < 0 ? List.of() : held.entry(known).given();
      List<List<Double>> history =
          known < 0
              ? List.of()
              : IntStream.rangeClosed(firstKept, ledger.waves().size())
                  .mapToObj(past -> Entries.probabilitiesAfter(held.entry(known), past))
                  .dropWhile(List::isEmpty)
                  .toList();
      entries.add(
          new Ledger.Entry(
              ids.text(row), all.inPilot()[row], asked, probabilities, answers, history, given));
    }
    List<Ledger.Wave> waves = new ArrayList<>(ledger.waves());
    waves.add(wave);
    return StudyState.of(model, Ledgers.with(ledger, waves, entries, ledger.corrections()), raw);
  }
}
