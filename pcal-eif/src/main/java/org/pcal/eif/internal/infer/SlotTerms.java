package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.function.Function;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;

/**
 * The terms of {@link RowTerms} for all slots at once, from which covariances between functions
 * follow.
 */
final class SlotTerms {
  private final ScoreBlock block;
  private final SlotIndex index;
  private final RowTerms[] bySlot;

  SlotTerms(Functional functional, ScoreBlock block) {
    this.block = block;
    index = SlotIndex.of(functional, block.sample().covariates());
    bySlot = new RowTerms[index.width()];
    Arrays.setAll(bySlot, slot -> RowTerms.ofSlot(block, slot));
  }

  /** Returns the rows' part in the variance of Σ wψ̃. */
  SparseMatrix squares(VarianceRule rule) {
    int top = block.probabilities().length;
    ScoreBlock.Labels labels = block.labels();
    double[] inflation = new double[block.size()];
    Arrays.setAll(
        inflation,
        i ->
            labels == null
                ? 1
                : rule.inflation(labels.leverages()[i], block.probabilities()[top - 1][i]));
    if (!rule.poolScope() && !rule.counted()) {
      return index.squares(values(), inflation);
    }
    SparseMatrix sum = new SparseMatrix(index.size());
    double[] weights = new double[block.size()];
    for (int k = 1; k <= top; k++) {
      int stage = k;
      Arrays.setAll(
          weights,
          i ->
              block.reached()[i] < stage
                  ? 0
                  : inflation[i]
                      * (bySlot[0].probability(stage - 1, i) - bySlot[0].probability(stage, i)));
      sum = sum.plus(1, index.squares(columns(terms -> terms.tails[stage - 1]), weights));
    }
    if (!rule.poolScope() && labels != null) {
      Arrays.setAll(
          weights, i -> inflation[i] / block.counts()[i] / block.probabilities()[top - 1][i]);
      sum = sum.plus(1, index.squares(columns(RowTerms::scores), weights));
    }
    return sum;
  }

  /** Returns the totals that {@link ClusterSums} takes, for a stage from 1. */
  ClusterTotals clusterTotals(int clustering, int stage, double[][] drawShares) {
    int[] places = block.clusters()[clustering];
    return drawShares.length == 0
        ? ClusterTotals.of(index, values(), Vectors.filled(places.length, 1), places)
        : ClusterTotals.of(
            index,
            columns(terms -> terms.tails[stage - 1]),
            Vectors.select(drawShares[stage - 1], places),
            places);
  }

  private double[][] values() {
    return columns(terms -> Vectors.plus(terms.means[0], 1, terms.tails[0]));
  }

  private double[][] columns(Function<RowTerms, double[]> column) {
    return Arrays.stream(bySlot).map(column).toArray(double[][]::new);
  }
}
