package org.pcal.eif.internal.estimate;

import java.util.Arrays;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.FocusedScores;

/**
 * The K-level influence function ψ̃ = m₀ + Σₖ (Rₖ/πₖ)(mₖ − mₖ₋₁), with m_K = ψ, on the evidence. On
 * any other row it is m₀. Survey weights are not included.
 */
public final class Influence {
  private final Evidence evidence;
  private final int[] labelled;

  private final double[][][] means;

  /** Takes mₖ by level below the label, slot and row. */
  Influence(Evidence evidence, double[][][] means) {
    this.evidence = evidence;
    this.means = means;
    labelled = evidence.labelled();
  }

  /** Returns Σₖ (Rₖ/πₖ)(mₖ − mₖ₋₁) without the labels' ψ. */
  private double[][] steps() {
    int top = means.length;
    double[][] steps = new double[means[0].length][evidence.size()];
    for (int k = top; k >= 1; k--) {
      double[] inverse = evidence.inverseProbabilities(k);
      for (int s = 0; s < steps.length; s++) {
        double[] before = means[k - 1][s];
        double[] after = k == top ? new double[before.length] : means[k][s];
        for (int i = 0; i < before.length; i++) {
          steps[s][i] += inverse[i] * (after[i] - before[i]);
        }
      }
    }
    return steps;
  }

  /** Returns the influence function of labels alone. */
  static Influence ofLabels(Evidence evidence, int slots) {
    double[][][] zeros = new double[evidence.levels()][][];
    Arrays.fill(zeros, new double[slots][evidence.size()]);
    return new Influence(evidence, zeros);
  }

  public Evidence evidence() {
    return evidence;
  }

  /** Returns the paper's φ = ψ̃ − R_K ψ/π_K on every row of the evidence. */
  double[][] augmentation() {
    return Vectors.plus(means[0], 1, steps());
  }

  /**
   * Returns Σ w(φ − m₀): what the answers add to the pool's sum of m₀, apart from the labels' ψ.
   */
  double[] correction(Functional functional) {
    return SlotIndex.of(functional, evidence.rows().covariates())
        .totals(steps(), evidence.rows().weights());
  }

  /** Returns ψ and its predictions on the labelled rows. */
  public FocusedScores labelled(double[][] scores) {
    return new FocusedScores(scores, Vectors.select(means, labelled));
  }

  /**
   * Returns w²(1/πₖ − 1/πₖ₋₁)/π_K on the labelled rows, for each level from 1. Their products with
   * |ψ − mₖ₋₁|² add up to the variance that comes from drawing the answers.
   */
  public static double[][] samplingWeights(Evidence evidence) {
    int[] labelled = evidence.labelled();
    int top = evidence.levels();
    double[][] weights = new double[top][labelled.length];
    for (int at = 0; at < labelled.length; at++) {
      int i = labelled[at];
      double weight = evidence.rows().weights()[i];
      for (int k = 1; k <= top; k++) {
        double step = 1 / evidence.probability(k, i) - 1 / evidence.probability(k - 1, i);
        weights[k - 1][at] = weight * weight * step / evidence.probability(top, i);
      }
    }
    return weights;
  }

  /** Returns mₖ by level below the label, slot and row. */
  public double[][][] means() {
    return means;
  }
}
