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

/**
 * The probabilities that a budget would give the pilot's own rows, which are a random sample of the
 * pool and whose answers the design of their fold has not seen.
 */
public final class Forecast {
  private final Blocks<Rows> pool;
  private final Setup setup;
  private final PoolSummary summary;
  private final Purchases pilot;
  private final Designer designer;

  /**
   * What a budget would buy.
   *
   * @param probabilities the overall probabilities of the pilot's rows, by level
   * @param rows the expected number of rows whose deepest new answer is at each level
   * @param spend the expected price of those rows
   */
  public record Outlook(double[][] probabilities, double[] rows, double[] spend) {}

  /** Fits the gains to a pilot. */
  public Forecast(Setup setup, Blocks<Rows> pool, Purchases pilot, Answers answers) {
    this.pool = pool;
    this.setup = setup;
    this.pilot = pilot;
    summary = PoolSummary.of(pool);
    designer = new Designer(setup, pool, summary, pilot, answers);
  }

  /** Returns the price of labelling every row outside the pilot. */
  public double fullPrice() {
    return summary.wholePrice() * (1 - pilot.pilotShare());
  }

  /** Returns what a budget would buy. */
  public Outlook at(double budget) {
    Design design = designer.design(Allowance.of(budget));
    double share = pilot.pilotShare();
    double[][] intensities = design.intensities(pilot.rows());
    double[][] probabilities = new double[intensities.length][];
    for (int k = 0; k < intensities.length; k++) {
      probabilities[k] =
          Arrays.stream(intensities[k])
              .map(value -> (setup.discardPilot() ? 0 : share) + (1 - share) * design.chance(value))
              .toArray();
    }
    double[][] totals = Passes.sums(pool, rows -> totals(design, rows));
    double spent = Vectors.sum(totals[1]);
    double scale = spent > 0 ? Math.min(budget, fullPrice()) / spent : 0;
    double[][] scaled = Matrices.times(scale, totals);
    return new Outlook(probabilities, scaled[0], scaled[1]);
  }

  private static double[][] totals(Design design, Rows rows) {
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
}
