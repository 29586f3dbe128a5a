package org.pcal.eif.internal.data;

import java.util.Arrays;

/**
 * Sorts values that are spread evenly, as hashes and a draw's thresholds are, in linear expected
 * time.
 */
public final class BucketSort {
  private BucketSort() {}

  /** Returns the indices that put hashes in increasing order. Equal ones keep theirs. */
  public static int[] order(long[] hashes) {
    int sorted = 1;
    while (sorted < hashes.length && hashes[sorted - 1] <= hashes[sorted]) {
      sorted++;
    }
    if (sorted >= hashes.length) {
      return Vectors.indices(hashes.length);
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(hashes.length);
    int[] buckets = new int[hashes.length];
    for (int i = 0; i < buckets.length; i++) {
      buckets[i] = (int) ((hashes[i] ^ Long.MIN_VALUE) >>> (Long.SIZE - bits));
    }
    int[] order = byBucket(buckets, new int[(1 << bits) + 1]);
    for (int i = 1; i < order.length; i++) {
      int moving = order[i];
      int at = i;
      for (; at > 0 && hashes[order[at - 1]] > hashes[moving]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = moving;
    }
    return order;
  }

  /**
   * Sorts indices by positive values. The index replaces a value's last bits, so that one primitive
   * sort does; values that agree in all the others go by their index.
   */
  public static int[] ascending(double[] values, int[] indices) {
    int size = indices.length;
    long mask = -1L >>> Long.numberOfLeadingZeros(values.length | 1);
    long[] packed = new long[size];
    long greatest = 0;
    for (int i = 0; i < size; i++) {
      packed[i] = (Double.doubleToLongBits(values[indices[i]]) & ~mask) | indices[i];
      greatest = Math.max(greatest, packed[i]);
    }
    double scale = (size - 1) / Double.longBitsToDouble(greatest);
    int[] buckets = new int[size];
    for (int i = 0; i < size; i++) {
      buckets[i] = Math.min(size - 1, (int) (Double.longBitsToDouble(packed[i]) * scale));
    }
    int[] ends = new int[size + 1];
    long[] sorted = Vectors.select(packed, byBucket(buckets, ends));
    // Unlike hashes, values may crowd one bucket.
    for (int bucket = 0, from = 0; bucket < size; from = ends[bucket++]) {
      if (ends[bucket] - from > 1) {
        Arrays.sort(sorted, from, ends[bucket]);
      }
    }
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[i] = (int) (sorted[i] & mask);
    }
    return order;
  }

  /**
   * Returns the indices in the order of their buckets.
   *
   * @param ends zeros, one more than the buckets; it receives where each bucket ends
   */
  private static int[] byBucket(int[] buckets, int[] ends) {
    for (int bucket : buckets) {
      ends[bucket + 1]++;
    }
    for (int bucket = 1; bucket < ends.length; bucket++) {
      ends[bucket] += ends[bucket - 1];
    }
    int[] order = new int[buckets.length];
    for (int i = 0; i < buckets.length; i++) {
      order[ends[buckets[i]]++] = i;
    }
    return order;
  }
}
