package org.pcal.eif.internal.design;

import org.pcal.eif.internal.data.Rows;

/** What further budgets would buy, without drawing anything. */
public interface BudgetForecast {

  /** Returns what the functions in focus rest on in the pool. */
  PoolLoadings loadings();

  /** Returns the price of labelling every row that is left. */
  double fullPrice();

  /**
   * Returns the overall probabilities, by stage, of some rows that have their labels. The design of
   * a row's fold has not seen its answers, so it stands for the pool's rows of its kind.
   */
  double[][] probabilities(double budget, Rows labelled);

  /** Returns the expected number, and then the price, of the rows that end at each stage. */
  double[][] allocation(double budget);

  /** Returns whether the wave is drawn stage by stage. */
  default boolean escalates() {
    return false;
  }

  /** Returns the factor on the sampling variance that {@link #probabilities} would give. */
  default double varianceFactor(double budget) {
    return 1;
  }
}
