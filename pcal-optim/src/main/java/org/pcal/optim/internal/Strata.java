package org.pcal.optim.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;

/**
 * Sorts rows by their group, by which of their levels are moot, and by quantiles of their whole
 * gain per whole price.
 *
 * @param limited the groups that some limit names. All others count as one
 * @param edges the increasing gains per price above which a new bin starts
 */
record Strata(Set<Integer> limited, double[] edges) implements Serializable {
  /** Many groups get fewer bins each, which keeps the solver quick. */
  private static final int COMFORTABLE = 512;

  /**
   * One stratum.
   *
   * @param group its group, or −1 for all that no limit names
   * @param moot bit k is set if level k + 1 is moot
   * @param bin its quantile of gain per price
   */
  record Key(int group, long moot, int bin) implements Serializable {
    boolean isMoot(int k) {
      return (moot >> k & 1) == 1;
    }
  }

  static Strata of(DesignProblem problem, int mostBins) {
    Set<Integer> limited =
        problem.limits().stream()
            .map(DesignProblem.Limit::group)
            .filter(group -> group >= 0)
            .collect(Collectors.toUnmodifiableSet());
    int bins = limited.isEmpty() ? mostBins : Math.min(mostBins, COMFORTABLE / limited.size());
    Candidates rows = problem.rows();
    double[] sorted =
        IntStream.range(0, rows.size()).mapToDouble(i -> worth(rows, i)).sorted().toArray();
    int count = Math.min(bins, sorted.length);
    return new Strata(
        limited,
        IntStream.range(1, count)
            .mapToDouble(b -> sorted[(int) ((long) b * sorted.length / count) - 1])
            .distinct()
            .toArray());
  }

  Key of(Candidates rows, int row) {
    long moot = 0;
    for (int k = 0; k < rows.levels(); k++) {
      moot |= rows.prices()[k][row] == 0 ? 1L << k : 0;
    }
    int group = rows.groups()[row];
    int found = Arrays.binarySearch(edges, worth(rows, row));
    return new Key(limited.contains(group) ? group : -1, moot, found >= 0 ? found : -found - 1);
  }

  private static double worth(Candidates rows, int row) {
    double gain = 0;
    double price = 0;
    for (int k = 0; k < rows.levels(); k++) {
      gain += rows.gains()[k][row];
      price += rows.prices()[k][row];
    }
    return gain / price;
  }
}
