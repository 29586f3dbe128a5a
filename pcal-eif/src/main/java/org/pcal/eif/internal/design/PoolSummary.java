package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * The pool's size and prices.
 *
 * @param prices for each stage from 1, the sum of its extra price
 * @param cheapestLabel the least whole price of a labelled row
 */
public record PoolSummary(long size, double[] prices, double cheapestLabel)
    implements Serializable {
  public static PoolSummary of(Blocks<Rows> pool) {
    return pool.reduce(
        PoolSummary::of,
        (a, b) ->
            new PoolSummary(
                a.size + b.size,
                Vectors.plus(a.prices, 1, b.prices),
                Math.min(a.cheapestLabel, b.cheapestLabel)));
  }

  private static PoolSummary of(Rows rows) {
    double cheapest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.size(); i++) {
      cheapest = Math.min(cheapest, rows.price(i, 0, rows.stages()));
    }
    double[] prices = Arrays.stream(rows.prices()).mapToDouble(Vectors::sum).toArray();
    return new PoolSummary(rows.size(), prices, cheapest);
  }

  /** Returns the price of labelling every row. */
  public double wholePrice() {
    return Vectors.sum(prices);
  }
}
