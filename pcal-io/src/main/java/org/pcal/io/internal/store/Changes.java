package org.pcal.io.internal.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.ledger.Entries;
import org.pcal.core.internal.ledger.Packing;
import org.pcal.core.internal.ledger.Ratings;

/** Finds the events that lead from a log's state to a later state of its study. */
final class Changes {
  private final Ledger before;
  private final Ledger after;
  private final Map<String, Entry> old;
  private final Map<String, Entry> now;

  /** The ids that the log has named so far, in its order. */
  private final Set<String> named;

  private final List<Event> events = new ArrayList<>();

  private Changes(Ledger before, Ledger after, List<String> ids) {
    this.before = before;
    this.after = after;
    this.named = new LinkedHashSet<>(ids);
    this.old = byId(before);
    this.now = byId(after);
  }

  private static Map<String, Entry> byId(Ledger ledger) {
    return ledger.entries().stream().collect(Collectors.toMap(Entry::id, entry -> entry));
  }

  /**
   * Returns the events to append.
   *
   * @throws InputException if the later state does not build on the log's
   */
  static List<Event> between(Fold fold, StoredStudy later) {
    Ledger after = later.ledger();
    StoredStudy stored = fold.isStarted() ? fold.study() : empty(after);
    Changes changes = new Changes(stored.ledger(), after, fold.ids());
    changes.requireSamePast();
    if (!fold.isStarted()) {
      changes.events.add(new Event.Started(after.seed(), after.levels()));
    }
    changes.addDescriptions(stored, later);
    changes.addPilot();
    for (int wave = fold.waves() + 1; wave <= after.waves().size(); wave++) {
      changes.addWave(wave);
    }
    changes.addAnswers();
    return changes.events;
  }

  private static StoredStudy empty(Ledger like) {
    Ledger none = new Ledger(0, 0, like.seed(), like.levels(), List.of(), List.of(), List.of());
    return new StoredStudy(Map.of(), none, Map.of());
  }

  private void requireSamePast() {
    require(before.seed() == after.seed() && before.levels().equals(after.levels()));
    require(startsWith(after.waves(), before.waves()));
    require(startsWith(after.corrections(), before.corrections()));
    require(now.keySet().containsAll(old.keySet()));
    int waves = before.waves().size();
    for (Entry entry : after.entries()) {
      Entry stored = old.get(entry.id());
      require(
          stored == null
              ? entry.asked().subList(0, waves).stream().allMatch(stage -> stage == 0)
              : startsWith(entry.asked(), stored.asked()) && entry.pilot() == stored.pilot());
    }
  }

  private static <T> boolean startsWith(List<T> list, List<T> start) {
    return list.size() >= start.size() && list.subList(0, start.size()).equals(start);
  }

  private static void require(boolean kept) {
    if (!kept) {
      throw new InputException(
          "This change would lose waves or answers that the folder holds. Resume the study from the contents that the update is given.");
    }
  }

  private void addDescriptions(StoredStudy stored, StoredStudy later) {
    if (before.poolSize() != after.poolSize() || before.poolHash() != after.poolHash()) {
      events.add(new Event.RowsAdded(after.poolSize(), after.poolHash()));
    }
    if (!stored.model().equals(later.model())) {
      events.add(new Event.ModelChanged(later.model()));
    }
    if (!stored.source().equals(later.source())) {
      events.add(new Event.SourceChanged(new TreeMap<>(later.source())));
    }
    if (!before.notes().equals(after.notes())) {
      Map<String, String> set = new TreeMap<>(after.notes());
      set.entrySet().removeIf(before.notes().entrySet()::contains);
      events.add(
          new Event.Noted(
              set,
              before.notes().keySet().stream()
                  .filter(k -> !after.notes().containsKey(k))
                  .toList()));
    }
  }

  private void addPilot() {
    List<String> ids =
        after.entries().stream()
            .filter(entry -> entry.pilot() && !old.containsKey(entry.id()))
            .map(Entry::id)
            .toList();
    if (!ids.isEmpty()) {
      named.addAll(ids);
      events.add(new Event.Pilot(ids));
    }
  }

  private void addWave(int wave) {
    Map<String, Integer> asked = new LinkedHashMap<>();
    for (Entry entry : after.entries()) {
      if (entry.asked().get(wave - 1) > 0) {
        asked.put(entry.id(), entry.asked().get(wave - 1));
      }
    }
    named.addAll(asked.keySet());
    events.add(
        new Event.WaveDrawn(after.waves().get(wave - 1), asked, probabilities(now, named, wave)));
  }

  /**
   * Returns an edit of a log's events, in order, that leaves only the probabilities of a later
   * ledger.
   */
  static UnaryOperator<Event> keepingProbabilitiesOf(Ledger later, Fold fold) {
    Map<String, Entry> entries = byId(later);
    PrimitiveIterator.OfInt waves = IntStream.rangeClosed(1, fold.waves()).iterator();
    return event -> {
      if (!(event instanceof Event.WaveDrawn drawn)) {
        return event;
      }
      int wave = waves.nextInt();
      return new Event.WaveDrawn(
          drawn.wave(), drawn.asked(), probabilities(entries, fold.idsAfter(wave), wave));
    };
  }

  /** Packs some rows' probabilities after a wave, as {@link Event.WaveDrawn} holds them. */
  private static String probabilities(
      Map<String, Entry> entries, Collection<String> ids, int wave) {
    LongStream.Builder bits = LongStream.builder();
    boolean kept = false;
    for (Entry entry : ids.stream().map(entries::get).toList()) {
      List<Double> chances = Entries.probabilitiesAfter(entry, wave);
      kept |= !chances.isEmpty();
      boolean changed =
          !chances.isEmpty() && !chances.equals(Entries.probabilitiesAfter(entry, wave - 1));
      for (int k = 0; k < entry.probabilities().size(); k++) {
        bits.add(Double.doubleToLongBits(changed ? chances.get(k) : Double.NaN));
      }
    }
    return kept ? Packing.pack(bits.build().toArray()) : "";
  }

  /** An answer may go only if a new correction says that it was taken back. */
  private void addAnswers() {
    List<Ledger.Correction> corrections =
        after.corrections().subList(before.corrections().size(), after.corrections().size());
    Set<List<String>> corrected = new HashSet<>();
    corrections.forEach(change -> corrected.add(List.of(change.id(), change.column())));
    for (Entry entry : after.entries()) {
      Entry stored = old.get(entry.id());
      List<Answer> earlier = stored == null ? List.of() : stored.given();
      for (Answer answer : earlier) {
        if (Ratings.find(entry.given(), answer.column(), answer.rater()).isEmpty()) {
          require(corrected.contains(List.of(answer.id(), answer.column())));
          events.add(new Event.Retracted(answer.id(), answer.column(), answer.rater()));
        }
      }
      for (Answer answer : entry.given()) {
        if (!Ratings.holds(earlier, answer)) {
          events.add(new Event.Answered(answer));
        }
      }
    }
    corrections.forEach(correction -> events.add(new Event.Corrected(correction)));
  }
}
