package org.pcal.eif.internal.design;

import java.io.Serializable;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Rows;

/**
 * A fitted policy, in terms of overall probabilities.
 *
 * @param floor the least probability of a label
 * @param pilot the probability that each unit already has
 * @param firstStage the cheapest stage that it decides. Those before it stay as they are
 */
public record Design(Intensities intensities, double floor, Pilot pilot, int firstStage)
    implements Serializable {

  /** The probabilities that a design proposes, before the draw scales them and cuts them at 1. */
  @FunctionalInterface
  public interface Intensities extends Serializable {
    /** Returns a column for each stage from 1 to the deepest that the design decides. */
    double[][] of(Rows rows);
  }

  /** Returns the design that labels every row. */
  public static Design everything() {
    return FlooredPolicy.uniform(1).design(Pilot.NONE);
  }

  /**
   * Returns a unit's permanent random number, on the scale of overall probabilities. The unit is
   * drawn once its probability exceeds it.
   */
  public double hurdle(long drawSeed, long key) {
    double secured = pilot.secured(key);
    return secured + (1 - secured) * Hashes.uniform(drawSeed, key);
  }

  /**
   * Returns the chance of being drawn, for a unit outside the pilot with an overall probability.
   */
  public double chance(long key, double overall) {
    double secured = pilot.secured(key);
    return overall >= 1 ? 1 : Math.max(0, (overall - secured) / (1 - secured));
  }
}
