package org.pcal.eif.internal.data;

import java.util.Arrays;

/**
 * Keeps the answers of rows that lack a cheaper one, as a worklist that was left half done leaves
 * labels without their preferences.
 *
 * <p>A tier that a row skipped counts as moot there, so that mₖ = mₖ₋₁. In ψ̃ a tier's correction
 * is added on all rows that have its answer, and taken off again on the labelled ones. The two must
 * cancel on average. If only a share s of the labelled rows has the answer, the first sum must
 * therefore stand for that share of the pool: its weights are s/πₖ. At s = 0 the tier is ignored.
 */
final class SkippedTiers {
  private SkippedTiers() {}

  /** Returns whether some row has an answer beyond one that it lacks. */
  static boolean occur(Rows rows, Answers answers) {
    for (int k = 0; k < answers.given().length; k++) {
      for (int i = 0; i < rows.size(); i++) {
        if (answers.given()[k][i] && answers.reached()[i] <= k) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the evidence of all the rows, each taken to its deepest answer. */
  static Evidence bridge(Purchases purchases, Answers answers) {
    Rows rows = purchases.rows();
    int top = rows.stages();
    boolean[][] given = answers.given();
    double[][] probabilities = new double[top][];
    double[][] prices = new double[top][];
    int[] reached = new int[rows.size()];
    for (int k = top; k >= 1; k--) {
      boolean[] has = given[k - 1];
      int[] responded = new int[has.length];
      Arrays.setAll(responded, i -> has[i] ? top : 0);
      probabilities[k - 1] = new NonResponse(purchases, responded, k).probabilities();
      double share = k == top ? 1 : shareOfLabelled(purchases, given, probabilities[top - 1], k);
      prices[k - 1] = rows.prices()[k - 1].clone();
      for (int i = 0; i < has.length; i++) {
        if (has[i] && share > 0) {
          reached[i] = Math.max(reached[i], k);
          probabilities[k - 1][i] /= share;
        } else if (reached[i] > k) {
          prices[k - 1][i] = 0;
        }
      }
    }
    Rows bridged = rows.withPrices(prices);
    return Evidence.of(bridged, answers.reaching(reached), bridged.skipMoot(probabilities));
  }

  /**
   * Returns the weighted share s of labelled rows that have a tier's answer, where it is not moot.
   */
  private static double shareOfLabelled(
      Purchases purchases, boolean[][] given, double[] ofLabel, int stage) {
    double all = 0;
    double answered = 0;
    for (int i = 0; i < ofLabel.length; i++) {
      if (given[given.length - 1][i] && purchases.counts(i) && !purchases.rows().moot(stage, i)) {
        all += 1 / ofLabel[i];
        answered += given[stage - 1][i] ? 1 / ofLabel[i] : 0;
      }
    }
    return all > 0 ? answered / all : 0;
  }
}
