package org.pcal.eif.internal.estimate;

import java.util.Arrays;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.FocusedScores;

/**
 * The K-stage influence function ψ̃ = m₀ + Σₖ (Rₖ/πₖ)(mₖ − mₖ₋₁), with m_K = ψ, on the evidence. On
 * any other row it is m₀. Survey weights are not included.
 */
public final class Influence {
  private final Evidence evidence;
  private final int[] labelled;

  private final double[][][] means;

  /** Takes mₖ by stage below the label, slot and row. */
  Influence(Evidence evidence, double[][][] means) {
    this.evidence = evidence;
    this.means = means;
    labelled = evidence.labelled();
  }

  /** Returns the factor of mₖ in φ on every row: Rₖ/πₖ − Rₖ₊₁/πₖ₊₁. */
  private double[] factors(int stage) {
    double[] own =
        stage == 0 ? Vectors.filled(evidence.size(), 1) : evidence.inverseProbabilities(stage);
    return Vectors.addTo(own, -1, evidence.inverseProbabilities(stage + 1));
  }

  /** Returns the influence function of labels alone. */
  static Influence ofLabels(Evidence evidence, int slots) {
    double[][][] zeros = new double[evidence.stages()][][];
    Arrays.fill(zeros, new double[slots][evidence.size()]);
    return new Influence(evidence, zeros);
  }

  public Evidence evidence() {
    return evidence;
  }

  /** Returns the paper's φ = ψ̃ − R_K ψ/π_K on every row of the evidence. */
  double[][] augmentation() {
    double[][] sum = new double[means[0].length][evidence.size()];
    for (int k = 0; k < means.length; k++) {
      double[] factors = factors(k);
      sum =
          Vectors.plus(
              sum,
              1,
              Arrays.stream(means[k])
                  .map(mean -> Vectors.times(mean, factors))
                  .toArray(double[][]::new));
    }
    return sum;
  }

  /** Returns Σ wφ: the evidence's part in Σ wψ̃, apart from the labels' ψ. */
  double[] total(Functional functional) {
    SlotIndex index = SlotIndex.of(functional, evidence.rows().covariates());
    double[] sum = new double[index.size()];
    for (int k = 0; k < means.length; k++) {
      Vectors.addTo(
          sum, 1, index.totals(means[k], Vectors.multiply(factors(k), evidence.rows().weights())));
    }
    return sum;
  }

  /** Returns ψ and its predictions on the labelled rows. */
  public FocusedScores labelled(double[][] scores) {
    return new FocusedScores(scores, Vectors.select(means, labelled));
  }

  /**
   * Returns w²(1/πₖ − 1/πₖ₋₁)/π_K on the labelled rows, for each stage from 1. Their products with
   * |ψ − mₖ₋₁|² add up to the variance that comes from drawing the answers.
   */
  static double[][] samplingWeights(Evidence evidence) {
    int[] labelled = evidence.labelled();
    double[] scales =
        Vectors.times(
            Vectors.select(evidence.rows().weights(), labelled), evidence.labels().weights());
    double[][] weights = UnitVariance.steps(Vectors.select(evidence.probabilities(), labelled));
    Arrays.setAll(weights, k -> Vectors.multiply(weights[k], scales));
    return weights;
  }

  /** Returns mₖ by stage below the label, slot and row. */
  public double[][][] means() {
    return means;
  }
}
