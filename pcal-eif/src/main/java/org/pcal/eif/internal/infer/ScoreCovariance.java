package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance.Term;

/**
 * The middle of the sandwich as a matrix, from which the correlations between functions follow.
 * Rows are corrected for leverage, but clusters are not.
 *
 * @param unanswered Σ w²m₀m₀ᵀ over the unanswered rows, if rows are independent
 * @param unansweredTotals their totals of wm₀ for each clustering, or none
 */
record ScoreCovariance(
    VariancePass pass,
    AnsweredRows answered,
    SparseMatrix unanswered,
    List<ClusterTotals> unansweredTotals) {
  /** A {@link Term} with values for every slot of ψ. */
  private record SlotTerm(double[] weights, double[][] values) {
    /** Returns Σ a·√c·T by place, for some factors a. */
    ClusterTotals totals(SlotIndex index, double[] factors, int[] places) {
      double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
      return ClusterTotals.of(index, values, Vectors.times(roots, factors), places);
    }
  }

  /**
   * Returns some functions' covariance.
   *
   * @param sandwich turns a variance of Σ wψ̃ into that of the functions
   */
  double[][] of(Function<SparseMatrix, double[][]> sandwich) {
    List<Clustering> clusterings = answered.clusterings();
    if (clusterings.isEmpty()) {
      return sandwich.apply(ofRows());
    }
    SparseMatrix signed = new SparseMatrix(unanswered.size());
    List<double[][]> ofColumns = new ArrayList<>();
    for (int c = 0; c < clusterings.size(); c++) {
      SparseMatrix squares = ofClusters(c);
      signed = signed.plus(clusterings.get(c).sign(), squares);
      if (clusterings.get(c).isColumn()) {
        ofColumns.add(sandwich.apply(squares));
      }
    }
    return ofColumns.size() == 1
        ? ofColumns.get(0)
        : CrossedVariance.floored(sandwich.apply(signed), ofColumns);
  }

  /** Returns Σ cTTᵀ over independent rows, less the part that lies between strata. */
  private SparseMatrix ofRows() {
    VariancePass own = pass;
    Strata strata = pass.strata();
    SparseMatrix sum =
        answered
            .blocks()
            .reduce(block -> rowSquares(own, block.all()), (a, b) -> a.plus(1, b))
            .plus(1, unanswered);
    if (strata.ofRows()) {
      for (ClusterTotals between : totals(strata::betweenWeights, ScoreBlock::strata)) {
        sum = sum.plus(-1, between.squares(strata.count()));
      }
    }
    return sum;
  }

  private static SparseMatrix rowSquares(VariancePass pass, ScoreBlock rows) {
    SlotIndex index = SlotIndex.of(pass.functional(), rows.sample().covariates());
    List<SlotTerm> terms = bySlot(pass, index, rows);
    double[] inflations = rows.inflations(pass.rule());
    return IntStream.range(0, terms.size())
        .mapToObj(
            t -> {
              double[] factors =
                  t < pass.strata().terms() ? pass.strata().factors(rows, t) : inflations;
              return index.squares(
                  terms.get(t).values, Vectors.times(terms.get(t).weights, factors));
            })
        .reduce((a, b) -> a.plus(1, b))
        .orElseThrow();
  }

  /** Returns Σ ttᵀ over the totals t of one clustering. */
  private SparseMatrix ofClusters(int clustering) {
    List<ClusterTotals> byTerm =
        totals((rows, term) -> Vectors.filled(rows.size(), 1), rows -> rows.clusters()[clustering]);
    int count = answered.clusterings().get(clustering).count();
    SparseMatrix sum = new SparseMatrix(unanswered.size());
    for (int t = 0; t < byTerm.size(); t++) {
      ClusterTotals totals = byTerm.get(t);
      totals = unansweredTotals.isEmpty() ? totals : totals.plus(unansweredTotals.get(clustering));
      sum = sum.plus(1, pass.strata().squares(totals, t, count));
    }
    return sum;
  }

  private interface Factors extends Serializable {
    double[] of(ScoreBlock rows, int term);
  }

  /** Returns each term's {@link SlotTerm#totals} over all answered rows. */
  private List<ClusterTotals> totals(Factors factors, Blocks.Mapper<ScoreBlock, int[]> places) {
    VariancePass own = pass;
    return answered
        .blocks()
        .reduce(
            block -> {
              ScoreBlock rows = block.all();
              SlotIndex index = SlotIndex.of(own.functional(), rows.sample().covariates());
              List<SlotTerm> terms = bySlot(own, index, rows);
              return IntStream.range(0, terms.size())
                  .mapToObj(
                      t -> terms.get(t).totals(index, factors.of(rows, t), places.apply(rows)))
                  .toList();
            },
            ClusterTotals::plusEach);
  }

  private static List<SlotTerm> bySlot(VariancePass pass, SlotIndex index, ScoreBlock rows) {
    double[][] probabilities = pass.probabilities(rows);
    List<List<Term>> slots =
        IntStream.range(0, index.width())
            .mapToObj(s -> RowTerms.ofSlot(rows, s).variance(pass.rule().unit(), probabilities))
            .toList();
    return IntStream.range(0, slots.get(0).size())
        .mapToObj(
            t ->
                new SlotTerm(
                    slots.get(0).get(t).weights(),
                    slots.stream().map(terms -> terms.get(t).values()).toArray(double[][]::new)))
        .toList();
  }
}
