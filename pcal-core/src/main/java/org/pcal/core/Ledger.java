package org.pcal.core;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pcal.api.InputException;
import org.pcal.core.internal.study.Ledgers;
import org.pcal.core.internal.text.Words;

/**
 * All the state of a {@link Study}, as plain values. Store it with the model's {@linkplain
 * Model#settings() settings}, every number exactly, and hand it to {@link Pcal#resume}.
 *
 * @param poolSize the number of rows in the table
 * @param poolHash a hash of their ids that does not depend on their order
 * @param seed the seed from which the waves are drawn
 * @param levels the names of the paid levels from 1: the tiers, then {@code label}
 * @param waves the waves so far
 * @param entries the rows that are in the pilot or have been asked for
 * @param corrections the answers that have been replaced, oldest first
 */
public record Ledger(
    long poolSize,
    long poolHash,
    long seed,
    List<String> levels,
    List<Wave> waves,
    List<Entry> entries,
    List<Correction> corrections) {
  /**
   * Copies the lists and checks that they agree.
   *
   * @throws InputException if they do not
   */
  public Ledger {
    levels = List.copyOf(levels);
    waves = List.copyOf(waves);
    entries = List.copyOf(entries);
    corrections = List.copyOf(corrections);
    require(!levels.isEmpty(), "it has no levels");
    require(entries.size() <= poolSize, "it has more entries than the table has rows");
    Set<String> ids = new HashSet<>();
    for (Entry entry : entries) {
      require(ids.add(entry.id()), entry.id(), "appears twice");
      entry.check(waves.size(), levels.size());
    }
    for (Correction correction : corrections) {
      require(ids.contains(correction.id()), correction.id(), "has a correction but no entry");
    }
  }

  /**
   * One round of buying.
   *
   * @param budget what it added to the study's total; 0 if it spent what was left
   * @param spend the price of the answers that it asked for
   */
  public record Wave(double budget, double spend) {
    /** Checks that both amounts are finite and not negative. */
    public Wave {
      if (!(budget >= 0 && spend >= 0 && Double.isFinite(budget + spend))) {
        throw Ledgers.damaged("a wave has a budget of " + budget + " and a spend of " + spend);
      }
    }
  }

  /**
   * One row's purchases.
   *
   * @param id the row's id
   * @param pilot whether it is in the pilot, whose rows are all labelled
   * @param asked for each wave, the level that it newly asked of the row, or 0
   * @param probabilities for each level, the chance that the waves so far take the row there, were
   *     it not in the pilot
   * @param answers the answers that have come back, by column; derived ones are not stored
   */
  public record Entry(
      String id,
      boolean pilot,
      List<Integer> asked,
      List<Double> probabilities,
      Map<String, String> answers) {
    /** Copies the collections, the answers in the order of their columns' names. */
    public Entry {
      asked = List.copyOf(asked);
      probabilities = List.copyOf(probabilities);
      answers = Collections.unmodifiableMap(new TreeMap<>(answers));
    }

    private void check(int waves, int levels) {
      require(asked.size() == waves, id, "does not have one level for each wave");
      require(probabilities.size() == levels, id, "does not have one probability for each level");
      int reached = 0;
      for (int level : asked) {
        require(level == 0 || (level > reached && level <= levels), id, "has an impossible level");
        reached = Math.max(reached, level);
      }
      require(pilot || reached > 0, id, "is neither in the pilot nor asked for");
      for (int k = 0; k < levels; k++) {
        double p = probabilities.get(k);
        boolean drawn = !pilot && k < reached;
        require(p <= 1 && (drawn ? p > 0 : p >= 0), id, "has an impossible probability");
      }
      require(!answers.containsValue(""), id, "has an empty answer");
    }
  }

  /**
   * An answer that was replaced.
   *
   * @param id the row's id
   * @param column the answer's column
   * @param before the old answer
   * @param after the new one, or empty if the answer was taken back
   */
  public record Correction(String id, String column, String before, String after) {}

  private static void require(boolean holds, String id, String fault) {
    if (!holds) {
      throw Ledgers.damaged("row " + Words.quote(id) + " " + fault);
    }
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw Ledgers.damaged(fault);
    }
  }
}
