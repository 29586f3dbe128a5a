package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;

/** Gives a column's values as the weighted share of rows below them, plus half of those equal. */
final class MidRanks implements Serializable {
  /** Every distinct value is kept in memory and sent to each worker: 80 MB at this limit. */
  private static final int MOST_VALUES = 5_000_000;

  private final String column;
  private final double[] values;
  private final double[] ranks;

  /** Increasing distinct values, and the weight of each. */
  private record Counts(double[] values, double[] weights) implements Serializable {
    static Counts of(double[] numbers, double[] rowWeights) {
      double[] sorted = Arrays.stream(numbers).map(MidRanks::unsigned).sorted().toArray();
      int count = 0;
      for (double value : sorted) {
        if (count == 0 || value > sorted[count - 1]) {
          sorted[count++] = value;
        }
      }
      Counts counts = new Counts(Arrays.copyOf(sorted, count), new double[count]);
      for (int i = 0; i < numbers.length; i++) {
        counts.weights[Arrays.binarySearch(counts.values, unsigned(numbers[i]))] += rowWeights[i];
      }
      return counts;
    }

    Counts merge(Counts other) {
      if (values.length > MOST_VALUES) {
        return this;
      }
      double[] all = new double[values.length + other.values.length];
      double[] sums = new double[all.length];
      int count = 0;
      for (int a = 0, b = 0; a < values.length || b < other.values.length; count++) {
        double own = a < values.length ? values[a] : Double.POSITIVE_INFINITY;
        double theirs = b < other.values.length ? other.values[b] : Double.POSITIVE_INFINITY;
        all[count] = Math.min(own, theirs);
        sums[count] = (own <= theirs ? weights[a++] : 0) + (theirs <= own ? other.weights[b++] : 0);
      }
      return new Counts(Arrays.copyOf(all, count), Arrays.copyOf(sums, count));
    }
  }

  /**
   * Ranks a column of a pool.
   *
   * @throws InputException if it is not all numbers, or has too many different ones
   */
  MidRanks(Pool pool, String column, Blocks.Mapper<Table, double[]> weights) {
    pool.profile(column).requireNumbers().requireFilled("score");
    Counts counts =
        pool.blocks()
            .reduce(
                block -> Counts.of(Columns.get(block, column).numbers(), weights.apply(block)),
                Counts::merge);
    if (counts.values.length > MOST_VALUES) {
      throw new InputException(
          "To be ranked, column '%s' may have %s different values at most. Round it to six digits."
              .formatted(column, MOST_VALUES));
    }
    this.column = column;
    values = counts.values;
    ranks = new double[values.length];
    double total = Arrays.stream(counts.weights).sum();
    double below = 0;
    for (int at = 0; at < ranks.length; at++) {
      ranks[at] = (below + counts.weights[at] / 2) / total;
      below += counts.weights[at];
    }
  }

  /** Adding zero turns −0.0 into 0.0, which sorting would keep apart. */
  private static double unsigned(double value) {
    return value + 0.0;
  }

  /** Returns the ranks of some of the pool's rows. */
  double[] of(Table block) {
    return Arrays.stream(Columns.get(block, column).numbers())
        .map(value -> ranks[Arrays.binarySearch(values, unsigned(value))])
        .toArray();
  }
}
