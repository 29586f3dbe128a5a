package org.pcal.core.internal.ledger;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Ledger.Entry;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Vectors;

/** Reads and copies a ledger's entries. */
public final class Entries {
  private Entries() {}

  /** Returns entries in the order of their ids' hashes, in which a study keeps them. */
  public static List<Entry> inKeyOrder(List<Entry> entries) {
    long[] keys = entries.stream().mapToLong(entry -> Hashes.key(entry.id())).toArray();
    return Arrays.stream(Vectors.order(keys)).mapToObj(entries::get).toList();
  }

  /** Returns a row's probabilities after a wave, from 1, or none if they are not known. */
  public static List<Double> probabilitiesAfter(Entry entry, int wave) {
    int at = entry.earlier().size() - (entry.asked().size() - wave);
    return at < 0
        ? List.of()
        : at == entry.earlier().size() ? entry.probabilities() : entry.earlier().get(at);
  }

  /**
   * Returns an entry with other raters' answers. A column that several have answered holds the
   * first one's, until {@link Ratings#combined} is applied to the ledger.
   */
  public static Entry withGiven(Entry entry, List<Answer> given) {
    Map<String, String> first = new HashMap<>();
    for (Answer answer : given) {
      if (!answer.value().isEmpty()) {
        first.putIfAbsent(answer.column(), answer.value());
      }
    }
    return with(entry, first, given);
  }

  static Entry with(Entry entry, Map<String, String> answers, List<Answer> given) {
    return new Entry(
        entry.id(),
        entry.pilot(),
        entry.asked(),
        entry.probabilities(),
        answers,
        entry.earlier(),
        given);
  }
}
