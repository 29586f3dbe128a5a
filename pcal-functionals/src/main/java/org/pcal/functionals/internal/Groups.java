package org.pcal.functionals.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Context;
import org.pcal.api.Sample;
import org.pcal.api.Slot;

/**
 * A split of the rows with one coefficient for each part.
 *
 * @param names the coefficients
 * @param factors the column that splits the rows, or none for a single group
 * @param position where that column stands among the covariates
 */
record Groups(List<String> names, List<String> factors, int position) implements Serializable {
  static Groups single(String name) {
    return new Groups(List.of(name), List.of(), 0);
  }

  static Groups by(String column, Context context) {
    List<String> names =
        context.levels(column).stream().map(level -> column + "[" + level + "]").toList();
    return new Groups(names, List.of(column), context.packedCovariates());
  }

  /** Returns the slot of a row's own group. */
  Slot slot() {
    return factors.isEmpty()
        ? Slot.of(0)
        : new Slot(position, IntStream.range(0, names.size()).toArray());
  }

  /** Returns each row's group. */
  int[] of(Sample sample) {
    int[] groups = new int[sample.size()];
    if (!factors.isEmpty()) {
      double[] column = sample.covariates()[position];
      for (int i = 0; i < groups.length; i++) {
        groups[i] = (int) column[i];
      }
    }
    return groups;
  }
}
