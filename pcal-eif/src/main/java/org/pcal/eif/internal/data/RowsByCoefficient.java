package org.pcal.eif.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Slot;

/** Finds the rows that touch some coefficients, without looking at the others. */
public final class RowsByCoefficient {
  private final SlotIndex index;
  private final int size;
  private final boolean[] everywhere;
  private final List<int[][]> bySlot = new ArrayList<>();

  /** Indexes the first {@code size} rows. */
  public RowsByCoefficient(SlotIndex index, int size) {
    this.index = index;
    this.size = size;
    everywhere = new boolean[index.size()];
    for (int s = 0; s < index.width(); s++) {
      Slot slot = index.slot(s);
      if (slot.isFixed()) {
        everywhere[slot.coefficients()[0]] = true;
      } else {
        int[] shifted = new int[size];
        for (int i = 0; i < size; i++) {
          shifted[i] = index.coefficient(s, i) - Slot.NONE;
        }
        bySlot.add(Vectors.partition(shifted, index.size() - Slot.NONE));
      }
    }
  }

  /** Returns the rows that touch a vector's elements, increasing, unless they are most rows. */
  public Optional<int[]> touching(SparseVector vector) {
    long count = 0;
    for (int j : vector.indices()) {
      count += everywhere[j] ? size : 0;
      for (int[][] rows : bySlot) {
        count += rows[j - Slot.NONE].length;
      }
      if (2 * count > size) {
        return Optional.empty();
      }
    }
    IntStream rows =
        bySlot.stream()
            .flatMapToInt(
                slot ->
                    Arrays.stream(vector.indices())
                        .flatMap(j -> Arrays.stream(slot[j - Slot.NONE])));
    return Optional.of(
        bySlot.size() == 1 && vector.count() == 1
            ? rows.toArray()
            : rows.sorted().distinct().toArray());
  }

  /** Returns a·vᵢ on the rows that touch a, given their values by slot. */
  public SparseVector project(SparseVector direction, double[][] values) {
    double[] dense = direction.dense(index.size());
    Optional<int[]> few = touching(direction);
    if (few.isEmpty()) {
      return new SparseVector(Vectors.indices(size), index.project(dense, values));
    }
    int[] rows = few.get();
    double[] products = new double[rows.length];
    for (int s = 0; s < values.length; s++) {
      for (int at = 0; at < rows.length; at++) {
        int coefficient = index.coefficient(s, rows[at]);
        products[at] += coefficient == Slot.NONE ? 0 : dense[coefficient] * values[s][rows[at]];
      }
    }
    return new SparseVector(rows, products);
  }
}
