package org.pcal.eif.internal.predict;

import java.util.Arrays;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.RowsByCoefficient;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;

/**
 * How far a change in one row's outcome moves a function of θ: for a group's mean, one over the
 * group's size. A row needs no label to have a loading. The change is from 0 to 1 if the labels
 * take no other value, and otherwise two standard deviations about their mean.
 */
public final class Loadings {
  private final double[][] covariates;
  private final double[] weights;
  private final RowsByCoefficient index;
  private final boolean zeroOrOne;

  /** ψ by slot at the low outcome, and its change from there to the high one. */
  private final double[][] low;

  private final double[][] change;

  /** Takes some rows' covariates and weights, and the labels that show the outcome's spread. */
  public Loadings(
      Functional functional,
      double[] theta,
      double[][] covariates,
      double[] weights,
      Sample labels) {
    this.covariates = covariates;
    this.weights = weights;
    index = new RowsByCoefficient(SlotIndex.of(functional, covariates), weights.length);
    double[][] outcomes = labels.outcomes();
    zeroOrOne =
        Arrays.stream(outcomes).flatMapToDouble(Arrays::stream).allMatch(y -> y == 0 || y == 1);
    double[][][] ends = new double[2][outcomes.length][];
    for (int q = 0; q < outcomes.length; q++) {
      double[] y = outcomes[q];
      double mean = zeroOrOne ? 0.5 : Vectors.sum(y) / y.length;
      double[] deviations = Vectors.plus(y, -1, Vectors.filled(y.length, mean));
      double spread = Math.sqrt(Vectors.dot(deviations, deviations) / y.length);
      ends[0][q] = Vectors.filled(weights.length, mean - spread);
      ends[1][q] = Vectors.filled(weights.length, mean + spread);
    }
    low = Scores.of(functional, theta, new Sample(covariates, ends[0], weights));
    change =
        Vectors.plus(
            Scores.of(functional, theta, new Sample(covariates, ends[1], weights)), -1, low);
  }

  /** Returns whether the change is the outcome's whole scale. */
  public boolean zeroOrOne() {
    return zeroOrOne;
  }

  /** Returns the rows' weighted loadings on the function that has a map from ψ to its influence. */
  public SparseVector of(SparseVector map) {
    return influences(map, change);
  }

  /** Returns the weighted influences that the same rows would have with the low outcome. */
  public SparseVector atLow(SparseVector map) {
    return influences(map, low);
  }

  /** Returns the weighted influences of the same rows, given their values by slot. */
  public SparseVector influences(SparseVector map, double[][] values) {
    SparseVector own = index.project(map, values);
    return new SparseVector(
        own.indices(), Vectors.multiply(own.values(), Vectors.select(weights, own.indices())));
  }

  /** Returns each row's unweighted squared loadings, summed over the functions in focus. */
  public double[] squares(FocusMap toFocus) {
    return Matrices.rowSquares(toFocus.on(covariates, weights.length).apply(change));
  }
}
