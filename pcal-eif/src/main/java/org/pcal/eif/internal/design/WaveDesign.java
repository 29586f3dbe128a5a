package org.pcal.eif.internal.design;

import org.pcal.eif.internal.data.Allowance;

/** A way to turn fitted gains into inclusion probabilities, for any allowance. */
public interface WaveDesign {
  /**
   * What one draw follows.
   *
   * @param allowance its part of the wave's allowance
   * @param stage the stage that it decides, from 1, or 0 if it decides all at once
   */
  record Round(Design design, Allowance allowance, int stage) {}

  /**
   * Fits the gains. A wave escalates only if there is a tier, and a learner to read its answers.
   */
  static WaveDesign of(DesignBasis basis, boolean escalates) {
    return escalates && basis.learner().isPresent() && !basis.setup().tiers().isEmpty()
        ? new RoundDesigner(basis)
        : new Designer(basis, basis.objective());
  }

  /**
   * Designs the next draw.
   *
   * @param allowance the money that the wave has left, and its limits
   * @param stage the first stage that the wave has not yet decided, from 1
   */
  Round round(Allowance allowance, int stage);

  BudgetForecast forecast();
}
