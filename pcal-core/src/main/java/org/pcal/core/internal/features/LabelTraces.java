package org.pcal.core.internal.features;

import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.eif.internal.data.Passes;

/**
 * Finds columns that came with the labels, as a rater's notes do. They predict well on the labelled
 * rows and not at all on the others, so an interval that used them would be far too short.
 */
final class LabelTraces {
  /** A column is a trace if its cells would all fall on labelled rows less often than this. */
  private static final double CHANCE = 1e-6;

  private LabelTraces() {}

  /** Returns those of some columns that are filled only where an outcome is. */
  static List<String> among(List<String> candidates, String outcome, Pool pool) {
    if (Columns.find(pool.header(), outcome).isEmpty()) {
      return List.of();
    }
    List<String> names = List.copyOf(candidates);
    // For each column, and last for the outcome: its cells on unlabelled and on labelled rows.
    double[][] filled =
        Passes.sums(
            pool.blocks(),
            block -> {
              Column labels = Columns.get(block, outcome);
              double[][] counts = new double[names.size() + 1][2];
              for (int j = 0; j < counts.length; j++) {
                Column cells = j < names.size() ? Columns.get(block, names.get(j)) : labels;
                for (int row = 0; row < cells.size(); row++) {
                  counts[j][labels.isBlank(row) ? 0 : 1] += cells.isBlank(row) ? 0 : 1;
                }
              }
              return counts;
            });
    double labelled = filled[names.size()][1] / (double) pool.size();
    return IntStream.range(0, names.size())
        .filter(j -> filled[j][0] == 0 && Math.pow(labelled, filled[j][1]) < CHANCE)
        .mapToObj(names::get)
        .toList();
  }
}
