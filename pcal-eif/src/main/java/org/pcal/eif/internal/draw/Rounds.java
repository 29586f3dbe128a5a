package org.pcal.eif.internal.draw;

import java.util.Optional;
import java.util.function.Function;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.design.PooledDesign;
import org.pcal.eif.internal.design.RoundDesigner;

/** Draws a wave that escalates, one stage at a time. */
public final class Rounds {
  private Rounds() {}

  /**
   * Fits the gains, and returns a function that draws the round of a stage from 1. It takes what
   * the wave has left, and holds back the deeper rounds' share. A round that would ask for nothing
   * gives way to the next.
   *
   * @param answers what has come back for the rows bought so far, in their order
   */
  public static Function<Allowance, Drawn> prepare(
      Setup setup, Blocks<Rows> pool, Purchases soFar, Answers answers, int stage) {
    Optional<RoundDesigner> fitted = RoundDesigner.of(setup, pool, soFar, answers);
    if (fitted.isEmpty()) {
      return Planner.prepare(setup, new PooledDesign(), pool, soFar, answers);
    }
    RoundDesigner designer = fitted.get();
    return allowance -> {
      if (allowance.budget() * Decimal.BUDGET_SLACK
              >= designer.summary().wholePrice() - soFar.price()
          && allowance.caps().isEmpty()) {
        return Planner.plan(setup, new PooledDesign(), pool, soFar, answers, allowance);
      }
      if (stage == 1) {
        Planner.requireOneLabel(setup, designer.summary(), allowance.budget());
      }
      RoundDesigner.Round round = designer.round(allowance, stage);
      Drawn drawn =
          BudgetedDraw.draw(
              pool, round.design(), soFar, setup.seed(), round.allowance(), designer.notes());
      return drawn.spend() == 0 && stage < soFar.rows().stages()
          ? prepare(setup, pool, drawn.purchases(), answers, stage + 1).apply(allowance)
          : new Drawn(drawn.purchases(), drawn.spend(), drawn.notes(), stage);
    };
  }
}
