package org.pcal.eif.internal.estimate;

import java.util.function.Supplier;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.solve.Scores;

/**
 * A solved estimating equation, in the form that both estimators share.
 *
 * @param functional the estimand, in whose slots the values are
 * @param jacobian the derivative of Σ wψ̃ at θ
 * @param influence ψ̃ on the evidence
 * @param free gives m₀ on the pool's other rows, which only a population's variance needs
 * @param offset Σ wψ̃ less the labelled rows' Σ wψ/π
 * @param inSample the share of the residuals that was fitted on the rows themselves: one for all,
 *     or one for each coefficient
 * @param expected the predicted outcome by stage, column and row; empty without a learner
 * @param remainder an error of θ that the sandwich does not account for
 * @param betweenFolds a covariance that it does not account for either
 */
public record Solution(
    Functional functional,
    double[] theta,
    SparseMatrix jacobian,
    Influence influence,
    Supplier<Blocks<Scored>> free,
    double[] offset,
    double[] inSample,
    double[][][] expected,
    double[] remainder,
    FoldCovariance betweenFolds) {
  /** Returns the {@code inSample} of an equation whose predictions do not move with θ. */
  public static double[] allFitted() {
    return new double[] {1};
  }

  /** A solution of one equation, which leaves no remainder. */
  Solution(
      Functional functional,
      double[] theta,
      SparseMatrix jacobian,
      Influence influence,
      Supplier<Blocks<Scored>> free,
      double[] offset,
      double[] inSample,
      double[][][] expected,
      FoldCovariance betweenFolds) {
    this(
        functional,
        theta,
        jacobian,
        influence,
        free,
        offset,
        inSample,
        expected,
        new double[theta.length],
        betweenFolds);
  }

  /** Returns the solution from labels alone, weighted by their inverse probabilities. */
  public static Solution ofLabels(
      Functional functional, Blocks<Rows> pool, Evidence evidence, double[] theta) {
    int size = Scores.width(functional);
    return new Solution(
        functional,
        theta,
        Scores.jacobian(functional, theta, evidence.labels()),
        Influence.ofLabels(evidence, size),
        () -> evidence.othersIn(pool).map(rows -> new Scored(rows, new double[size][rows.size()])),
        new double[theta.length],
        allFitted(),
        new double[0][][],
        FoldCovariance.NONE);
  }

  /** Returns whether any prediction enters. */
  public boolean predicts() {
    return expected.length > 0;
  }
}
