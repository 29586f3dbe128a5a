package org.pcal.eif.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/**
 * The coefficient to which each of some rows' values belongs. Values come as one column a {@link
 * Slot}; a functional that is not sparse has a fixed slot for each coefficient.
 */
public final class SlotIndex {
  private final List<Slot> slots;
  private final double[][] covariates;
  private final int size;

  /** Takes the slots, the number of coefficients and the rows' covariates. */
  public SlotIndex(List<Slot> slots, int size, double[][] covariates) {
    this.slots = slots;
    this.size = size;
    this.covariates = covariates;
  }

  /** Returns the index of a functional's scores on rows with some covariates. */
  public static SlotIndex of(Functional functional, double[][] covariates) {
    return new SlotIndex(slots(functional), functional.coefficients().size(), covariates);
  }

  /** Returns the slots of a functional's scores. */
  public static List<Slot> slots(Functional functional) {
    return functional instanceof SparseFunctional sparse
        ? sparse.slots()
        : IntStream.range(0, functional.coefficients().size()).mapToObj(Slot::of).toList();
  }

  /** Returns the number of coefficients. */
  public int size() {
    return size;
  }

  /** Returns the number of slots. */
  public int width() {
    return slots.size();
  }

  public Slot slot(int slot) {
    return slots.get(slot);
  }

  /** Returns the coefficient of one slot in one row, or {@link Slot#NONE}. */
  public int coefficient(int slot, int row) {
    return slots.get(slot).coefficient(covariates, row);
  }

  /** Returns Σ wᵢvᵢ, with one element a coefficient. */
  public double[] totals(double[][] values, double[] weights) {
    double[] totals = new double[size];
    for (int s = 0; s < values.length; s++) {
      Slot slot = slots.get(s);
      if (slot.isFixed()) {
        totals[slot.coefficients()[0]] += Vectors.dot(values[s], weights);
        continue;
      }
      for (int i = 0; i < weights.length; i++) {
        int coefficient = slot.coefficient(covariates, i);
        if (coefficient != Slot.NONE) {
          totals[coefficient] += weights[i] * values[s][i];
        }
      }
    }
    return totals;
  }

  /** Returns Σ wᵢvᵢvᵢᵀ. */
  public SparseMatrix squares(double[][] values, double[] weights) {
    SparseMatrix sum = new SparseMatrix(size);
    double[] weighted = new double[weights.length];
    for (int s = 0; s < values.length; s++) {
      System.arraycopy(weights, 0, weighted, 0, weights.length);
      Vectors.multiply(weighted, values[s]);
      // Unused predictions are all zeros. Skipping them saves a product for every pair of classes.
      boolean zeros = Arrays.stream(weighted).allMatch(value -> value == 0);
      for (int t = 0; t <= s && !zeros; t++) {
        Slot one = slots.get(s);
        Slot other = slots.get(t);
        if (one.isFixed() && other.isFixed()) {
          add(
              sum,
              one.coefficients()[0],
              other.coefficients()[0],
              t < s,
              Vectors.dot(weighted, values[t]));
          continue;
        }
        for (int i = 0; i < weights.length; i++) {
          if (weighted[i] != 0) {
            add(
                sum,
                one.coefficient(covariates, i),
                other.coefficient(covariates, i),
                t < s,
                weighted[i] * values[t][i]);
          }
        }
      }
    }
    return sum;
  }

  private static void add(SparseMatrix sum, int a, int b, boolean mirrored, double value) {
    sum.add(a, b, value);
    if (mirrored) {
      sum.add(b, a, value);
    }
  }

  /** Returns a·vᵢ for every row, given one element of a for each coefficient. */
  public double[] project(double[] direction, double[][] values) {
    double[] products = new double[values[0].length];
    for (int s = 0; s < values.length; s++) {
      Slot slot = slots.get(s);
      if (!slot.isFixed()) {
        for (int i = 0; i < products.length; i++) {
          int coefficient = slot.coefficient(covariates, i);
          products[i] += coefficient == Slot.NONE ? 0 : direction[coefficient] * values[s][i];
        }
      } else if (direction[slot.coefficients()[0]] != 0) {
        Vectors.addTo(products, direction[slot.coefficients()[0]], values[s]);
      }
    }
    return products;
  }

  /** Returns the values as one column a coefficient. */
  public double[][] dense(double[][] values) {
    double[][] dense = new double[size][values[0].length];
    for (int s = 0; s < values.length; s++) {
      for (int i = 0; i < values[s].length; i++) {
        int coefficient = coefficient(s, i);
        if (coefficient != Slot.NONE) {
          dense[coefficient][i] += values[s][i];
        }
      }
    }
    return dense;
  }
}
