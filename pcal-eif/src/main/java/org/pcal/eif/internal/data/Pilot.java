package org.pcal.eif.internal.data;

/**
 * How a study's first labels, a simple random sample of the units, count.
 *
 * @param share f, the pilot's share of the pool's units
 * @param discarded whether it only designs, so that the estimate takes its rows as unlabelled
 */
public record Pilot(double share, boolean discarded) {
  /** Returns the inclusion probability that the pilot has given every unit. */
  public double secured() {
    return discarded ? 0 : share;
  }

  /** Returns the share of the pool whose answers can enter the estimate. */
  public double usable() {
    return discarded ? 1 - share : 1;
  }

  /**
   * Returns the inclusion probability of a unit that waves take with a chance, unless the pilot
   * did.
   */
  public double overall(double chance) {
    return secured() + (1 - share) * chance;
  }
}
