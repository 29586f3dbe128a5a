package org.pcal.eif.internal.data;

import java.util.Arrays;
import org.pcal.api.Sample;

/**
 * The answered rows that enter a fit, in key order.
 *
 * @param rows the rows
 * @param answers their answers
 * @param probabilities for each level from 1 the overall inclusion probability πₖ. It is positive
 *     up to the level reached, and is not read beyond it
 */
public record Evidence(Rows rows, Answers answers, double[][] probabilities) {

  /**
   * Returns the evidence of a study. Where answers are outstanding, probabilities are multiplied by
   * the response rate among rows that were asked the same, which assumes that answers are missing
   * at random within those classes.
   *
   * @param discardPilot whether the pilot's rows count as never answered
   */
  public static Evidence of(Purchases purchases, Answers answers, boolean discardPilot) {
    int levels = purchases.rows().levels();
    int size = purchases.rows().size();
    double[][] response = responseRates(purchases, answers.reached());
    double share = purchases.pilotShare();
    double[][] drawn = purchases.probabilities();
    double[][] overall = new double[levels][size];
    for (int k = 1; k <= levels; k++) {
      double[] sum = overall[k - 1];
      Arrays.fill(sum, discardPilot ? 0 : share * response[0][k]);
      // Σ over the levels a ≥ k of P(asked exactly a) × response, summed by parts.
      for (int a = k; a <= levels; a++) {
        double step = response[a][k] - (a > k ? response[a - 1][k] : 0);
        Vectors.addTo(sum, (1 - share) * step, drawn[a - 1]);
      }
    }
    Evidence all = new Evidence(purchases.rows(), answers, overall);
    int[] used =
        Vectors.where(
            size, i -> answers.reached()[i] > 0 && !(discardPilot && purchases.pilot()[i]));
    return used.length == size ? all : all.select(used);
  }

  /** Returns the share of rows that reached level k, by the level asked; class 0 is the pilot. */
  private static double[][] responseRates(Purchases purchases, int[] reached) {
    int levels = purchases.rows().levels();
    double[][] counts = new double[levels + 1][levels + 1];
    for (int i = 0; i < reached.length; i++) {
      double[] count = counts[purchases.pilot()[i] ? 0 : purchases.asked()[i]];
      for (int k = 0; k <= reached[i]; k++) {
        count[k]++;
      }
    }
    for (double[] count : counts) {
      double asked = count[0];
      Arrays.setAll(count, k -> asked == 0 ? 1 : count[k] / asked);
    }
    return counts;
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
    return new Evidence(
        rows.select(indices), answers.select(indices), Vectors.select(probabilities, indices));
  }
}
