package org.pcal.core;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.ledger.Ratings;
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
 * @param notes what else is known of the study, such as fingerprints of the table's cells. Every
 *     step hands them on
 */
public record Ledger(
    long poolSize,
    long poolHash,
    long seed,
    List<String> levels,
    List<Wave> waves,
    List<Entry> entries,
    List<Correction> corrections,
    Map<String, String> notes) {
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
    notes = sorted(notes);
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

  /** Returns a ledger with no notes. */
  public Ledger(
      long poolSize,
      long poolHash,
      long seed,
      List<String> levels,
      List<Wave> waves,
      List<Entry> entries,
      List<Correction> corrections) {
    this(poolSize, poolHash, seed, levels, waves, entries, corrections, Map.of());
  }

  /**
   * One round of buying, with a worklist of its own. A wave that escalates has one for each level.
   *
   * @param budget what it added to the study's total; 0 if it spent what was left
   * @param spend the price of the answers that it asked for
   * @param terms how it was planned, and what it hands on to the next: whether it escalates, the
   *     money that it holds back, its limits, and any width or number of looks
   */
  public record Wave(double budget, double spend, Map<String, String> terms) {
    /** Checks that both amounts are finite and not negative. */
    public Wave {
      if (!(budget >= 0 && spend >= 0 && Double.isFinite(budget + spend))) {
        throw Ledgers.damaged("a wave has a budget of " + budget + " and a spend of " + spend);
      }
      terms = sorted(terms);
    }

    /** Returns a wave that bought all levels at once and hands nothing on. */
    public Wave(double budget, double spend) {
      this(budget, spend, Map.of());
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
   * @param answers the answers that have come back, by column. Several raters' are {@linkplain
   *     Study#combining combined}, and derived ones are not stored
   * @param earlier the probabilities as they stood after earlier waves, ending with the last wave
   *     but one. They begin with the wave that first drew the row, or later if they were not kept.
   *     A study keeps those of its last eight waves, and older ones only while a wave is mostly
   *     unanswered
   * @param given each rater's own answers and notes, by column and then by rater
   */
  public record Entry(
      String id,
      boolean pilot,
      List<Integer> asked,
      List<Double> probabilities,
      Map<String, String> answers,
      List<List<Double>> earlier,
      List<Answer> given) {
    /** Copies and sorts the collections. An answer that no rater gave is an unnamed rater's. */
    public Entry {
      asked = List.copyOf(asked);
      probabilities = List.copyOf(probabilities);
      answers = sorted(answers);
      earlier =
          earlier.isEmpty() ? List.of() : earlier.stream().<List<Double>>map(List::copyOf).toList();
      List<Answer> all = new ArrayList<>(given);
      for (Map.Entry<String, String> answer : answers.entrySet()) {
        if (!answer.getValue().isEmpty() && Ratings.of(given, answer.getKey()).isEmpty()) {
          all.add(new Answer(id, answer.getKey(), answer.getValue(), "", Optional.empty(), "", ""));
        }
      }
      all.sort(Answer.ORDER);
      given = List.copyOf(all);
    }

    /** Returns an entry whose answers are those of an unnamed rater. */
    public Entry(
        String id,
        boolean pilot,
        List<Integer> asked,
        List<Double> probabilities,
        Map<String, String> answers,
        List<List<Double>> earlier) {
      this(id, pilot, asked, probabilities, answers, earlier, List.of());
    }

    /** Returns an entry whose earlier probabilities were not kept. */
    public Entry(
        String id,
        boolean pilot,
        List<Integer> asked,
        List<Double> probabilities,
        Map<String, String> answers) {
      this(id, pilot, asked, probabilities, answers, List.of());
    }

    private void check(int waves, int levels) {
      require(asked.size() == waves, id, "does not have one level for each wave");
      require(earlier.size() < Math.max(1, waves), id, "has probabilities for too many waves");
      int reached = 0;
      for (int level : asked) {
        require(level == 0 || (level > reached && level <= levels), id, "has an impossible level");
        reached = Math.max(reached, level);
      }
      require(pilot || reached > 0, id, "is neither in the pilot nor asked for");
      check(probabilities, reached, levels);
      for (int at = 0; at < earlier.size(); at++) {
        check(
            earlier.get(at),
            Collections.max(asked.subList(0, waves - earlier.size() + at)),
            levels);
      }
      require(!answers.containsValue(""), id, "has an empty answer");
      for (int i = 0; i < given.size(); i++) {
        require(given.get(i).id().equals(id), id, "has another row's answer");
        require(
            i == 0 || Answer.ORDER.compare(given.get(i - 1), given.get(i)) != 0,
            id,
            "has two answers of one rater to one question");
      }
    }

    private void check(List<Double> chances, int reached, int levels) {
      require(chances.size() == levels, id, "does not have one probability for each level");
      for (int k = 0; k < levels; k++) {
        double p = chances.get(k);
        boolean drawn = !pilot && k < reached;
        require(p <= 1 && (drawn ? p > 0 : p >= 0), id, "has an impossible probability");
      }
    }
  }

  /**
   * One rater's answer to one question. Its time and source do not count for equality, so the same
   * answers give equal ledgers however they came.
   *
   * @param id the row's id
   * @param column the answer's column
   * @param value the answer, or empty if the rater only left a note
   * @param rater who gave it, or empty for the one unnamed rater
   * @param time when it was recorded, unless it came with the table or from an earlier format
   * @param source where it came from, such as a file's name or the annotation page, or empty
   * @param note what the rater remarked, or empty
   */
  public record Answer(
      String id,
      String column,
      String value,
      String rater,
      Optional<Instant> time,
      String source,
      String note) {
    private static final int LONGEST_NOTE = 20_000;
    private static final Comparator<Answer> ORDER =
        Comparator.comparing(Answer::column).thenComparing(Answer::rater);

    /**
     * Checks that there is a value or a note, and that the texts are within their limits.
     *
     * @throws InputException if not
     */
    public Answer {
      if (value.isEmpty() && note.isEmpty()) {
        throw new InputException("The answer for id " + Words.quote(id) + " is empty.");
      }
      requireShort(id, "rater's name", rater, Ratings.LONGEST_NAME);
      requireShort(id, "note", note, LONGEST_NOTE);
    }

    private static void requireShort(String id, String what, String text, int limit) {
      if (text.length() > limit) {
        throw new InputException(
            "The %s for id %s has %s characters, and the limit is %s. Shorten it."
                .formatted(what, Words.quote(id), text.length(), limit));
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Answer answer && texts().equals(answer.texts());
    }

    @Override
    public int hashCode() {
      return texts().hashCode();
    }

    private List<String> texts() {
      return List.of(id, column, value, rater, note);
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

  private static Map<String, String> sorted(Map<String, String> map) {
    return Collections.unmodifiableMap(new TreeMap<>(map));
  }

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
