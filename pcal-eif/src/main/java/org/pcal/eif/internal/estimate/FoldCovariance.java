package org.pcal.eif.internal.estimate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pcal.api.Blocks;
import org.pcal.api.Features;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.Folds;
import org.pcal.eif.internal.predict.OutcomePredictions;

/**
 * The covariance between the folds' parts of Σ wψ̃, which a sum of the rows' squared scores leaves
 * out. It is negligible for a learner of a few coefficients. But one that recognises repeated texts
 * corrects row i by the label of its twin j, and j by that of i, so both corrections err together.
 *
 * <p>Let T(A, B) be the change in fold A's part, Σ w(1 − R/π)m₀, when its predictions learn from
 * fold B as well. The rest of A's part does not depend on B's draw, and has mean zero over its own.
 * So the covariance of the two parts is the mean of T(A, B) T(B, A), whatever the learner.
 *
 * @param changes T(A, B) at position A × folds + B, by coefficient. There may be none
 */
public record FoldCovariance(int folds, double[][] changes) {
  public static final FoldCovariance NONE = new FoldCovariance(0, new double[0][]);

  /**
   * With more coefficients, a wide category is taken for the target's own groups. A prediction that
   * is constant in a group hardly moves that group's estimate.
   */
  private static final int FEW_COEFFICIENTS = 50;

  /** Gives the calibrated m₀ of some rows by slot, from their covariates and predicted outcomes. */
  @FunctionalInterface
  interface FreeScores extends Serializable {
    double[][] of(double[][] covariates, double[][] expected);
  }

  /** Returns whether a learner can recognise single rows. Only then is this worth its time. */
  public static boolean matters(Features features, int coefficients) {
    return !features.groups().isEmpty()
        || !features.cells().names().isEmpty()
        || (features.categories().length > 0 && coefficients <= FEW_COEFFICIENTS);
  }

  /** Fits stage 0 without each pair of folds, and makes one pass over the pool. */
  static FoldCovariance of(
      Functional functional,
      CrossFitter crossFitter,
      Folds folds,
      FreeScores scores,
      Blocks<Rows> pool) {
    Map<Integer, OutcomePredictions.Free> fits = new HashMap<>();
    for (int a = 0; a < folds.count(); a++) {
      for (int b = 0; b <= a; b++) {
        fits.computeIfAbsent(folds.allBut(a) & folds.allBut(b), crossFitter::free);
      }
    }
    Changes changes = new Changes(functional, folds, fits, scores);
    Evidence evidence = crossFitter.evidence();
    double[][] everyRow = Passes.sums(pool, rows -> changes.sum(rows, rows.weights()));
    double[][] labelled =
        changes.sum(evidence.rows().select(evidence.labelled()), evidence.labels().weights());
    return new FoldCovariance(folds.count(), Vectors.plus(everyRow, -1, labelled));
  }

  /**
   * Returns what the covariances add to the variance of direction · Σ wψ̃, or 0 if that is less.
   */
  public double along(SparseVector direction) {
    double sum = 0;
    for (int a = 0; a < folds; a++) {
      for (int b = 0; b < a; b++) {
        sum += 2 * direction.dot(changes[a * folds + b]) * direction.dot(changes[b * folds + a]);
      }
    }
    return Math.max(0, sum);
  }

  /**
   * Sums the changes in m₀.
   *
   * @param fits stage 0 by the set of folds that it was fitted on
   */
  private record Changes(
      Functional functional,
      Folds folds,
      Map<Integer, OutcomePredictions.Free> fits,
      FreeScores scores)
      implements Serializable {
    double[][] sum(Rows rows, double[] weights) {
      List<double[]> sums = new ArrayList<>();
      int[][] members = Vectors.partition(folds.of(rows), folds.count());
      for (int a = 0; a < folds.count(); a++) {
        Rows own = rows.select(members[a]);
        double[] ownWeights = Vectors.select(weights, members[a]);
        double[] whole = total(own, ownWeights, folds.allBut(a));
        for (int b = 0; b < folds.count(); b++) {
          double[] without =
              b == a ? whole : total(own, ownWeights, folds.allBut(a) & folds.allBut(b));
          sums.add(Vectors.plus(whole, -1, without));
        }
      }
      return sums.toArray(double[][]::new);
    }

    private double[] total(Rows rows, double[] weights, int set) {
      if (rows.size() == 0) {
        return new double[functional.coefficients().size()];
      }
      double[][] expected = Objects.requireNonNull(fits.get(set)).predict(rows.features());
      return SlotIndex.of(functional, rows.covariates())
          .totals(scores.of(rows.covariates(), expected), weights);
    }
  }
}
