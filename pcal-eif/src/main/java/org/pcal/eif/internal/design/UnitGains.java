package org.pcal.eif.internal.design;

import java.util.Arrays;
import org.pcal.api.Candidates;
import org.pcal.api.Features;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Units;
import org.pcal.eif.internal.data.Vectors;

/**
 * Shows each row to an optimizer as its whole sampling unit, so that the rows of a unit get the
 * same probabilities. A unit's gain is the expected square of its rows' summed corrections: (1 − ρ)
 * Σ Δ + ρ (Σ √Δ)², for an intraclass correlation ρ.
 */
record UnitGains(SamplingUnit unit, KeyIndex places, Candidates units, double scale)
    implements GainFunction {
  /**
   * The ρ that is assumed. It only sets how much a large cluster is preferred, to which the
   * variance is not sensitive, and the few clusters of a pilot could not estimate it.
   */
  private static final double CORRELATION = 0.25;

  /** Adds up the rows' gains over each unit of the pool. */
  static GainFunction of(DesignBasis basis, Gains gains) {
    SamplingUnit unit = basis.setup().unit();
    if (unit == SamplingUnit.ROW) {
      return gains;
    }
    Units units = unit.all(basis.pool(), rows -> gainsAndRoots(gains, rows));
    int stages = units.stages();
    double[][] sums = units.totals();
    double[][] own = new double[stages][units.size()];
    if (basis.learner().isEmpty()) {
      // A gain that equals the price gives every unit the same chance.
      Arrays.setAll(own[stages - 1], u -> units.price(u, 0, stages));
    } else {
      for (int k = 0; k < stages; k++) {
        Vectors.addTo(own[k], 1 - CORRELATION, sums[k]);
        Vectors.addTo(own[k], CORRELATION, Vectors.times(sums[stages + k], sums[stages + k]));
      }
    }
    Features features = new Features(units.size(), sums);
    return new UnitGains(
        unit,
        new KeyIndex(units.keys()),
        new Candidates(features, own, units.prices(), new int[units.size()]),
        gains.scale());
  }

  private static double[][] gainsAndRoots(Gains gains, Rows rows) {
    double[][] own = gains.of(rows).gains();
    return Vectors.beside(
        own,
        Arrays.stream(own)
            .map(gain -> Arrays.stream(gain).map(Math::sqrt).toArray())
            .toArray(double[][]::new));
  }

  @Override
  public Candidates of(Rows rows) {
    int[] owners = places.find(unit.keys(rows));
    return new Candidates(
        units.features().select(owners),
        Vectors.select(units.gains(), owners),
        Vectors.select(units.prices(), owners),
        new int[owners.length]);
  }
}
