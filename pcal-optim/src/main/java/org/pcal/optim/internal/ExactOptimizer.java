package org.pcal.optim.internal;

import java.util.Set;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Optimizer;
import org.pcal.api.Policy;

/** The square-root rule row by row, which is optimal when there are no limits. */
final class ExactOptimizer implements Optimizer {
  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.SQUARE_ROOT_RULE);
  }

  @Override
  public Policy optimize(DesignProblem problem) {
    Candidates sample = problem.rows();
    double floor = problem.floor();
    double multiplier =
        SquareRootRule.multiplier(
            SquareRootRule.rates(sample.gains(), sample.prices()),
            sample.prices(),
            floor,
            problem.budget() / problem.multiplicity());
    return rows ->
        SquareRootRule.scale(SquareRootRule.rates(rows.gains(), rows.prices()), multiplier, floor);
  }
}
