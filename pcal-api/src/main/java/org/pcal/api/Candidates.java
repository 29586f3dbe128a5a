package org.pcal.api;

import java.io.Serializable;

/**
 * Rows for which answers could be bought. Column k − 1 of a matrix belongs to level k, and the last
 * level is the label.
 *
 * @param features what is known of each row for free
 * @param gains Δₖ ≥ 0, the variance that the row's answer at level k is expected to remove
 * @param prices cₖ − cₖ₋₁, the extra price of level k. It is zero, as is the gain, where a tier is
 *     moot; the label's is positive
 * @param groups each row's group, from 0, for {@link DesignProblem.Limit#group()}
 */
public record Candidates(Features features, double[][] gains, double[][] prices, int[] groups)
    implements Serializable {
  /** Returns the number of rows. */
  public int size() {
    return groups.length;
  }

  /** Returns K, the number of paid levels. */
  public int levels() {
    return gains.length;
  }
}
