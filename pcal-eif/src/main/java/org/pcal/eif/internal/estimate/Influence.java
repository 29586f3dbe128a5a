package org.pcal.eif.internal.estimate;

import java.util.Arrays;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.Matrices;

/**
 * The K-level influence function ψ̃ = m₀ + Σₖ (Rₖ/πₖ)(mₖ − mₖ₋₁), with m_K = ψ, on the evidence. On
 * any other row it is m₀. Survey weights are not included.
 */
public final class Influence {
  private final Evidence evidence;
  private final int[] labelled;
  private final double[][][] labelledMeans;
  private final double[][] free;
  private final double[][][] means;

  /** For each level k from 1, Σⱼ₌ₖ (Rⱼ/πⱼ)(mⱼ − mⱼ₋₁) without the labels' ψ. */
  private final double[][][] tails;

  /** Takes mₖ by level below the label, slot and row. */
  Influence(Evidence evidence, double[][][] means) {
    this.evidence = evidence;
    this.means = means;
    labelled = evidence.labelled();
    labelledMeans =
        Arrays.stream(means).map(m -> Vectors.select(m, labelled)).toArray(double[][][]::new);
    free = means[0];
    int top = means.length;
    tails = new double[top][free.length][evidence.size()];
    for (int k = top; k >= 1; k--) {
      double[] inverse = evidence.inverseProbabilities(k);
      for (int j = 0; j < free.length; j++) {
        double[] tail = tails[k - 1][j];
        double[] before = means[k - 1][j];
        for (int i = 0; i < tail.length; i++) {
          tail[i] =
              k == top
                  ? -inverse[i] * before[i]
                  : tails[k][j][i] + inverse[i] * (means[k][j][i] - before[i]);
        }
      }
    }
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
    return Vectors.plus(free, 1, tails[0]);
  }

  /**
   * Returns Σ w(φ − m₀): what the answers add to the pool's sum of m₀, apart from the labels' ψ.
   */
  double[] correction(Functional functional) {
    return SlotIndex.of(functional, evidence.rows().covariates())
        .totals(tails[0], evidence.rows().weights());
  }

  /** Returns ψ̃ on every row of the evidence, given ψ on the labelled ones. */
  public double[][] values(double[][] scores) {
    return Vectors.plus(free, 1, tail(1, scores));
  }

  /**
   * Returns Σ w² Σₖ (πₖ₋₁ − πₖ) UₖUₖᵀ with Uₖ = Σⱼ₌ₖ (Rⱼ/πⱼ)(mⱼ − mⱼ₋₁): the unbiased estimate of
   * the variance that comes from drawing the answers. It is never negative, and it sees a wild
   * correction on a row that has no label.
   */
  public double[][] samplingVariance(double[][] scores) {
    double[][] variance = new double[scores.length][scores.length];
    double[] survey = evidence.rows().weights();
    int[] reached = evidence.answers().reached();
    for (int k = 1; k <= tails.length; k++) {
      double[] weights = new double[survey.length];
      for (int i = 0; i < weights.length; i++) {
        if (reached[i] >= k) {
          weights[i] =
              survey[i] * survey[i] * (evidence.probability(k - 1, i) - evidence.probability(k, i));
        }
      }
      double[][] tail = tail(k, scores);
      variance = Vectors.plus(variance, 1, Matrices.crossProducts(tail, tail, weights));
    }
    return variance;
  }

  /** Returns (Rₖ/πₖ)(mₖ − mₖ₋₁) on every row of the evidence, for a tier's level. */
  public double[][] increment(int level) {
    return Vectors.plus(tails[level - 1], -1, tails[level]);
  }

  private double[][] tail(int level, double[][] scores) {
    double[][] tail = new double[scores.length][];
    for (int j = 0; j < tail.length; j++) {
      tail[j] = tails[level - 1][j].clone();
      for (int i = 0; i < labelled.length; i++) {
        tail[j][labelled[i]] += scores[j][i] / evidence.probability(tails.length, labelled[i]);
      }
    }
    return tail;
  }

  /** Returns ψ and its predictions on the labelled rows. */
  public FocusedScores labelled(double[][] scores) {
    return new FocusedScores(scores, labelledMeans);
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

  Influence dense(Functional functional) {
    return new Influence(
        evidence,
        Arrays.stream(means)
            .map(SlotIndex.of(functional, evidence.rows().covariates())::dense)
            .toArray(double[][][]::new));
  }
}
