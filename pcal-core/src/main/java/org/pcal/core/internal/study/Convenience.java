package org.pcal.core.internal.study;

import java.util.List;
import java.util.Map;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Setting;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * A convenience sample: labels that came with the table and were not drawn at random. They are a
 * stratum with inclusion probability 1, and the study samples the other rows.
 */
public final class Convenience {
  /** The key, among a wave's terms, that marks it as drawn beside a convenience sample. */
  private static final String TERM = "convenience";

  private Convenience() {}

  public static boolean holds(CompiledModel model) {
    return model.settings().all(Setting.CONVENIENCE_SAMPLE).contains("true");
  }

  /** Returns the rows whose labels came with the table. */
  static int[] rows(StudyState held) {
    return Vectors.where(held.size(), row -> Ledgers.cameLabelled(held.entry(row)));
  }

  /** Returns the rows that have a label which the study asked for. */
  static int[] drawnLabels(StudyState held) {
    return Vectors.where(
        held.size(), row -> held.hasLabel(row) && !Ledgers.cameLabelled(held.entry(row)));
  }

  static Map<String, String> terms(CompiledModel model) {
    return holds(model) ? Map.of(TERM, "true") : Map.of();
  }

  /**
   * Returns whether some rows still have no chance of a label. That happens when a study under way
   * is first told of its convenience sample: earlier waves counted on a random pilot, and gave
   * probability 0 to the rows for which that pilot seemed enough.
   */
  static boolean awaitsDraw(StudyState held) {
    return holds(held.model())
        && rows(held).length > 0
        && held.size() < held.ledger().poolSize()
        && !Ledgers.drewPilot(held.ledger())
        && held.ledger().waves().stream()
            .noneMatch(w -> w.spend() > 0 && w.terms().containsKey(TERM));
  }

  /** Checks that a model still says so, once a wave has relied on it. */
  static void requireSame(CompiledModel model, Ledger ledger) {
    if (!holds(model) && ledger.waves().stream().anyMatch(wave -> wave.terms().containsKey(TERM))) {
      throw new InputException(
          "The study took the table's labels for a convenience sample, which cannot change. Keep that setting.");
    }
  }

  /** Checks that an estimate would not rest on picked labels alone. */
  static void requireRandomLabels(StudyState held) {
    boolean onlyPicked =
        holds(held.model())
            && rows(held).length < held.ledger().poolSize()
            && drawnLabels(held).length == 0;
    if (onlyPicked || awaitsDraw(held)) {
      throw new InputException(
          "The labels of a convenience sample count only for their own rows, and the other rows have no random labels yet. Plan a wave, and record its answers.");
    }
  }

  /** Returns the pool's rows that a study does not hold, from which its pilot is drawn. */
  static Blocks<Rows> others(StudyState held) {
    KeyIndex own = new KeyIndex(held.rows().keys());
    return held.size() == 0
        ? held.model().rows()
        : held.model()
            .rows()
            .map(block -> block.select(Vectors.indicesOf(own.find(block.keys()), -1)));
  }

  /** Returns a drawn pilot together with the rows that a study already holds. */
  static Purchases beside(StudyState held, Purchases drawn) {
    Rows all = Rows.concat(List.of(held.rows(), drawn.rows()));
    return Purchases.ofPilot(all.select(Vectors.order(all.keys())), drawn.pilot());
  }
}
