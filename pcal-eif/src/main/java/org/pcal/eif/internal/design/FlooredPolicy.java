package org.pcal.eif.internal.design;

import org.pcal.api.Candidates;
import org.pcal.api.InputException;
import org.pcal.api.Policy;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Rows;

/**
 * An optimizer's policy, made nested and at least a floor whatever the plugin did.
 *
 * @param gains shows rows to the policy
 * @param floor the least probability of a label
 */
record FlooredPolicy(GainFunction gains, Policy policy, double floor)
    implements Design.Intensities {
  /** Keeps a plugin's infinity finite, so that a unit's threshold stays positive. */
  private static final double MOST_INTENSITY = 1e12;

  /** Returns the policy that labels every unit with one probability, and buys no tier alone. */
  static FlooredPolicy uniform(double rate) {
    return new FlooredPolicy(
        Gains.uniform(), units -> new double[units.levels()][units.size()], rate);
  }

  /** Returns the design in which it decides every stage. */
  Design design(Pilot pilot) {
    return new Design(this, floor, pilot, 1);
  }

  @Override
  public double[][] of(Rows rows) {
    return rows.size() == 0 ? new double[rows.stages()][0] : apply(gains.of(rows));
  }

  /** Returns the values, by stage, of units whose gains are known. */
  double[][] apply(Candidates units) {
    double[][] proposed = policy.probabilities(units);
    double[][] nested = new double[units.levels()][units.size()];
    for (int k = nested.length - 1; k >= 0; k--) {
      for (int i = 0; i < units.size(); i++) {
        double value = proposed[k][i];
        if (Double.isNaN(value)) {
          throw new InputException(
              "The optimizer gave a probability that is not a number. Use another --optimizer.");
        }
        double least = k + 1 < nested.length ? nested[k + 1][i] : floor;
        nested[k][i] =
            units.prices()[k][i] == 0 ? least : Math.min(MOST_INTENSITY, Math.max(least, value));
      }
    }
    return nested;
  }
}
