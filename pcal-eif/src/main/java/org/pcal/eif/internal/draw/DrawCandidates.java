package org.pcal.eif.internal.draw;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.UnitPurchases;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.Design;
import org.pcal.eif.internal.design.DesignBasis;

/**
 * The units that a wave could touch: those bought before, and those that the design draws when it
 * is scaled by less than {@code reach}.
 *
 * @param rows all rows of those units, in key order
 * @param priced the same rows, without the prices that the answers of earlier rounds have spared
 * @param before the units, with what was bought of them before
 * @param intensities the design's values, by stage and unit
 * @param thresholds the scale above which each unit reaches each stage
 */
record DrawCandidates(
    Rows rows,
    Rows priced,
    UnitPurchases before,
    double[][] intensities,
    double[][] thresholds,
    double reach) {
  private record Part(Rows rows, double[][] intensities) implements Serializable {}

  /** The work on one block of the pool, which may be sent to another machine. */
  private record Scan(SamplingUnit unit, Design design, long stream) implements Serializable {
    Part select(Rows block, KeyIndex wanted, double reach) {
      double[][] intensities = design.intensities().of(block);
      long[] keys = unit.keys(block);
      int[] chosen =
          Vectors.where(
              keys.length,
              i ->
                  design.hurdle(stream, keys[i]) < reach * intensities[0][i]
                      || wanted.find(keys[i]) >= 0);
      return new Part(block.select(chosen), Vectors.select(intensities, chosen));
    }

    /** Returns the keys of the new units that each group would have labelled first. */
    long[] first(Rows block, KeyIndex bought, int perGroup) {
      double[][] intensities = design.intensities().of(block);
      long[] keys = unit.keys(block);
      double[] thresholds = new double[keys.length];
      Arrays.setAll(
          thresholds, i -> design.hurdle(stream, keys[i]) / intensities[intensities.length - 1][i]);
      Map<Integer, Set<Long>> taken = new HashMap<>();
      for (int i : Vectors.order(thresholds)) {
        Set<Long> own = taken.computeIfAbsent(block.groups()[i], group -> new HashSet<>());
        if (own.size() < perGroup && Double.isFinite(thresholds[i]) && bought.find(keys[i]) < 0) {
          own.add(keys[i]);
        }
      }
      return taken.values().stream().flatMap(Set::stream).mapToLong(Long::longValue).toArray();
    }
  }

  /**
   * Scans the pool.
   *
   * @param leastLabels how many labels each group must be able to get, however unlikely they are
   */
  static DrawCandidates of(DesignBasis basis, Design design, double reach, int leastLabels) {
    SamplingUnit unit = basis.setup().unit();
    Scan scan = new Scan(unit, design, Hashes.Stream.DRAW.of(basis.setup().seed()));
    long[] kept = unit.keys(basis.soFar().rows());
    if (leastLabels > 0) {
      KeyIndex bought = new KeyIndex(kept);
      LongStream first =
          Passes.collect(basis.pool(), block -> scan.first(block, bought, leastLabels + 1)).stream()
              .flatMapToLong(Arrays::stream);
      kept = LongStream.concat(Arrays.stream(kept), first).toArray();
    }
    KeyIndex wanted = new KeyIndex(kept);
    List<Part> parts = Passes.collect(basis.pool(), block -> scan.select(block, wanted, reach));
    Rows found = Rows.concat(parts.stream().map(Part::rows).toList());
    Rows rows = found.select(Vectors.order(found.keys()));
    int[] places = new KeyIndex(basis.soFar().rows().keys()).find(rows.keys());
    Rows priced = basis.answers().pricedAfter(design.firstStage() - 1, rows, places);
    UnitPurchases before = UnitPurchases.of(unit, priced, basis.soFar());
    long[] keys = before.units().keys();
    double[][] intensities =
        Vectors.select(
            Vectors.concat(parts.stream().map(Part::intensities).toList()),
            new KeyIndex(unit.keys(found)).find(keys));
    double[][] thresholds = new double[intensities.length][keys.length];
    for (int i = 0; i < keys.length; i++) {
      double hurdle = design.hurdle(scan.stream(), keys[i]);
      for (int k = 0; k < thresholds.length; k++) {
        thresholds[k][i] = hurdle / intensities[k][i];
      }
    }
    return new DrawCandidates(rows, priced, before, intensities, thresholds, reach);
  }
}
