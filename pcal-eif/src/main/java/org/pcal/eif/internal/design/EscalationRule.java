package org.pcal.eif.internal.design;

import java.io.Serializable;

/**
 * The square-root rule for a stage that is decided before the deeper ones.
 *
 * <p>A row's chance of a stage also bounds its chance of every deeper one. Where some answer would
 * call for more than that bound, the deeper stage is bought whenever this one is, so that share of
 * its gain and of its price is pooled with this stage's own:
 *
 * <pre>rateₖ = √((Δₖ + Σₗ aₖₗ Δₗ) / (priceₖ + Σₗ bₖₗ priceₗ)),  l &gt; k</pre>
 *
 * With shares of 1 the stages are bought together, and with shares of 0 each has its own rate.
 *
 * @param gainShares a, by stage and deeper stage, from 0
 * @param priceShares b, likewise
 * @param markups for each stage the factor on its price by which a cap is kept
 */
record EscalationRule(double[][] gainShares, double[][] priceShares, double[] markups)
    implements Serializable {
  /**
   * Returns each row's probability of a stage from 0, up to a common scale, and infinity where it
   * is moot.
   *
   * @param gains Δ of every stage, given what is known before this one
   */
  double[] rates(int stage, double[][] gains, double[][] prices) {
    double[] rates = new double[prices[stage].length];
    for (int i = 0; i < rates.length; i++) {
      double gain = gains[stage][i];
      double price = markups[stage] * prices[stage][i];
      for (int deeper = stage + 1; deeper < prices.length; deeper++) {
        gain += gainShares[stage][deeper] * gains[deeper][i];
        price += priceShares[stage][deeper] * markups[deeper] * prices[deeper][i];
      }
      rates[i] = prices[stage][i] == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(gain / price);
    }
    return rates;
  }
}
