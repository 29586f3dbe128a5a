package org.pcal.api;

import java.io.Serializable;

/** A rule from a row to its nested inclusion probabilities. It is immutable. */
@FunctionalInterface
public interface Policy extends Serializable {
  /**
   * Returns π₁ ≥ … ≥ π_K ≥ floor, as one column a level. A row's values depend on that row alone. A
   * value above 1 counts as 1, and keeps the row certain when PCAL scales the policy down.
   */
  double[][] probabilities(Candidates rows);
}
