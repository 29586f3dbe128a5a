package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pcal.api.Slot;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;

/**
 * The entries of Q = Σ aaᵀ, over the maps a of many functions, that some row can need: those of two
 * coefficients which one row touches. With one packed category they take no more room than θ does
 * for each slot.
 */
final class FocusProducts implements Serializable {
  private final List<Slot> slots;
  private final double[] diagonal;

  /** For each fixed slot, its coefficient's row of Q. */
  private final double[][] ofFixed;

  /** Each coefficient's element in every map. Only pairs from two packed slots need them. */
  private final SparseVector[] byCoefficient;

  private final Map<Long, Double> ofPairs = new ConcurrentHashMap<>();

  FocusProducts(List<Slot> slots, int size, List<SparseVector> maps) {
    this.slots = slots;
    diagonal = new double[size];
    ofFixed = new double[slots.size()][];
    Arrays.setAll(ofFixed, s -> new double[slots.get(s).isFixed() ? size : 0]);
    for (SparseVector map : maps) {
      for (int at = 0; at < map.count(); at++) {
        diagonal[map.indices()[at]] += map.values()[at] * map.values()[at];
      }
      for (int s = 0; s < ofFixed.length; s++) {
        if (slots.get(s).isFixed()) {
          map.addTo(ofFixed[s], map.get(slots.get(s).coefficients()[0]));
        }
      }
    }
    byCoefficient =
        slots.stream().filter(slot -> !slot.isFixed()).count() > 1
            ? SparseVector.transposed(maps, size)
            : new SparseVector[0];
  }

  /** Returns each row's entry for the coefficients in two of its slots. */
  double[] of(SlotIndex index, int slot, int other, int rows) {
    if (slots.get(other).isFixed() && !slots.get(slot).isFixed()) {
      return of(index, other, slot, rows);
    }
    double[] known = slots.get(slot).isFixed() ? ofFixed[slot] : diagonal;
    boolean paired = slot != other && !slots.get(slot).isFixed();
    double[] column = new double[rows];
    for (int i = 0; i < rows; i++) {
      int b = index.coefficient(other, i);
      column[i] = b == Slot.NONE ? 0 : paired ? pair(index.coefficient(slot, i), b) : known[b];
    }
    return column;
  }

  private double pair(int a, int b) {
    return a == Slot.NONE
        ? 0
        : ofPairs.computeIfAbsent(
            (long) Math.min(a, b) * diagonal.length + Math.max(a, b),
            key -> byCoefficient[a].dot(byCoefficient[b]));
  }
}
