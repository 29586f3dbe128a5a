package org.pcal.api;

import java.util.Set;

/**
 * Chooses how likely each row is to reach each level. It holds only settings, and knows nothing of
 * how the gains were fitted.
 */
@FunctionalInterface
public interface Optimizer {
  /**
   * Returns a policy that makes the variance small and keeps the problem's budget in expectation.
   * PCAL then rescales it level by level, so that the wave it draws keeps the budget and the limits
   * exactly. An optimizer may therefore ignore the limits, at some cost in width.
   *
   * @throws InputException naming the limits, if they cannot all hold
   */
  Policy optimize(DesignProblem problem);

  /**
   * Returns what PCAL may rely on it for. An optimizer that claims nothing is used only by name.
   */
  default Set<Ability> abilities() {
    return Set.of();
  }

  /**
   * Something that an optimizer can do. Where PCAL needs one that the user has not chosen, it takes
   * the first by name that has the ability and can be created without options.
   */
  enum Ability {
    /**
     * Its probabilities grow as √(gain/price). Only then may a wave escalate, since its rounds
     * follow that rule in the optimizer's place.
     */
    SQUARE_ROOT_RULE,

    /** Its policy keeps the problem's limits. It is the default for a wave that has any. */
    KEEPS_LIMITS,

    /** Its policy is the same for every row. Backtests and advice compare with such a design. */
    SAME_FOR_ALL_ROWS
  }
}
