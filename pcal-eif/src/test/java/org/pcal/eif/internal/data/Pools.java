package org.pcal.eif.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcal.api.Features;
import org.pcal.api.Table;

/** Rows for the engine's tests. */
public final class Pools {
  private Pools() {}

  /** Returns rows with no covariates or features, and the same extra price at each stage. */
  public static Rows rows(int size, double... prices) {
    long[] keys =
        IntStream.range(0, size).mapToLong(i -> Hashes.key("row " + i)).sorted().toArray();
    return new Rows(
        Table.empty(),
        keys,
        keys,
        keys,
        new double[0][],
        new Features(size, new double[0][]),
        Vectors.filled(size, 1),
        Arrays.stream(prices)
            .mapToObj(price -> Vectors.filled(size, price))
            .toArray(double[][]::new),
        new int[size]);
  }
}
