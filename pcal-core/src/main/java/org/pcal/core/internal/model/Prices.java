package org.pcal.core.internal.model;

import java.util.List;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Vectors;

/** Works out what each stage adds to a row's price. */
final class Prices {
  /** A label's own price below this share of the whole is what rounding leaves of none. */
  private static final double NEGLIGIBLE_PRICE = 1e-12;

  private Prices() {}

  /** Returns the stages' extra prices, given the tiers' inputs and the block that they are from. */
  static double[][] of(PaidStages paidStages, Table inputs, Table block) {
    List<Tier> tiers = paidStages.tiers();
    Price labelCost = paidStages.labelCost();
    double[][] prices = new double[paidStages.stages()][];
    double[] below = new double[block.size()];
    int[] mootUpTo = new int[block.size()];
    for (int k = 0; k < tiers.size(); k++) {
      prices[k] = amounts(tiers.get(k).price(), block).clone();
      Tier tier = tiers.get(k);
      boolean[] moot = tier.follows().isEmpty() ? tier.moot(inputs) : new boolean[below.length];
      // One that follows answers is known to be moot only where those are moot themselves.
      for (int row : paidStages.mootAfter(k + 1, inputs, Table.empty(), mootUpTo)) {
        moot[row] = true;
      }
      for (int row = 0; row < below.length; row++) {
        prices[k][row] = moot[row] ? 0 : prices[k][row];
        mootUpTo[row] += mootUpTo[row] == k && moot[row] ? 1 : 0;
      }
      Vectors.addTo(below, 1, prices[k]);
    }
    prices[tiers.size()] =
        labelCost == null
            ? Vectors.filled(below.length, 1)
            : extra(amounts(labelCost, block), below);
    return prices;
  }

  private static double[] amounts(Price price, Table block) {
    Optional<String> column = price.column();
    return price.amounts(
        column.map(c -> Table.empty().with(c, Columns.get(block, c))).orElse(block));
  }

  private static double[] extra(double[] whole, double[] below) {
    double[] extra = Vectors.plus(whole, -1, below);
    for (int row = 0; row < extra.length; row++) {
      if (!(extra[row] > NEGLIGIBLE_PRICE * whole[row])) {
        throw new InputException(
            ("The label cost is the whole price of a labelled row, so it must be above the %s that"
                    + " the cheaper tiers cost, but it is %s. Raise it or drop a tier.")
                .formatted(Words.number(below[row]), Words.number(whole[row])));
      }
    }
    return extra;
  }
}
