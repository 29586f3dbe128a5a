package org.pcal.eif.internal.infer;

import java.io.Serializable;

/**
 * Bell and McCaffrey's degrees of freedom of a variance, from the units that carry it. With s a
 * unit's part in it under equal residual variances, and h its leverage, they are (Σ s)²/Σ s²/(1 −
 * h). That is n − 1 for a mean of n equal units, and for a paired difference the number of pairs.
 */
final class DegreesOfFreedom implements Serializable {
  private double total;
  private double squares;
  private double exact;

  /** Adds equal units that have a part s in all, given the share of it that each has. */
  void add(double part, double leverage, double perUnit) {
    if (leverage < VarianceRule.FITTED_EXACTLY) {
      total += part;
      squares += part * part * perUnit / (1 - leverage);
    } else {
      exact += part;
    }
  }

  void add(DegreesOfFreedom other) {
    total += other.total;
    squares += other.squares;
    exact += other.exact;
  }

  /** Returns the sum of all parts, which is zero if no unit could add to the variance. */
  double sum() {
    return total + exact;
  }

  /** Returns the degrees of freedom, infinite if there is no variance to estimate. */
  double value() {
    return squares > 0 ? Math.max(1, total * total / squares) : Double.POSITIVE_INFINITY;
  }

  /** Returns the share of the variance that lies in units which are fitted exactly. */
  double hiddenShare() {
    return exact > 0 ? exact / (total + exact) : 0;
  }
}
