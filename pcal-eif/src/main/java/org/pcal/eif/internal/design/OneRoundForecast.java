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

/** The forecast of a wave that decides every stage at once, for rows or whole clusters. */
final class OneRoundForecast implements BudgetForecast {
  private final Setup setup;
  private final Blocks<Rows> pool;
  private final Purchases soFar;
  private final Designer designer;

  OneRoundForecast(
      Setup setup, DesignRule rule, Blocks<Rows> pool, Purchases soFar, Answers answers) {
    this.setup = setup;
    this.pool = pool;
    this.soFar = soFar;
    designer =
        setup.wholeClusters()
            ? ClusterDesigner.of(setup, pool, soFar, answers)
            : Designer.of(setup, rule, pool, soFar, answers);
  }

  @Override
  public double fullPrice() {
    return designer.summary().wholePrice() - soFar.price();
  }

  @Override
  public double[][] probabilities(double budget, Rows labelled) {
    Design design = design(budget);
    double share = soFar.pilotShare();
    double[][] overall = design.intensities().of(labelled);
    double[][] past = soFar.probabilitiesOf(labelled);
    for (int k = 0; k < overall.length; k++) {
      for (int i = 0; i < labelled.size(); i++) {
        double chance = Math.max(past[k][i], design.chance(overall[k][i]));
        overall[k][i] = soFar.secured(setup.discardPilot()) + (1 - share) * chance;
      }
    }
    return overall;
  }

  @Override
  public double[][] allocation(double budget) {
    Design design = design(budget);
    double[][] totals =
        Passes.sums(
            pool,
            rows -> {
              double[][] chances = design.intensities().of(rows);
              Arrays.setAll(chances, k -> Arrays.stream(chances[k]).map(design::chance).toArray());
              return allocation(rows, chances, Vectors.filled(rows.size(), 1));
            });
    return scaled(totals, Math.min(budget, fullPrice()));
  }

  /** Returns the weighted number and price of the rows that end at each stage. */
  static double[][] allocation(Rows rows, double[][] chances, double[] weights) {
    double[][] totals = new double[2][rows.stages()];
    for (int i = 0; i < rows.size(); i++) {
      double deeper = 0;
      for (int k = rows.stages() - 1; k >= 0; k--) {
        double ending = weights[i] * (chances[k][i] - deeper);
        totals[0][k] += ending;
        totals[1][k] += ending * rows.price(i, 0, k + 1);
        deeper = chances[k][i];
      }
    }
    return totals;
  }

  /** Scales an allocation to a spend, as the draw does. */
  static double[][] scaled(double[][] allocation, double spend) {
    double expected = Vectors.sum(allocation[1]);
    return Matrices.times(expected > 0 ? spend / expected : 0, allocation);
  }

  private Design design(double budget) {
    if (budget >= fullPrice()) {
      return Design.everything();
    }
    Design design = designer.design(Allowance.of(budget));
    return setup.wholeClusters() ? ClusterDesigner.onRows(designer, design) : design;
  }
}
