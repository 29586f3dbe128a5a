package org.pcal.eif.internal.design;

import java.util.List;
import org.pcal.eif.internal.data.Allowance;

/** A way to turn fitted gains into inclusion probabilities, for any allowance. */
public interface WaveDesign {
  /**
   * What one draw follows.
   *
   * @param allowance its part of the wave's allowance
   * @param stage the stage that it decides, from 1, or 0 if it decides all at once
   * @param notes what the user should know
   */
  record Round(Design design, Allowance allowance, int stage, List<String> notes) {}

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
