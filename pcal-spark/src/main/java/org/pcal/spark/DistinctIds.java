package org.pcal.spark;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.pcal.api.Blocks;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Keys;
import org.pcal.eif.internal.data.Vectors;
import scala.Tuple2;

/** Checks that no id is repeated. This is the only shuffle, and it moves eight bytes a row. */
final class DistinctIds {
  /** The keys that one task sorts. */
  private static final int BUCKET = 4_000_000;

  private DistinctIds() {}

  static void require(JavaRDD<Parcel<Table>> raw, Blocks<Table> pool, String id) {
    long size = pool.reduce(block -> (long) block.size(), Long::sum);
    int buckets = (int) (size / BUCKET + 1);
    List<Long> repeated =
        raw.flatMapToPair(block -> split(Keys.of(block.open(), id), buckets))
            .partitionBy(new HashPartitioner(buckets))
            .values()
            .mapPartitions(DistinctIds::firstRepeated)
            .collect();
    if (!repeated.isEmpty()) {
      long key = Collections.min(repeated);
      Table twins =
          pool.reduce(
              block -> rowsWith(block, id, key),
              (left, right) -> left.size() > 1 ? left : Table.concat(List.of(left, right)));
      Keys.requireDistinct(twins, id);
    }
  }

  private static Iterator<Tuple2<Integer, long[]>> split(long[] keys, int buckets) {
    int[] bucketOf = Arrays.stream(keys).mapToInt(key -> Math.floorMod(key, buckets)).toArray();
    int[][] rows = Vectors.partition(bucketOf, buckets);
    return IntStream.range(0, buckets)
        .mapToObj(bucket -> new Tuple2<>(bucket, Vectors.select(keys, rows[bucket])))
        .iterator();
  }

  private static Iterator<Long> firstRepeated(Iterator<long[]> parts) {
    LongStream.Builder all = LongStream.builder();
    parts.forEachRemaining(part -> Arrays.stream(part).forEach(all));
    long[] keys = all.build().toArray();
    Arrays.sort(keys);
    return IntStream.range(1, keys.length)
        .filter(i -> keys[i - 1] == keys[i])
        .limit(1)
        .mapToObj(i -> keys[i])
        .iterator();
  }

  private static Table rowsWith(Table block, String id, long key) {
    long[] keys = Keys.of(block, id);
    return block.select(Vectors.where(keys.length, row -> keys[row] == key));
  }
}
