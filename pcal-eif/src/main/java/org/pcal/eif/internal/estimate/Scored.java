package org.pcal.eif.internal.estimate;

import java.io.Serializable;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;

/**
 * A block with one vector for each row.
 *
 * @param values the vectors, as columns
 */
public record Scored(Rows rows, double[][] values) implements Serializable {
  /** Returns each row's survey weight, or zero if it is among the given ones. */
  public double[] weightsOutside(KeyIndex excluded) {
    double[] weights = rows.weights().clone();
    for (int i = 0; i < weights.length; i++) {
      weights[i] = excluded.find(rows.keys()[i]) < 0 ? weights[i] : 0;
    }
    return weights;
  }
}
