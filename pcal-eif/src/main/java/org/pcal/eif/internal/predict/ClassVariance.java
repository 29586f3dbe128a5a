package org.pcal.eif.internal.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/**
 * The variance of a row's influence f over its classes: Σ pₖpₗ|fₖ − fₗ|² over the pairs k < l. The
 * distances depend on the covariates alone, so rows with the same covariates share them.
 */
final class ClassVariance {
  /** With more patterns of covariates than this, looking them up would cost more than it saves. */
  private static final int MOST_PATTERNS = 256;

  private ClassVariance() {}

  /**
   * Returns each row's variance under each of some predictions.
   *
   * @param chances by prediction, class and row
   * @param influences gives f by class, function and row, from covariates and their number of rows
   */
  static double[][] of(
      double[][][] chances,
      double[][] covariates,
      BiFunction<double[][], Integer, double[][][]> influences) {
    int size = chances[0][0].length;
    int[] patternOf = new int[size];
    int[] examples = patterns(covariates, patternOf);
    double[][][] values =
        influences.apply(
            examples.length == size ? covariates : Vectors.select(covariates, examples),
            examples.length);
    double[][] variances = new double[chances.length][size];
    for (int k = 0; k < values.length; k++) {
      for (int l = 0; l < k; l++) {
        double[] distances = Matrices.rowSquares(Vectors.plus(values[k], -1, values[l]));
        for (int e = 0; e < chances.length; e++) {
          double[] one = chances[e][k];
          double[] other = chances[e][l];
          for (int i = 0; i < size; i++) {
            variances[e][i] += one[i] * other[i] * distances[patternOf[i]];
          }
        }
      }
    }
    // A learner that regresses the classes may give probabilities below zero.
    for (double[] column : variances) {
      Arrays.setAll(column, i -> column[i] > 0 ? column[i] : 0);
    }
    return variances;
  }

  /** Numbers the rows' patterns, and returns a row for each. */
  private static int[] patterns(double[][] covariates, int[] patternOf) {
    Map<Long, Integer> seen = new HashMap<>();
    int[] examples = new int[MOST_PATTERNS];
    for (int i = 0; i < patternOf.length; i++) {
      long hash = 0;
      for (double[] column : covariates) {
        hash = Hashes.combine(hash, Double.doubleToRawLongBits(column[i]));
      }
      Integer pattern = seen.get(hash);
      if (pattern == null) {
        if (seen.size() == MOST_PATTERNS) {
          Arrays.setAll(patternOf, row -> row);
          return patternOf;
        }
        pattern = seen.size();
        seen.put(hash, pattern);
        examples[pattern] = i;
      }
      patternOf[i] = pattern;
    }
    return Arrays.copyOf(examples, seen.size());
  }
}
