package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pcal.api.Classes;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;
import org.pcal.eif.internal.data.Vectors;

/**
 * Predictions whose names differ only in a class, such as {@code p_cat} and {@code p_dog}.
 *
 * @param columns the columns, whose numbers lie in [0, 1]
 * @param classes the class that each one's name holds
 */
record ProbabilityColumns(List<String> columns, List<String> classes) {
  /**
   * The places in a column's name at which a class's name may begin or end: beside a separator, or
   * where digits begin.
   */
  private static final Pattern BOUNDARY =
      Pattern.compile("^|$|(?<=[_.:\\-\\s\\[(])|(?=[_.:\\-\\s\\])])|(?<=\\p{L})(?=\\d)");

  /** Rounded probabilities add up to 1 within this much. */
  private static final double SUM_TOLERANCE = 0.03;

  /** Returns every set of two columns or more, the largest first and then the shortest classes. */
  static List<ProbabilityColumns> among(Pool pool, List<String> predictions) {
    Map<List<String>, ProbabilityColumns> byFrame = new LinkedHashMap<>();
    for (String name : predictions) {
      Profile profile = pool.profile(name);
      if (profile.texts() > 0 || profile.least() < 0 || profile.greatest() > 1) {
        continue;
      }
      List<Integer> cuts = new ArrayList<>();
      for (Matcher found = BOUNDARY.matcher(name); found.find(); ) {
        cuts.add(found.start());
      }
      for (int from : cuts) {
        for (int to : cuts) {
          if (from < to && !name.substring(from, to).isBlank()) {
            ProbabilityColumns set =
                byFrame.computeIfAbsent(
                    List.of(name.substring(0, from), name.substring(to)),
                    frame -> new ProbabilityColumns(new ArrayList<>(), new ArrayList<>()));
            set.columns.add(name);
            set.classes.add(name.substring(from, to));
          }
        }
      }
    }
    return byFrame.values().stream()
        .filter(set -> set.columns.size() > 1)
        .sorted(
            Comparator.<ProbabilityColumns>comparingInt(set -> -set.columns.size())
                .thenComparingInt(set -> set.classes.get(0).length()))
        .toList();
  }

  /** Returns whether each of some classes, given by their keys, has a column here. */
  boolean names(Collection<String> keys) {
    return classes.stream().map(Classes::key).toList().containsAll(keys);
  }

  /** Returns whether the columns add up to 1 in most rows, as they do if no class is missing. */
  boolean addUpToOne(Pool pool) {
    List<String> names = List.copyOf(columns);
    long whole =
        pool.blocks()
            .reduce(
                block -> {
                  double[] sums = new double[block.size()];
                  names.forEach(n -> Vectors.addTo(sums, 1, Columns.get(block, n).numbers()));
                  return (long)
                      Vectors.where(sums.length, i -> Math.abs(sums[i] - 1) <= SUM_TOLERANCE)
                          .length;
                },
                Long::sum);
    return 2 * whole > pool.size();
  }
}
