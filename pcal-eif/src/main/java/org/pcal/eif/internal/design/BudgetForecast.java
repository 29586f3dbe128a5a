package org.pcal.eif.internal.design;

import java.util.Arrays;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/** What budgets would buy after a pilot, without drawing anything. */
public final class BudgetForecast {
  private final Blocks<Rows> pool;
  private final boolean discardPilot;
  private final PoolSummary summary;
  private final Purchases pilot;
  private final Designer designer;

  /** Fits the gains to a pilot. */
  public BudgetForecast(
      Setup setup, DesignRule rule, Blocks<Rows> pool, Purchases pilot, Answers answers) {
    this.pool = pool;
    this.discardPilot = setup.discardPilot();
    this.pilot = pilot;
    summary = PoolSummary.of(pool);
    designer = new Designer(setup, rule, pool, summary, pilot, answers);
  }

  /** Returns the price of labelling every row outside the pilot. */
  public double fullPrice() {
    return summary.wholePrice()
        - Arrays.stream(pilot.rows().prices()).mapToDouble(Vectors::sum).sum();
  }

  /**
   * Returns the overall probabilities of the pilot's own rows, by level. They are a random sample
   * of the pool, and the design of their fold has not seen their answers.
   */
  public double[][] probabilities(double budget) {
    Design design = design(budget);
    double share = pilot.pilotShare();
    double secured = discardPilot ? 0 : share;
    return Arrays.stream(design.intensities(pilot.rows()))
        .map(
            level ->
                Arrays.stream(level).map(v -> secured + (1 - share) * design.chance(v)).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the expected number, and then the price, of the rows that end at each level. */
  public double[][] allocation(double budget) {
    Design design = design(budget);
    double[][] totals = Passes.sums(pool, rows -> allocation(design, rows));
    double spend = Vectors.sum(totals[1]);
    return Matrices.times(spend > 0 ? Math.min(budget, fullPrice()) / spend : 0, totals);
  }

  private static double[][] allocation(Design design, Rows rows) {
    double[][] intensities = design.intensities(rows);
    double[][] totals = new double[2][rows.levels()];
    for (int i = 0; i < rows.size(); i++) {
      double deeper = 0;
      for (int k = rows.levels() - 1; k >= 0; k--) {
        double chance = design.chance(intensities[k][i]);
        totals[0][k] += chance - deeper;
        totals[1][k] += (chance - deeper) * rows.price(i, 0, k + 1);
        deeper = chance;
      }
    }
    return totals;
  }

  private Design design(double budget) {
    return budget >= fullPrice() ? Design.everything() : designer.design(Allowance.of(budget));
  }
}
