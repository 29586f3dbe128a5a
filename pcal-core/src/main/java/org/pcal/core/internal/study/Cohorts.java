package org.pcal.core.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Packing;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Passes;

/**
 * Which rows are a study's, and since when. A cohort is the rows that joined before the same wave,
 * and a note of the ledger lists its ids. Cohort 0 is the table that the study began with.
 */
public final class Cohorts {
  /** How to do without some rows, for the end of a message. */
  static final String LEAVING_OUT =
      "To leave rows out of the estimate, keep them in the table and give them 0 in a column of --weights.";

  private static final String SEPARATOR = "\0";

  /** A larger first table's ids are not kept, so new rows must then follow the old ones. */
  private static final int MOST_KEPT = 250_000;

  /** The most rows that can join at once. Their ids stay in the ledger, and in memory. */
  private static final int MOST_ADDED = 2_000_000;

  /** The number of ids that a message lists. */
  private static final int IDS_SHOWN = 5;

  private Cohorts() {}

  /** Returns the note of a first table's ids, if the ledger should have one and does not. */
  static Map<String, String> firstNote(Pool pool, Ledger ledger) {
    return ledger.notes().containsKey(noteKey(0))
            || !pool.identifyingColumns().isEmpty()
            || pool.size() > MOST_KEPT
            || lastJoining(ledger).isPresent()
        ? Map.of()
        : Map.of(noteKey(0), pack(ids(pool)));
  }

  /** Returns the note by which some rows join before the next wave. */
  static Map<String, String> noteOfJoining(Ledger ledger, List<String> ids) {
    int wave = ledger.waves().size() + 1;
    List<String> all = new ArrayList<>(later(ledger).getOrDefault(wave, List.of()));
    all.addAll(ids);
    return Map.of(noteKey(wave), pack(all));
  }

  /** Returns the ids of the rows that came later, by the first wave that could draw them. */
  static SortedMap<Integer, List<String>> later(Ledger ledger) {
    SortedMap<Integer, List<String>> cohorts = new TreeMap<>();
    for (int wave = 1; wave <= ledger.waves().size() + 1; wave++) {
      String packed = ledger.notes().get(noteKey(wave));
      if (packed != null) {
        cohorts.put(wave, unpack(packed));
      }
    }
    return cohorts;
  }

  /** Returns the first wave that could draw the latest cohort, if rows have joined. */
  static Optional<Integer> lastJoining(Ledger ledger) {
    return IntStream.rangeClosed(1, ledger.waves().size() + 1)
        .filter(wave -> ledger.notes().containsKey(noteKey(wave)))
        .boxed()
        .max(Comparator.naturalOrder());
  }

  static String noteKey(int cohort) {
    return "ids:" + cohort;
  }

  /** Returns whether some wave from a given one on has drawn, and so gave every row a chance. */
  static boolean hasDrawnSince(Ledger ledger, int wave) {
    return ledger.waves().stream().skip(wave - 1L).anyMatch(drawn -> drawn.spend() > 0);
  }

  /**
   * Returns a pool without the rows that a study has not taken in.
   *
   * @throws InputException if it lacks rows of the study
   */
  public static Pool ofStudy(Pool pool, Ledger ledger) {
    if (pool.size() == ledger.poolSize() && pool.hash() == ledger.poolHash()) {
      return pool;
    }
    long surplus = pool.size() - ledger.poolSize();
    if (surplus > MOST_ADDED) {
      throw new InputException(
          "The table has %s more than the study, which takes in at most %s at a time. Add fewer."
              .formatted(Words.count(surplus, "row"), MOST_ADDED));
    }
    List<String> added =
        Optional.ofNullable(ledger.notes().get(noteKey(0)))
            .map(first -> notAmong(pool, ledger, unpack(first)))
            .orElseGet(() -> lastIds(pool, (int) Math.max(0, surplus)));
    long[] keys = keys(added);
    Pool own = added.isEmpty() ? pool : pool.without(keys);
    if (own.size() != ledger.poolSize() || own.hash() != ledger.poolHash()) {
      List<String> asked = ledger.entries().stream().map(Ledger.Entry::id).toList();
      requireNoneLeft(pool, asked, ids(pool.gather(keys(asked)), pool.id()));
      throw new InputException(
          "The table's %s do not begin with the %s that the study was planned on. Use the original table, and put any new rows after its rows. %s"
              .formatted(
                  Words.count(pool.size(), "row"),
                  Words.count(ledger.poolSize(), "id"),
                  LEAVING_OUT));
    }
    return own;
  }

  private static List<String> notAmong(Pool pool, Ledger ledger, List<String> first) {
    List<String> known = new ArrayList<>(first);
    later(ledger).values().forEach(known::addAll);
    List<String> present = ids(pool);
    requireNoneLeft(pool, known, present);
    Set<String> old = new HashSet<>(known);
    return present.stream().filter(id -> !old.contains(id)).toList();
  }

  private static void requireNoneLeft(Pool pool, List<String> known, List<String> present) {
    Set<String> there = new HashSet<>(present);
    List<String> gone = known.stream().filter(id -> !there.contains(id)).map(Words::quote).toList();
    if (!gone.isEmpty()) {
      throw new InputException(
          "The table has %s, and lacks %s that the study was planned on: %s. Use the original table, or put the missing rows back. %s"
              .formatted(
                  Words.count(pool.size(), "row"),
                  Words.count(gone.size(), "id"),
                  some(gone),
                  LEAVING_OUT));
    }
  }

  /** Lists the first few of some names. */
  static String some(List<String> names) {
    return some(names, false);
  }

  /** The same, if there may be more than are known by name. */
  static String some(List<String> names, boolean more) {
    return String.join(", ", names.subList(0, Math.min(IDS_SHOWN, names.size())))
        + (more || names.size() > IDS_SHOWN ? " and others" : "");
  }

  private static List<String> lastIds(Pool pool, int count) {
    String id = pool.id();
    return pool.blocks()
        .reduce(
            block -> last(ids(block, id), List.of(), count),
            (left, right) -> last(left, right, count));
  }

  private static List<String> last(List<String> left, List<String> right, int count) {
    List<String> both = new ArrayList<>(left);
    both.addAll(right);
    return new ArrayList<>(both.subList(Math.max(0, both.size() - count), both.size()));
  }

  private static List<String> ids(Pool pool) {
    String id = pool.id();
    return Passes.collect(pool.blocks(), block -> ids(block, id)).stream()
        .flatMap(List::stream)
        .toList();
  }

  static List<String> ids(Table rows, String id) {
    Column ids = Columns.get(rows, id);
    return IntStream.range(0, ids.size()).mapToObj(ids::text).toList();
  }

  static long[] keys(Collection<String> ids) {
    return ids.stream().mapToLong(Hashes::key).toArray();
  }

  /** Sorted, so that the note does not depend on the table's order, and numbers pack well. */
  private static String pack(List<String> ids) {
    List<String> sorted = new ArrayList<>(ids);
    sorted.sort(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    return Packing.pack(String.join(SEPARATOR, sorted).getBytes(UTF_8));
  }

  private static List<String> unpack(String packed) {
    return List.of(new String(Packing.bytes(packed), UTF_8).split(SEPARATOR, -1));
  }
}
