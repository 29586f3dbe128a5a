package org.pcal.eif.internal.design;

import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.solve.Matrices;

/**
 * The forecast of a wave that escalates: that of one round, times the share of the variance that
 * the fitted gains expect to be left. The labelled rows' own errors cannot estimate that share,
 * since it depends on the mistakes after a reassuring answer, of which a pilot holds one or none.
 */
record EscalatedForecast(BudgetForecast oneRound, RoundDesigner rounds) implements BudgetForecast {
  @Override
  public boolean escalates() {
    return true;
  }

  @Override
  public PoolLoadings loadings() {
    return oneRound.loadings();
  }

  @Override
  public double fullPrice() {
    return oneRound.fullPrice();
  }

  @Override
  public double[][] probabilities(double budget, Rows labelled) {
    return oneRound.probabilities(budget, labelled);
  }

  @Override
  public double[][] allocation(double budget) {
    return OneRoundForecast.scaled(
        rounds.lookahead().allocation(rounds.plan(Allowance.of(budget), 1)),
        Math.min(budget, fullPrice()));
  }

  @Override
  public double varianceFactor(double budget) {
    Lookahead lookahead = rounds.lookahead();
    double without = lookahead.variance(oneRound.probabilities(budget, lookahead.rows()));
    double[][] escalated = rounds.plan(Allowance.of(budget), 1).probabilities();
    return without > 0
        ? lookahead.variance(Matrices.times(rounds.pilot().usable(), escalated)) / without
        : 1;
  }
}
