package org.pcal.eif.internal.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pcal.api.Sample;
import org.pcal.api.Tier;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Solution;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.Matrices;

/** Reasons to doubt an interval, in words. */
final class Diagnostics {
  /** A coefficient that rests on fewer labelled rows than this has an unreliable variance. */
  static final int FEW_ROWS = 10;

  private static final int FEW_DEGREES = 15;
  private static final int FEW_IN_TAIL = 5;
  private static final int FEW_CLUSTERS = 20;

  /** Sound studies exceed this many standard errors one time in fifty. */
  private static final double TRAP_THRESHOLD = 2.33;

  private Diagnostics() {}

  /**
   * Compares a derived tier's corrections on labelled rows, which follow the rule, with those on
   * all rows that have the answer. Both weighted sums estimate the same total unless judges err.
   */
  static List<String> preferenceTrap(Setup setup, Solution solution) {
    List<String> warnings = new ArrayList<>();
    Evidence evidence = solution.influence().evidence();
    double[][][] expected = solution.expected();
    for (int k = 1; k < expected.length; k++) {
      Tier tier = setup.tiers().get(k - 1);
      if (!tier.derived()) {
        continue;
      }
      double[] contrast =
          Vectors.plus(
              evidence.inverseProbabilities(k),
              -1,
              evidence.inverseProbabilities(evidence.levels()));
      double[] step = Vectors.plus(expected[k][0], -1, expected[k - 1][0]);
      double[] terms = Vectors.times(Vectors.times(contrast, step), evidence.rows().weights());
      double z = Math.abs(Vectors.sum(terms)) / Math.sqrt(Vectors.dot(terms, terms));
      if (z > TRAP_THRESHOLD) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "The asked '%s' answers disagree with those derived from the labels, by %.1f"
                    + " standard errors. If judges make mistakes, answers=derived biases the estimate"
                    + " and the interval will not cover. Estimate with this tier ignored, or use"
                    + " answers=asked and collect the answer on labelled rows too.",
                tier.name(),
                z));
      }
    }
    return warnings;
  }

  static List<String> thinEvidence(
      Setup setup, Sample sample, int[] informing, double[] freedom, int clusters) {
    if (sample.size() < CrossFitter.LEAST_LABELS) {
      return List.of(
          "Only %s rows are labelled: too few for a normal interval to be reliable, and for"
                  .formatted(sample.size())
              + " predictions to help. The estimate uses the labels alone.");
    }
    List<String> names = setup.coefficients().names();
    List<String> rare = new ArrayList<>();
    List<String> heavy = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if (informing[j] < FEW_ROWS) {
        rare.add("'" + names.get(j) + "' (" + informing[j] + ")");
      } else if (freedom[j] < FEW_DEGREES && freedom[j] != clusters - 1) {
        heavy.add("'" + names.get(j) + "'");
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!rare.isEmpty()) {
      warnings.add(
          "Too few labelled rows inform "
              + String.join(", ", rare)
              + " for a normal interval to be reliable. Label more rows of these kinds.");
    }
    if (!heavy.isEmpty()) {
      warnings.add(
          "A few labelled rows, with heavy weights or rare outcomes, make up most of the variance of "
              + String.join(", ", heavy)
              + ". A normal interval may cover less often than stated; more labels would help.");
    }
    return warnings;
  }

  static Optional<String> thinTail(int rows) {
    return rows < FEW_IN_TAIL
        ? Optional.of(
            "The labelled rows at or beyond the estimate number only "
                + rows
                + ". The interval cannot reach past the labelled outcomes, so it may be far too short."
                + " Label more rows or choose a less extreme quantile.")
        : Optional.empty();
  }

  static Optional<String> noResidual(FocusedScores focused) {
    double[][] losses = focused.losses();
    double left = Vectors.sum(losses[losses.length - 1]);
    return left < 1e-3 * Vectors.sum(Matrices.rowSquares(focused.scores()))
        ? Optional.of(
            "The predictions match the outcome almost exactly on every labelled row, and the interval"
                + " allows only for a few misses among the others. Check that none is a copy of the outcome.")
        : Optional.empty();
  }

  static Optional<String> fewClusters(int clusters) {
    return clusters > 0 && clusters < FEW_CLUSTERS
        ? Optional.of(
            "There are only "
                + clusters
                + " clusters, so intervals may cover less often than stated.")
        : Optional.empty();
  }
}
