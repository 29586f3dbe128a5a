package org.pcal.eif.internal.infer;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * One test of whether labelled units are a simple random sample.
 *
 * @param pValue the chance that a random sample would differ from the rest as much
 * @param finding how they differ, in words
 */
public record SampleTest(double pValue, String finding) {
  /** The G-test merges the values that are expected less often than this on either side. */
  private static final double LEAST_EXPECTED = 5;

  /** Returns the two-sided p-value of Fisher's exact test of a share. */
  public static double ofShare(int sampleHits, int sampleSize, int allHits, int allSize) {
    HypergeometricDistribution hits = HypergeometricDistribution.of(allSize, allHits, sampleSize);
    return 2
        * Math.min(
            hits.cumulativeProbability(sampleHits), hits.survivalProbability(sampleHits - 1));
  }

  /**
   * Returns the p-value of the G-test that a sample and the rest have the same shares of some
   * values. It finds many small differences, of which no single one stands out.
   */
  public static double ofShares(int[] sample, int[] all) {
    double drawn = (double) Arrays.stream(sample).sum() / Arrays.stream(all).sum();
    double statistic = 0;
    int cells = 0;
    int rareInSample = 0;
    int rare = 0;
    for (int value = 0; value < all.length; value++) {
      if (all[value] * Math.min(drawn, 1 - drawn) < LEAST_EXPECTED) {
        rareInSample += sample[value];
        rare += all[value];
      } else {
        statistic += deviance(sample[value], all[value], drawn);
        cells++;
      }
    }
    statistic += deviance(rareInSample, rare, drawn);
    cells += rare > 0 ? 1 : 0;
    return cells < 2 ? 1 : ChiSquaredDistribution.of(cells - 1).survivalProbability(statistic);
  }

  private static double deviance(int hits, int all, double share) {
    return 2 * (entropy(hits, all * share) + entropy(all - hits, all * (1 - share)));
  }

  private static double entropy(int observed, double expected) {
    return observed == 0 ? 0 : observed * Math.log(observed / expected);
  }

  /**
   * Returns the two-sided p-value of a standardised mean. Its long tail is taken to be that of a
   * gamma distribution with the mean's skewness, by Wilson and Hilferty's cube root.
   */
  static double ofMean(double z, double skewness) {
    double normal =
        z * skewness > 1e-6
            ? 6 / skewness * (Math.cbrt(1 + skewness * z / 2) - 1) + skewness / 6
            : z;
    return 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(normal));
  }
}
