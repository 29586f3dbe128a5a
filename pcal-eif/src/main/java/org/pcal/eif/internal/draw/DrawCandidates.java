package org.pcal.eif.internal.draw;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.BucketSort;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.Design;

/**
 * The rows that a wave could touch, in key order: those bought before, and those that the policy
 * draws when it is scaled by less than {@code reach}.
 *
 * @param intensities the policy's values, by stage and row
 * @param thresholds the scale above which each row reaches each stage
 * @param earlier each row's position among the earlier purchases, or −1
 */
record DrawCandidates(
    Rows rows, double[][] intensities, double[][] thresholds, int[] earlier, double reach) {

  private record Part(Rows rows, double[][] intensities) implements Serializable {}

  /**
   * Scans the pool.
   *
   * @param perGroup how many more of each group's likeliest labels to keep, however unlikely
   */
  static DrawCandidates of(
      Blocks<Rows> pool, Design design, Purchases soFar, long seed, double reach, int perGroup) {
    long stream = Hashes.Stream.DRAW.of(seed);
    KeyIndex bought = new KeyIndex(soFar.rows().keys());
    List<Part> parts =
        Passes.collect(pool, block -> scan(block, design, bought, stream, reach, perGroup));
    Rows found = Rows.concat(parts.stream().map(Part::rows).toList());
    int[] order = BucketSort.order(found.keys());
    Rows rows = found.select(order);
    double[][] listed = Vectors.concat(parts.stream().map(Part::intensities).toList());
    double[][] intensities =
        Vectors.isAll(order, order.length) ? listed : Vectors.select(listed, order);
    double[][] thresholds = new double[intensities.length][rows.size()];
    int[] earlier = new int[rows.size()];
    for (int i = 0; i < earlier.length; i++) {
      earlier[i] = bought.find(rows.keys()[i]);
      double hurdle = design.hurdle(stream, rows.keys()[i]);
      for (int k = 0; k < thresholds.length; k++) {
        thresholds[k][i] = hurdle / intensities[k][i];
      }
    }
    return new DrawCandidates(rows, intensities, thresholds, earlier, reach);
  }

  private static Part scan(
      Rows block, Design design, KeyIndex bought, long stream, double reach, int perGroup) {
    double[][] intensities = design.intensities().of(block);
    long[] keys = block.keys();
    int[] kept = new int[keys.length];
    for (int i = 0; i < kept.length; i++) {
      // Both tests are made on every row, since a branch on a random number is slower.
      kept[i] =
          (design.hurdle(stream, keys[i]) < reach * intensities[0][i] ? 1 : 0)
              | (bought.find(keys[i]) >= 0 ? 1 : 0);
    }
    if (perGroup > 0) {
      double[] label = intensities[intensities.length - 1];
      Map<Integer, Integer> taken = new HashMap<>();
      IntStream.range(0, keys.length)
          .filter(i -> label[i] > 0 && bought.find(keys[i]) < 0)
          .boxed()
          .sorted(Comparator.comparingDouble(i -> design.hurdle(stream, keys[i]) / label[i]))
          .forEachOrdered(
              i -> kept[i] |= taken.merge(block.groups()[i], 1, Integer::sum) <= perGroup ? 1 : 0);
    }
    int[] chosen = Vectors.indicesOf(kept, 1);
    return new Part(block.select(chosen), Vectors.select(intensities, chosen));
  }
}
