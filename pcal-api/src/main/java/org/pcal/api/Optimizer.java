package org.pcal.api;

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
}
