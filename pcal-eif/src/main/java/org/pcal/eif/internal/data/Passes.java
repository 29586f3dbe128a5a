package org.pcal.eif.internal.data;

import java.util.ArrayList;
import java.util.List;
import org.pcal.api.Blocks;

/** Common shapes of a pass over the pool. */
public final class Passes {
  private Passes() {}

  /** Returns one small result for each block, in block order. */
  public static <B, S> List<S> collect(Blocks<B> pool, Blocks.Mapper<B, S> summary) {
    return pool.<List<S>>reduce(
        block -> new ArrayList<>(List.of(summary.apply(block))),
        (left, right) -> {
          left.addAll(right);
          return left;
        });
  }

  /** Returns the sum of one vector for each block. */
  public static <B> double[] sum(Blocks<B> pool, Blocks.Mapper<B, double[]> summary) {
    return pool.reduce(summary, (left, right) -> Vectors.plus(left, 1, right));
  }

  /** Returns the sum of one matrix for each block. */
  public static <B> double[][] sums(Blocks<B> pool, Blocks.Mapper<B, double[][]> summary) {
    return pool.reduce(summary, (left, right) -> Vectors.plus(left, 1, right));
  }
}
