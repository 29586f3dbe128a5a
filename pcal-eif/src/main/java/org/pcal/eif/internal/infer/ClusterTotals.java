package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.SparseVector;

/**
 * Weighted sums of values by coefficient and cluster, which add up over blocks.
 *
 * @param byCoefficient for each coefficient, its sums in the clusters that touch it
 */
record ClusterTotals(List<SparseVector> byCoefficient) implements Serializable {
  /** Sums values by slot, of rows in the given clusters. */
  static ClusterTotals of(SlotIndex index, double[][] values, double[] weights, int[] places) {
    // In the order of their clusters, rows only ever add to the end of a coefficient's sums.
    long[] order = new long[places.length];
    Arrays.setAll(order, i -> (long) places[i] << Integer.SIZE | i);
    Arrays.sort(order);
    SparseMatrix sums = new SparseMatrix(index.size());
    for (long packed : order) {
      int i = (int) packed;
      for (int s = 0; s < values.length && weights[i] != 0; s++) {
        sums.add(index.coefficient(s, i), places[i], weights[i] * values[s][i]);
      }
    }
    return new ClusterTotals(IntStream.range(0, index.size()).mapToObj(sums::row).toList());
  }

  ClusterTotals plus(ClusterTotals other) {
    return new ClusterTotals(
        IntStream.range(0, byCoefficient.size())
            .mapToObj(j -> byCoefficient.get(j).plus(1, other.byCoefficient.get(j)))
            .toList());
  }

  static List<ClusterTotals> plusEach(List<ClusterTotals> a, List<ClusterTotals> b) {
    return IntStream.range(0, a.size()).mapToObj(t -> a.get(t).plus(b.get(t))).toList();
  }

  /**
   * Returns the totals after each cluster's is scaled and added to some place, such as its stratum.
   */
  ClusterTotals merged(int[] places, double[] scales) {
    SparseMatrix sums = new SparseMatrix(byCoefficient.size());
    for (int j = 0; j < byCoefficient.size(); j++) {
      SparseVector own = byCoefficient.get(j);
      for (int at = 0; at < own.count(); at++) {
        int cluster = own.indices()[at];
        sums.add(j, places[cluster], scales[cluster] * own.values()[at]);
      }
    }
    return new ClusterTotals(IntStream.range(0, byCoefficient.size()).mapToObj(sums::row).toList());
  }

  /** Adds each cluster's total in a direction. */
  void addTo(double[] totals, SparseVector direction) {
    for (int at = 0; at < direction.count(); at++) {
      byCoefficient.get(direction.indices()[at]).addTo(totals, direction.values()[at]);
    }
  }

  /** Returns each cluster's sums, given the number of clusters. */
  SparseVector[] byCluster(int clusters) {
    return SparseVector.transposed(byCoefficient, clusters);
  }

  /** Returns Σ ttᵀ over the clusters' totals t, given the number of clusters. */
  SparseMatrix squares(int clusters) {
    SparseVector[] totals = byCluster(clusters);
    double[] row = new double[byCoefficient.size()];
    SparseMatrix squares = new SparseMatrix(row.length);
    for (int a = 0; a < row.length; a++) {
      SparseVector own = byCoefficient.get(a);
      for (int at = 0; at < own.count(); at++) {
        totals[own.indices()[at]].addTo(row, own.values()[at]);
      }
      for (int b = 0; b < row.length; b++) {
        if (row[b] != 0) {
          squares.add(a, b, row[b]);
          row[b] = 0;
        }
      }
    }
    return squares;
  }
}
