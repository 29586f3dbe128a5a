package org.pcal.eif.internal.design;

import java.util.Arrays;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/** The forecast of a wave that decides every stage at once. */
record OneRoundForecast(DesignBasis basis, Designer designer) implements BudgetForecast {
  @Override
  public double fullPrice() {
    return basis.fullPrice();
  }

  @Override
  public double[][] probabilities(double budget, Rows labelled) {
    Design design = design(budget);
    Purchases soFar = basis.soFar();
    double[][] overall = labelled.skipMoot(design.intensities().of(labelled));
    double[][] past = soFar.probabilitiesOf(labelled);
    for (int k = 0; k < overall.length; k++) {
      for (int i = 0; i < labelled.size(); i++) {
        double chance = Math.max(past[k][i], design.chance(overall[k][i]));
        overall[k][i] = soFar.pilot().overall(chance);
      }
    }
    return overall;
  }

  @Override
  public double[][] allocation(double budget) {
    Design design = design(budget);
    double[][] totals =
        Passes.sums(
            basis.pool(),
            rows -> {
              double[][] chances = rows.skipMoot(design.intensities().of(rows));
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
    return budget >= fullPrice() ? Design.everything() : designer.design(Allowance.of(budget));
  }
}
