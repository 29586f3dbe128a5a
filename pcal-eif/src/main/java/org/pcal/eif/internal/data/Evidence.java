package org.pcal.eif.internal.data;

import java.util.Arrays;
import org.pcal.api.Sample;

/**
 * The answered rows that enter a fit, in key order.
 *
 * @param rows the rows
 * @param answers their answers
 * @param probabilities for each level from 1 the overall inclusion probability πₖ. It is positive
 *     up to the level reached, and may be NaN beyond it
 */
public record Evidence(Rows rows, Answers answers, double[][] probabilities) {

  /**
   * Returns the evidence of a study. Where answers are outstanding, {@link NonResponse} adjusts the
   * probabilities.
   *
   * @param discardPilot whether the pilot's rows count as never answered
   */
  public static Evidence of(Purchases purchases, Answers answers, boolean discardPilot) {
    int levels = purchases.rows().levels();
    int size = purchases.rows().size();
    double[][] overall = new double[levels][];
    Arrays.setAll(
        overall,
        k -> new NonResponse(purchases, answers.reached(), discardPilot, k + 1).probabilities());
    Evidence all = new Evidence(purchases.rows(), answers, purchases.rows().skipMoot(overall));
    int[] used =
        Vectors.where(
            size, i -> answers.reached()[i] > 0 && !(discardPilot && purchases.pilot()[i]));
    return used.length == size ? all : all.select(used);
  }

  /** Returns the evidence of the pilot's labelled rows alone. */
  public static Evidence ofPilot(Purchases purchases, Answers answers) {
    int levels = purchases.rows().levels();
    int[] used =
        Vectors.where(
            purchases.rows().size(), i -> purchases.pilot()[i] && answers.reached()[i] == levels);
    double[][] shares = new double[levels][];
    Arrays.fill(shares, Vectors.filled(used.length, purchases.pilotShare()));
    return new Evidence(purchases.rows().select(used), answers.select(used), shares);
  }

  public int size() {
    return rows.size();
  }

  /** Returns K, the number of paid levels. */
  public int levels() {
    return rows.levels();
  }

  /** Returns a row's probability of reaching a level from 0. */
  public double probability(int level, int row) {
    return level == 0 ? 1 : probabilities[level - 1][row];
  }

  /** Returns Rₖ/πₖ for every row, at a level from 1. */
  public double[] inverseProbabilities(int level) {
    double[] inverse = new double[size()];
    for (int i = 0; i < inverse.length; i++) {
      double probability = probabilities[level - 1][i];
      inverse[i] = answers.reached()[i] >= level && probability > 0 ? 1 / probability : 0;
    }
    return inverse;
  }

  /** Returns the indices of the rows that have a label. */
  public int[] labelled() {
    int levels = levels();
    int[] reached = answers.reached();
    return Vectors.where(size(), i -> reached[i] == levels);
  }

  /** Returns some labelled rows, weighted by survey weight over inclusion probability. */
  public Sample sample(int[] labelled) {
    double[] weights = new double[labelled.length];
    Arrays.setAll(weights, i -> rows.weights()[labelled[i]] / probability(levels(), labelled[i]));
    return new Sample(
        Vectors.select(rows.covariates(), labelled),
        Vectors.select(answers.outcomes(), labelled),
        weights);
  }

  /** Returns the given rows, in the given order. */
  public Evidence select(int[] indices) {
    if (Vectors.isAll(indices, size())) {
      return this;
    }
    return new Evidence(
        rows.select(indices), answers.select(indices), Vectors.select(probabilities, indices));
  }
}
