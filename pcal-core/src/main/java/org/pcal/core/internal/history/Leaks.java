package org.pcal.core.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.SampleTest;

/**
 * Finds old rows that favour the labels which came with a table. Those labels may lie on the same
 * items as the history's, or be the history. Its predictions would then be better on the labelled
 * rows than on the others, and the interval far too short.
 *
 * <p>On each column that could identify items, labelled and unlabelled rows are compared by how
 * many old rows they match. If the labelled match more, every old row that matches any row of the
 * pool there is left out, since leaving out only their matches would favour the others.
 */
public final class Leaks {
  /** How often a history loses rows although the labels were drawn without regard to it. */
  private static final double FALSE_ALARMS = 0.02;

  /** The comparison is made on about this many labelled rows, and as many others. */
  private static final int COMPARED_ROWS = 10_000;

  private static final int COMPARED_COLUMNS = 200;

  /** A column with fewer values than this identifies no items. */
  private static final int LEAST_ITEMS = 20;

  private final Pool pool;
  private final Table sample;
  private final boolean[] labelled;
  private final List<List<String>> keys = new ArrayList<>();

  /** How many labels count as one, since they share a cluster. */
  private final double designEffect;

  private record Excess(List<String> key, double pValue, double labelledShare, double otherShare) {}

  /**
   * Looks at a pool's own labels.
   *
   * @param label the columns of a label
   * @param joint sets of columns that together may identify an item, as each single one may
   * @param cluster the columns whose equal cells mark rows that may have been labelled together
   */
  public Leaks(Pool pool, List<String> label, List<List<String>> joint, List<String> cluster) {
    this.pool = pool;
    sample = sample(pool, label);
    labelled = new boolean[sample.size()];
    long[] labels = OldRows.hashes(sample, label);
    int[] withLabel = Vectors.where(labels.length, row -> labels[row] != OldRows.BLANK);
    Arrays.stream(withLabel).forEach(row -> labelled[row] = true);
    designEffect =
        cluster.isEmpty()
            ? 1
            : meanSize(Vectors.select(OldRows.hashes(sample, cluster), withLabel));
    List<List<String>> candidates = new ArrayList<>(joint);
    candidates.add(List.of(pool.id()));
    joint.stream().flatMap(List::stream).map(List::of).forEach(candidates::add);
    sample.names().stream().map(List::of).forEach(candidates::add);
    candidates.stream()
        .filter(
            key -> key.stream().noneMatch(name -> label.stream().anyMatch(name::equalsIgnoreCase)))
        .distinct()
        .limit(COMPARED_COLUMNS)
        .filter(key -> Arrays.stream(OldRows.hashes(sample, key)).distinct().count() >= LEAST_ITEMS)
        .forEach(keys::add);
  }

  /** Returns labelled and unlabelled rows, or none if the pool lacks either kind. */
  private static Table sample(Pool pool, List<String> label) {
    long labels =
        pool.blocks()
            .reduce(
                block ->
                    Arrays.stream(OldRows.hashes(block, label))
                        .filter(h -> h != OldRows.BLANK)
                        .count(),
                Long::sum);
    long others = pool.size() - labels;
    if (labels == 0 || others == 0) {
      return pool.header();
    }
    String id = pool.id();
    long stream = Hashes.key("leaks");
    return pool.gather(
        block -> {
          long[] ids = Keys.of(block, id);
          long[] own = OldRows.hashes(block, label);
          return Vectors.where(
              ids.length,
              row ->
                  Hashes.uniform(stream, ids[row]) * (own[row] == OldRows.BLANK ? others : labels)
                      < COMPARED_ROWS);
        });
  }

  /** Returns the size of the mean row's cluster, which is the design effect of equal rows. */
  private static double meanSize(long[] clusters) {
    Map<Long, Integer> sizes = counts(clusters);
    return Arrays.stream(clusters).mapToInt(c -> sizes.getOrDefault(c, 1)).average().orElse(1);
  }

  /** Returns the old rows that do not leak, and warns of any that do. */
  public OldRows screen(OldRows old, Consumer<String> warnings) {
    List<Excess> tests = new ArrayList<>();
    for (List<String> key : keys) {
      List<String> shared =
          key.stream().filter(c -> Columns.find(old.rows(), c).isPresent()).toList();
      if (shared.equals(key) || shared.size() > 1) {
        tests.addAll(tests(shared, old.rows()));
      }
    }
    Optional<Excess> worst =
        tests.stream()
            .filter(test -> test.pValue * tests.size() < FALSE_ALARMS)
            .min(Comparator.comparingDouble(Excess::pValue));
    if (worst.isEmpty()) {
      return old;
    }
    Excess leak = worst.get();
    Table left = old.rows().select(notInPool(leak.key, old.rows()));
    warnings.accept(
        "The history %s knows the labelled rows better than the others: by %s it matches %s%% of them against %s%%. That would make the interval too short, so its %s that match the table are left out. To use them, draw the labels afresh, as plan --history does."
            .formatted(
                OldRows.quoted(old.name()),
                leak.key.stream().map(Words::quote).collect(Collectors.joining(" and ")),
                Math.round(100 * leak.labelledShare),
                Math.round(100 * leak.otherShare),
                Words.count(old.rows().size() - left.size(), "row")));
    return screen(new OldRows(old.name(), left), warnings);
  }

  /** Compares the shares of rows with any match, and with more matches than the mean row has. */
  private List<Excess> tests(List<String> key, Table old) {
    Map<Long, Integer> known = counts(OldRows.hashes(old, key));
    long[] items = OldRows.hashes(sample, key);
    // A column that only labelled rows have filled in, such as a rater's name, shows nothing.
    int[] filled = Vectors.where(items.length, row -> items[row] != OldRows.BLANK);
    int[] matches = Arrays.stream(filled).map(row -> known.getOrDefault(items[row], 0)).toArray();
    int mean = (int) Arrays.stream(matches).average().orElse(0);
    List<Excess> tests = new ArrayList<>();
    for (int most : mean == 0 ? new int[] {0} : new int[] {0, mean}) {
      double[][] table = new double[2][2];
      for (int i = 0; i < filled.length; i++) {
        table[labelled[filled[i]] ? 1 : 0][matches[i] > most ? 1 : 0] += 1 / designEffect;
      }
      double hits = table[0][1] + table[1][1];
      if (hits > 0 && table[0][0] + table[1][0] > 0) {
        tests.add(excess(key, table));
      }
    }
    return tests;
  }

  /** Tests a table of unlabelled and labelled rows, without and with a match, on one side. */
  private static Excess excess(List<String> key, double[][] table) {
    double labelledShare = table[1][1] / Vectors.sum(table[1]);
    double otherShare = table[0][1] / Vectors.sum(table[0]);
    int hits = (int) Math.round(table[1][1]);
    int size = hits + (int) Math.round(table[1][0]);
    int allHits = hits + (int) Math.round(table[0][1]);
    int all = size + allHits - hits + (int) Math.round(table[0][0]);
    double pValue =
        labelledShare > otherShare ? SampleTest.ofShare(hits, size, allHits, all) / 2 : 1;
    return new Excess(key, pValue, labelledShare, otherShare);
  }

  private int[] notInPool(List<String> key, Table old) {
    long[] items = OldRows.hashes(old, key);
    KeyIndex index = new KeyIndex(Arrays.stream(items).distinct().toArray());
    Set<Long> matched =
        pool.blocks()
            .reduce(
                block ->
                    Arrays.stream(OldRows.hashes(block, key))
                        .filter(item -> item != OldRows.BLANK && index.find(item) >= 0)
                        .boxed()
                        .collect(Collectors.toCollection(HashSet::new)),
                (left, right) -> {
                  left.addAll(right);
                  return left;
                });
    return Vectors.where(items.length, row -> !matched.contains(items[row]));
  }

  private static Map<Long, Integer> counts(long[] hashes) {
    Map<Long, Integer> counts = new HashMap<>();
    Arrays.stream(hashes).forEach(hash -> counts.merge(hash, 1, Integer::sum));
    return counts;
  }
}
