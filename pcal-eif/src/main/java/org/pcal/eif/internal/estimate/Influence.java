package org.pcal.eif.internal.estimate;

import java.util.Arrays;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.fit.Aimed;

/**
 * The K-level influence function ψ̃ = m₀ + Σₖ (Rₖ/πₖ)(mₖ − mₖ₋₁), with m_K = ψ, on the evidence. On
 * any other row it is m₀. Survey weights are not included.
 */
final class Influence {
  private final Evidence evidence;
  private final int[] labelled;
  private final double[][][] labelledMeans;
  private final double[][] augmentation;
  private final double[][] free;

  /** Takes mₖ by level below the label, coefficient and row. */
  Influence(Evidence evidence, double[][][] means) {
    this.evidence = evidence;
    labelled = evidence.labelled();
    labelledMeans =
        Arrays.stream(means).map(m -> Vectors.select(m, labelled)).toArray(double[][][]::new);
    free = means[0];
    // Summed by parts: φ = Σₖ (Rₖ/πₖ − Rₖ₊₁/πₖ₊₁) mₖ.
    augmentation = new double[free.length][evidence.size()];
    double[] here = Vectors.filled(evidence.size(), 1);
    for (int k = 0; k < means.length; k++) {
      double[] next = evidence.inverseProbabilities(k + 1);
      for (int j = 0; j < free.length; j++) {
        double[] sum = augmentation[j];
        double[] mean = means[k][j];
        for (int i = 0; i < sum.length; i++) {
          sum[i] += (here[i] - next[i]) * mean[i];
        }
      }
      here = next;
    }
  }

  /** Returns the influence function of labels alone. */
  static Influence ofLabels(Evidence evidence, int coefficients) {
    double[][][] zeros = new double[evidence.levels()][][];
    Arrays.fill(zeros, new double[coefficients][evidence.size()]);
    return new Influence(evidence, zeros);
  }

  Evidence evidence() {
    return evidence;
  }

  /** Returns the paper's φ = ψ̃ − R_K ψ/π_K on every row of the evidence. */
  double[][] augmentation() {
    return augmentation;
  }

  /**
   * Returns Σ w(φ − m₀): what the answers add to the pool's sum of m₀, apart from the labels' ψ.
   */
  double[] correction() {
    double[] weights = evidence.rows().weights();
    return Vectors.plus(Vectors.totals(augmentation, weights), -1, Vectors.totals(free, weights));
  }

  /** Returns ψ̃ on every row of the evidence, given ψ on the labelled ones. */
  double[][] values(double[][] scores) {
    double[] inverse = evidence.inverseProbabilities(evidence.levels());
    double[][] values = new double[augmentation.length][];
    for (int j = 0; j < values.length; j++) {
      values[j] = augmentation[j].clone();
      for (int i = 0; i < labelled.length; i++) {
        values[j][labelled[i]] += inverse[labelled[i]] * scores[j][i];
      }
    }
    return values;
  }

  /** Returns ψ and its predictions on the labelled rows. */
  Aimed labelled(double[][] scores) {
    return new Aimed(scores, labelledMeans);
  }

  /**
   * Returns w²(1/πₖ − 1/πₖ₋₁)/π_K on the labelled rows, for each level from 1. Their products with
   * |ψ − mₖ₋₁|² add up to the variance that comes from drawing the answers.
   */
  static double[][] samplingWeights(Evidence evidence) {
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
}
