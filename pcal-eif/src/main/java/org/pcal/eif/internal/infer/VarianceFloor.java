package org.pcal.eif.internal.infer;

import java.util.Arrays;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Influence;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.Matrices;

/**
 * Variance for misses too rare to have shown among the labels. Predictions that are right on every
 * labelled row would otherwise give an interval of no width. Both allowances are floors, which add
 * nothing unless the predictions are almost perfect.
 */
final class VarianceFloor {
  /** One miss of a balanced yes/no outcome is four times its variance. */
  private static final double MISSES = 4;

  private VarianceFloor() {}

  /** Returns what to add to the variance of map·Σ wψ̃, given ψ on the labelled rows. */
  static double[][] variance(Influence influence, double[][] scores, double[][] map) {
    Evidence evidence = influence.evidence();
    FocusedScores focused = influence.labelled(scores).map(map);
    double[][] weights = Influence.samplingWeights(evidence);
    double[][] variance = new double[map.length][map.length];
    // What the levels from k on leave unexplained, for each coefficient.
    double[] left = new double[map.length];
    double[] alone = new double[weights[0].length];
    for (int k = evidence.levels() - 1; k >= 0; k--) {
      Vectors.addTo(alone, 1, weights[k]);
      Vectors.addTo(
          left, 1, squares(Vectors.plus(focused.scores(), -1, focused.means()[k]), weights[k]));
      double[][] floor =
          k > 0
              ? ofTier(evidence, k, Matrices.times(map, influence.increment(k)), left)
              : raise(
                  focused.scores(), alone, Vectors.filled(map.length, MISSES / alone.length), left);
      variance = Vectors.plus(variance, 1, floor);
    }
    return variance;
  }

  /**
   * If a tier's corrections are large on few rows, only some n of those get a label that could show
   * them wrong. The tier is then taken to leave at least 1/n of the variance that it removes.
   */
  private static double[][] ofTier(Evidence evidence, int level, double[][] steps, double[] left) {
    double[] weights = new double[evidence.size()];
    double[] rarity = new double[evidence.size()];
    for (int i = 0; i < weights.length; i++) {
      double answered = evidence.probability(level, i);
      double labelled = evidence.probability(evidence.levels(), i);
      if (evidence.answers().reached()[i] >= level && labelled > 0) {
        double survey = evidence.rows().weights()[i];
        // The steps are already divided by the chance of the answer.
        weights[i] = survey * survey * (answered / labelled - 1);
        rarity[i] = weights[i] * weights[i] * answered / labelled;
      }
    }
    double[] removed = squares(steps, weights);
    double[] shares =
        squares(
            Arrays.stream(steps).map(s -> Vectors.times(s, s)).toArray(double[][]::new), rarity);
    Arrays.setAll(shares, j -> Math.min(1, shares[j] / removed[j] / removed[j]));
    return raise(steps, weights, shares, left);
  }

  /**
   * Returns the part of Σ w·vvᵀ that brings what is left up to a share of it, and adds it there.
   */
  private static double[][] raise(
      double[][] values, double[] weights, double[] shares, double[] left) {
    double[] whole = squares(values, weights);
    double[][] scales = new double[values.length][values.length];
    boolean needed = false;
    for (int j = 0; j < values.length; j++) {
      if (shares[j] * whole[j] > left[j]) {
        scales[j][j] = Math.sqrt(Math.max(0, shares[j] - left[j] / whole[j]));
        left[j] = shares[j] * whole[j];
        needed = true;
      }
    }
    return needed
        ? Matrices.sandwich(scales, Matrices.crossProducts(values, values, weights))
        : scales;
  }

  private static double[] squares(double[][] columns, double[] weights) {
    return Arrays.stream(columns)
        .mapToDouble(c -> Vectors.dot(Vectors.times(c, c), weights))
        .toArray();
  }
}
