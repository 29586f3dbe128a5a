package org.pcal.optim.internal;

import java.util.Map;
import org.pcal.api.Candidates;
import org.pcal.api.Policy;

/**
 * A policy that is constant on strata. A moot level takes the probability of the level after it.
 *
 * @param strata how rows are sorted
 * @param known π₁ to π_K for each stratum that the problem had rows in
 * @param otherwise π₁ to π_K for any other
 */
record StratifiedPolicy(Strata strata, Map<Strata.Key, double[]> known, double[] otherwise)
    implements Policy {
  @Override
  public double[][] probabilities(Candidates rows) {
    double[][] probabilities = new double[rows.levels()][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      Strata.Key key = strata.of(rows, i);
      double[] own = known.getOrDefault(key, otherwise);
      for (int k = own.length - 1; k >= 0; k--) {
        probabilities[k][i] = key.isMoot(k) ? probabilities[k + 1][i] : own[k];
      }
    }
    return probabilities;
  }
}
