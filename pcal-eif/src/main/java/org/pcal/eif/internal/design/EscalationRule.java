package org.pcal.eif.internal.design;

import java.io.Serializable;

/**
 * The square-root rule for a level that is decided before the deeper ones.
 *
 * <p>A row's chance of a level also bounds its chance of every deeper one. Where some answer would
 * call for more than that bound, the deeper level is bought whenever this one is, so that share of
 * its gain and of its price is pooled with this level's own:
 *
 * <pre>rateₖ = √((Δₖ + Σₗ aₖₗ Δₗ) / (priceₖ + Σₗ bₖₗ priceₗ)),  l &gt; k</pre>
 *
 * With shares of 1 the levels are bought together, and with shares of 0 each has its own rate.
 *
 * @param gainShares a, by level and deeper level, from 0
 * @param priceShares b, likewise
 * @param markups for each level the factor on its price by which a cap is kept
 */
record EscalationRule(double[][] gainShares, double[][] priceShares, double[] markups)
    implements Serializable {
  /**
   * Returns each row's probability of a level from 0, up to a common scale, and infinity where it
   * is moot.
   *
   * @param gains Δ of every level, given what is known before this one
   */
  double[] rates(int level, double[][] gains, double[][] prices) {
    double[] rates = new double[prices[level].length];
    for (int i = 0; i < rates.length; i++) {
      double gain = gains[level][i];
      double price = markups[level] * prices[level][i];
      for (int deeper = level + 1; deeper < prices.length; deeper++) {
        gain += gainShares[level][deeper] * gains[deeper][i];
        price += priceShares[level][deeper] * markups[deeper] * prices[deeper][i];
      }
      rates[i] = prices[level][i] == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(gain / price);
    }
    return rates;
  }
}
