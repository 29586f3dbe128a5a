package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Vectors;

/**
 * The column within whose values the labels, or the table's own units, were drawn separately.
 *
 * @param cluster the column of the clusters, which are nested in the strata, if there is one
 */
public record StrataColumn(String column, Levels levels, @Nullable String cluster)
    implements Serializable {
  /** Stands for the stratum of a cluster's name that occurs in more than one. */
  private static final int SEVERAL = -1;

  /** Reads the setting, and refuses those that it cannot go with. */
  static @Nullable StrataColumn of(Settings settings, Pool pool, List<String> clusters) {
    String column = settings.get(Setting.STRATA).orElse(null);
    if (column == null) {
      return null;
    }
    if (clusters.size() > 1) {
      throw new InputException(
          "--strata cannot go with crossed clusters, since a cluster must lie in one stratum. Name only the clusters that were drawn.");
    }
    if (settings.get(Setting.COUNTS).isPresent()) {
      throw new InputException(
          "--strata cannot go with --counts. Write the table out with a row for each observation.");
    }
    if (settings.get(Setting.SAME).isPresent()) {
      throw new InputException(
          "--strata cannot go with --same, since the rows of a key may lie in several strata. Give each key's chance of a label with --probabilities instead.");
    }
    return new StrataColumn(
        column,
        ModelCompiler.filledLevels(pool, column),
        clusters.stream().findFirst().orElse(null));
  }

  public List<String> names() {
    return levels.names();
  }

  /** Returns the keys of a block's clusters, among which a name in two strata is two clusters. */
  long[] nested(Table block, long[] clusters) {
    long[] keys = Keys.of(block, column);
    long[] nested = new long[keys.length];
    Arrays.setAll(nested, i -> Hashes.combine(keys[i], clusters[i]));
    return nested;
  }

  /** Checks the number of labelled units in each stratum. */
  public void requireLabels(double[] labelled) {
    int[] empty = Vectors.where(labelled.length, h -> labelled[h] == 0);
    if (empty.length > 0) {
      throw new InputException(
          "No row has a label in %s of '%s', so nothing can be said of %s. Label some at random there, or merge strata."
              .formatted(some(empty), column, empty.length == 1 ? "it" : "them"));
    }
  }

  /** Warns of strata whose sample is a single unit, given each one's number of units. */
  public Optional<String> lonely(double[] units) {
    int[] single = Vectors.where(units.length, h -> units[h] == 1);
    return single.length == 0
        ? Optional.empty()
        : Optional.of(
            "One unit alone was drawn in %s of '%s', which shows no spread there. Its distance from the whole estimate stands in, and tends to widen the interval. Merge such a stratum with a similar one."
                .formatted(some(single), column));
  }

  private String some(int[] strata) {
    List<String> names = Arrays.stream(strata).mapToObj(names()::get).toList();
    return (names.size() == 1 ? "the stratum " : "the strata ") + Words.list(names);
  }

  /** Says that clusters are nested, if that parts rows which have the same cluster's name. */
  Optional<String> nestingWarning(Pool pool) {
    return Optional.ofNullable(cluster)
        .filter(
            name ->
                pool.blocks()
                    .reduce(block -> owners(block, name), StrataColumn::merged)
                    .containsValue(SEVERAL))
        .map(
            name ->
                "Values of '%s' recur in several strata, and count as another cluster in each. That is right if they are numbered within '%s'. If one cluster spans strata, the interval is wrong: leave out --strata, and give any unequal chances of a label with --probabilities."
                    .formatted(name, column));
  }

  private Map<Long, Integer> owners(Table block, String name) {
    long[] keys = Keys.of(block, name);
    int[] strata = levels.codes(block);
    Map<Long, Integer> owners = new HashMap<>();
    for (int i = 0; i < keys.length; i++) {
      owners.merge(keys[i], strata[i], StrataColumn::owner);
    }
    return owners;
  }

  private static Map<Long, Integer> merged(Map<Long, Integer> left, Map<Long, Integer> right) {
    right.forEach((key, stratum) -> left.merge(key, stratum, StrataColumn::owner));
    return left;
  }

  private static Integer owner(Integer one, Integer other) {
    return one.equals(other) ? one : SEVERAL;
  }
}
