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
   * The ρ that is assumed of clusters. It only sets how much a large cluster is preferred, to which
   * the variance is not sensitive, and the few clusters of a pilot could not estimate it. The rows
   * of a key have one error, so for them it is the {@linkplain PoolLoadings#overlap() overlap} of
   * their loadings.
   */
  private static final double CORRELATION = 0.25;

  /** Adds up the rows' gains over each unit of the pool. */
  static GainFunction of(DesignBasis basis, Gains gains) {
    SamplingUnit unit = basis.setup().unit();
    if (unit == SamplingUnit.ROW) {
      return gains;
    }
    Units units = unit.all(basis.pool(), rows -> withRoots(gains.of(rows).gains()));
    double[][] own =
        basis.learner().isPresent() ? combined(units, correlation(basis)) : equalChances(units);
    Features features = new Features(units.size(), units.totals());
    return new UnitGains(
        unit,
        new KeyIndex(units.keys()),
        new Candidates(features, own, units.prices(), new int[units.size()]),
        gains.scale());
  }

  /** Returns the gains of the answered rows, so that each has its unit's gain per price. */
  static double[][] evenedOut(DesignBasis basis, double[][] gains) {
    SamplingUnit unit = basis.setup().unit();
    Rows rows = basis.evidence().rows();
    if (unit == SamplingUnit.ROW) {
      return gains;
    }
    Units units = unit.of(rows, withRoots(gains));
    int[] owners = unit.owners(units, rows);
    double[][] evened = Vectors.select(combined(units, correlation(basis)), owners);
    for (int k = 0; k < evened.length; k++) {
      for (int i = 0; i < owners.length; i++) {
        evened[k][i] *=
            rows.moot(k + 1, i) ? 0 : rows.prices()[k][i] / units.prices()[k][owners[i]];
      }
    }
    return evened;
  }

  private static double correlation(DesignBasis basis) {
    return basis.setup().unit() == SamplingUnit.KEY
        ? PoolLoadings.of(basis).overlap()
        : CORRELATION;
  }

  /** Returns the gains of units whose totals are those of {@link #withRoots}. */
  private static double[][] combined(Units units, double correlation) {
    double[][] gains = new double[units.stages()][];
    for (int k = 0; k < gains.length; k++) {
      double[] roots = units.totals()[gains.length + k];
      gains[k] = Vectors.scaled(1 - correlation, units.totals()[k]);
      Vectors.addTo(gains[k], correlation, Vectors.times(roots, roots));
    }
    return gains;
  }

  /** Returns a label's price as its gain, which gives every unit the same chance. */
  private static double[][] equalChances(Units units) {
    double[][] gains = new double[units.stages()][units.size()];
    Arrays.setAll(gains[gains.length - 1], u -> units.price(u, 0, gains.length));
    return gains;
  }

  private static double[][] withRoots(double[][] own) {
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
