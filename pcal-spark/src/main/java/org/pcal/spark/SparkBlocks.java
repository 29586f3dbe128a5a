package org.pcal.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.api.Table;

/**
 * A function of a pool's raw blocks. Each pass is one Spark job, with which Spark broadcasts the
 * function and any fitted models that it holds.
 *
 * @param raw the blocks, none of them empty
 * @param view what is made of each
 */
record SparkBlocks<B>(JavaRDD<Parcel<Table>> raw, Mapper<Table, B> view) implements Blocks<B> {
  @Override
  public <C> Blocks<C> map(Mapper<B, C> mapper) {
    return new SparkBlocks<>(raw, then(view, mapper));
  }

  /** Keeps nothing more: the raw blocks are kept, and the executors' memory is better left them. */
  @Override
  public Blocks<B> cache() {
    return this;
  }

  /** Merges within each partition, then the partitions in their order, whichever ends first. */
  @Override
  public <S> S reduce(Mapper<B, S> summary, Merger<S> merger) {
    Mapper<Table, S> ofBlock = then(view, summary);
    List<Parcel<S>> partitions =
        raw.mapPartitions(
                blocks ->
                    blocks.hasNext()
                        ? List.of(Parcel.of(() -> fold(blocks, ofBlock, merger))).iterator()
                        : Collections.<Parcel<S>>emptyIterator())
            .collect();
    if (partitions.isEmpty()) {
      throw new InputException("The table has no rows.");
    }
    return fold(partitions.iterator(), merged -> merged, merger);
  }

  private static <A, S> S fold(Iterator<Parcel<A>> parts, Mapper<A, S> summary, Merger<S> merger) {
    S merged = summary.apply(parts.next().open());
    while (parts.hasNext()) {
      merged = merger.merge(merged, summary.apply(parts.next().open()));
    }
    return merged;
  }

  private static <B, C> Mapper<Table, C> then(Mapper<Table, B> first, Mapper<B, C> second) {
    return block -> second.apply(first.apply(block));
  }
}
