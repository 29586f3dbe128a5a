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
  /** Bisection finds a design's scale to a thousandth in this many steps. */
  private static final int SCALE_STEPS = 10;

  @Override
  public PoolLoadings loadings() {
    return PoolLoadings.of(basis, basis.focus().sample(FocusJacobian.MOST_ROWS));
  }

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
    long[] keys = soFar.pilot().keys(labelled);
    double scale = soFar.priceOfWaves() > 0 && budget < fullPrice() ? scale(design, budget) : 1;
    for (int k = 0; k < overall.length; k++) {
      for (int i = 0; i < labelled.size(); i++) {
        double chance = Math.max(past[k][i], design.chance(keys[i], scale * overall[k][i]));
        overall[k][i] = soFar.pilot().overall(keys[i], chance);
      }
    }
    return overall;
  }

  /**
   * Returns the scale at which a later wave's draw would stop. Its design spends the earlier waves'
   * money anew, but what those bought beyond its probabilities cannot be had back.
   */
  private double scale(Design design, double budget) {
    Purchases soFar = basis.soFar();
    Rows sample = basis.focus().sample();
    Rows bought = soFar.rows();
    double[][] ofSample = design.intensities().of(sample);
    double[][] ofBought = design.intensities().of(bought);
    long[] keys = soFar.pilot().keys(bought);
    double perPrice = (budget + soFar.priceOfWaves()) / price(design, 1, sample, ofSample);
    double scale = 0;
    for (int step = 1; step <= SCALE_STEPS; step++) {
      double tried = scale + Math.scalb(1.0, -step);
      double spend = perPrice * price(design, tried, sample, ofSample);
      for (int i = 0; i < bought.size(); i++) {
        for (int k = 0; k < soFar.asked()[i] && !soFar.inPilot()[i]; k++) {
          double reused =
              design.chance(keys[i], tried * ofBought[k][i]) / soFar.probabilities()[k][i];
          spend -= bought.prices()[k][i] * (reused < 1 ? reused : 1);
        }
      }
      scale = budget > 0 && spend <= budget ? tried : scale;
    }
    return scale;
  }

  /** Returns the expected price of some rows under a design at a scale. */
  private static double price(Design design, double scale, Rows rows, double[][] intensities) {
    long[] keys = design.pilot().keys(rows);
    double price = 0;
    for (int k = 0; k < intensities.length; k++) {
      for (int i = 0; i < rows.size(); i++) {
        price += rows.prices()[k][i] * design.chance(keys[i], scale * intensities[k][i]);
      }
    }
    return price;
  }

  @Override
  public double[][] allocation(double budget) {
    Design design = design(budget);
    double[][] totals =
        Passes.sums(
            basis.pool(),
            rows -> {
              double[][] chances = rows.skipMoot(design.intensities().of(rows));
              long[] keys = design.pilot().keys(rows);
              for (double[] stage : chances) {
                Arrays.setAll(stage, i -> design.chance(keys[i], stage[i]));
              }
              return allocation(rows, chances, Vectors.filled(rows.size(), 1));
            });
    return scaled(totals, Math.min(budget, fullPrice()));
  }

  /** Returns the weighted number and price of the answers that end at each stage. */
  static double[][] allocation(Rows rows, double[][] chances, double[] weights) {
    double[][] totals = new double[2][rows.stages()];
    double[] shares = rows.shares();
    for (int i = 0; i < rows.size(); i++) {
      double deeper = 0;
      for (int k = rows.stages() - 1; k >= 0; k--) {
        double ending = weights[i] * (chances[k][i] - deeper);
        totals[0][k] += ending * shares[i];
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
    return budget >= fullPrice()
        ? Design.everything()
        : designer.round(Allowance.of(budget), 1).design();
  }
}
