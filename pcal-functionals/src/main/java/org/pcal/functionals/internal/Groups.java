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
 * @param factors the column, or the crossed columns as one, that split the rows, or none for a
 *     single group
 * @param position where that column stands among the covariates
 */
record Groups(List<String> names, List<String> factors, int position) implements Serializable {
  static Groups single(String name) {
    return new Groups(List.of(name), List.of(), 0);
  }

  static Groups by(String column, Context context) {
    return new Groups(context.groups(column), List.of(column), context.packedCovariates());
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
