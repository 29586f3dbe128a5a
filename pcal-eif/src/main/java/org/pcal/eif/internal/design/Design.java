package org.pcal.eif.internal.design;

import java.io.Serializable;
import org.pcal.api.Candidates;
import org.pcal.api.InputException;
import org.pcal.api.Policy;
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
  /** Keeps a plugin's infinity finite, so that a row's threshold stays positive. */
  private static final double MOST_INTENSITY = 1e12;

  /** The probabilities that a design proposes, before the draw scales them and cuts them at 1. */
  @FunctionalInterface
  public interface Intensities extends Serializable {
    /** Returns a column for each stage from 1 to the deepest that the design decides. */
    double[][] of(Rows rows);
  }

  /** Returns the design that labels every row. */
  public static Design everything() {
    return uniform(1, Pilot.NONE);
  }

  /** Returns the design that labels every unit with one probability, and buys no tier alone. */
  static Design uniform(double rate, Pilot pilot) {
    return of(Gains.uniform(), rows -> new double[rows.levels()][rows.size()], rate, pilot);
  }

  /** Returns the design by which a policy decides every stage. */
  static Design of(GainFunction gains, Policy policy, double floor, Pilot pilot) {
    return new Design(rows -> nested(gains, policy, floor, rows), floor, pilot, 1);
  }

  /** Returns the policy's values, made nested and at least the floor whatever the plugin did. */
  private static double[][] nested(GainFunction gains, Policy policy, double floor, Rows rows) {
    int stages = rows.stages();
    if (rows.size() == 0) {
      return new double[stages][0];
    }
    Candidates units = gains.of(rows);
    double[][] proposed = policy.probabilities(units);
    double[][] nested = new double[stages][rows.size()];
    for (int k = stages - 1; k >= 0; k--) {
      for (int i = 0; i < rows.size(); i++) {
        double value = proposed[k][i];
        if (Double.isNaN(value)) {
          throw new InputException(
              "The optimizer gave a probability that is not a number. Use another --optimizer.");
        }
        double least = k + 1 < stages ? nested[k + 1][i] : floor;
        nested[k][i] =
            units.prices()[k][i] == 0 ? least : Math.min(MOST_INTENSITY, Math.max(least, value));
      }
    }
    return nested;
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
