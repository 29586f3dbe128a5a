package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Sampling units, each with the sums over its rows. {@link SamplingUnit} makes them.
 *
 * @param keys each unit's hash, which fixes its random numbers
 * @param prices for each stage from 1 the unit's extra price
 * @param answers for each stage from 1 how many answers that price pays for
 * @param totals the sums of any further columns that were asked for
 */
public record Units(long[] keys, double[][] prices, double[][] answers, double[][] totals)
    implements Priced, Serializable {
  @Override
  public int size() {
    return keys.length;
  }

  /** Returns how many labels each unit takes. */
  public double[] labels() {
    return answers[stages() - 1];
  }

  /** Adds up the parts that have the same key, and puts the units in key order. */
  static Units merge(List<Units> parts) {
    long[] all = parts.stream().flatMapToLong(part -> Arrays.stream(part.keys)).toArray();
    long[] keys = Arrays.stream(all).sorted().distinct().toArray();
    int[] owners = new KeyIndex(keys).find(all);
    UnaryOperator<double[][]> sums =
        columns ->
            Arrays.stream(columns)
                .map(column -> Vectors.sums(column, owners, keys.length))
                .toArray(double[][]::new);
    return new Units(
        keys,
        sums.apply(Vectors.concat(parts.stream().map(Units::prices).toList())),
        sums.apply(Vectors.concat(parts.stream().map(Units::answers).toList())),
        sums.apply(Vectors.concat(parts.stream().map(Units::totals).toList())));
  }
}
