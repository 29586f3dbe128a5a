package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Units;
import org.pcal.eif.internal.data.Vectors;

/**
 * The number of a pool's sampling units, and their price.
 *
 * @param labels the number of labels that they take
 * @param wholePrice the price of labelling them all
 * @param cheapestLabel the least whole price of a labelled unit
 */
public record PoolSummary(long size, double labels, double wholePrice, double cheapestLabel)
    implements Serializable {
  public static PoolSummary of(SamplingUnit unit, Blocks<Rows> pool) {
    return unit.frame(pool)
        .reduce(
            PoolSummary::of,
            (a, b) ->
                new PoolSummary(
                    a.size + b.size,
                    a.labels + b.labels,
                    a.wholePrice + b.wholePrice,
                    Math.min(a.cheapestLabel, b.cheapestLabel)));
  }

  private static PoolSummary of(Units units) {
    double cheapest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < units.size(); i++) {
      cheapest = Math.min(cheapest, units.price(i, 0, units.stages()));
    }
    double whole = Arrays.stream(units.prices()).mapToDouble(Vectors::sum).sum();
    return new PoolSummary(units.size(), Vectors.sum(units.labels()), whole, cheapest);
  }
}
