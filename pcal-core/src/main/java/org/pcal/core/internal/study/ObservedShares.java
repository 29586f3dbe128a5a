package org.pcal.core.internal.study;

import java.util.Arrays;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Units;
import org.pcal.eif.internal.data.Vectors;

/**
 * The inclusion probabilities of a simple random sample, or of one within each stratum: the share
 * of the units that reached a stage, among those on which it is not moot.
 */
final class ObservedShares {
  private ObservedShares() {}

  /**
   * Returns πₖ by stage from 1, for some rows that reached the given stages.
   *
   * @throws InputException if a stratum has no label
   */
  static double[][] of(CompiledModel model, Rows rows, int[] reached) {
    SamplingUnit unit = model.setup().unit();
    int count = model.strata().map(strata -> strata.names().size()).orElse(1);
    double[][] open =
        unit == SamplingUnit.ROW && rows.stages() == 1 && count == 1
            ? new double[][] {{model.pool().size()}}
            : notMoot(unit, model.rows(), count);
    int[] strata = count == 1 ? new int[rows.size()] : rows.dependence().strata();
    double[][] probabilities = new double[rows.stages()][];
    double[] shares = new double[count];
    for (int k = rows.stages() - 1; k >= 0; k--) {
      int before = k;
      Rows answered = rows.select(Vectors.where(rows.size(), i -> reached[i] > before));
      double[] drawn = notMoot(unit, ListedBlocks.of(answered), count)[k];
      if (k == rows.stages() - 1 && Vectors.sum(drawn) > 0) {
        model.strata().ifPresent(column -> column.requireLabels(drawn));
      }
      Arrays.setAll(shares, h -> Math.max(shares[h], drawn[h] / Math.max(1, open[before][h])));
      probabilities[k] =
          Arrays.stream(strata).mapToDouble(h -> shares[h] > 0 ? shares[h] : 1).toArray();
    }
    return probabilities;
  }

  /** Returns two columns whose totals over a unit's rows have its stratum as their ratio. */
  private static double[][] strata(Rows rows) {
    int[] codes = rows.dependence().strata();
    return new double[][] {
      codes.length == 0 ? new double[rows.size()] : Arrays.stream(codes).asDoubleStream().toArray(),
      Vectors.filled(rows.size(), 1)
    };
  }

  /** Counts the units on which each stage is not moot, by stage and stratum. */
  static double[][] notMoot(SamplingUnit unit, Blocks<Rows> rows, int strata) {
    return Passes.sums(unit.frame(rows, ObservedShares::strata), units -> notMoot(units, strata));
  }

  private static double[][] notMoot(Units units, int strata) {
    double[][] counts = new double[units.stages()][strata];
    for (int i = 0; i < units.size(); i++) {
      int stratum = (int) (units.totals()[0][i] / units.totals()[1][i]);
      for (int k = 0; k < counts.length; k++) {
        counts[k][stratum] += units.prices()[k][i] > 0 ? 1 : 0;
      }
    }
    return counts;
  }
}
