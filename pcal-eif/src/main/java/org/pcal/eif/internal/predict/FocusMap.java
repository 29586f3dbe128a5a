package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Inverse;

/**
 * Maps ψ to columns whose summed squares are a row's squared influence on the functions in focus.
 *
 * <p>A few functions get a column each. Of thousands only the sum is needed, which is ψᵀQψ for Q =
 * Σ aaᵀ over the functions' maps a. A row then needs only the part of Q on its own slots.
 */
public final class FocusMap implements Serializable {
  /** Up to this many functions cost less one by one than through Q. */
  private static final int FEW = 8;

  /** A slot that the earlier ones explain up to this share adds nothing. */
  private static final double SINGULAR = 1e-12;

  private final List<Slot> slots;
  private final int size;
  private final List<SparseVector> unscaled;
  private final List<SparseVector> standardised;

  /**
   * Each function's own map if the functions are few. If they are many this is empty, and Q's
   * entries are kept.
   */
  private final List<SparseVector> functions;

  private final @Nullable FocusProducts products;

  /** Takes the map a from ψ to the influence on each function. */
  public FocusMap(Functional functional, List<SparseVector> functions) {
    this(functional, functions, functions);
  }

  private FocusMap(
      Functional functional, List<SparseVector> unscaled, List<SparseVector> functions) {
    this.unscaled = List.copyOf(unscaled);
    this.standardised = List.copyOf(functions);
    this.slots = SlotIndex.slots(functional);
    this.size = functional.coefficients().size();
    // Using Q takes a Cholesky factor for each row, whose cost is cubic in its slots. That pays
    // only if there are far more functions than slots.
    boolean few = functions.size() <= Math.max(FEW, 2 * slots.size());
    this.functions = few ? standardised : List.of();
    this.products = few ? null : new FocusProducts(slots, size, functions);
  }

  private FocusMap(FocusMap whole) {
    slots = whole.slots;
    size = whole.size;
    unscaled = List.of();
    standardised = List.of();
    functions = whole.functions;
    products = whole.products;
  }

  /**
   * Returns this map without {@link #function}, which for a wide regression is nearly all of it.
   */
  public FocusMap summed() {
    return new FocusMap(this);
  }

  /** Returns focus × J⁻¹ at θ, with each function in its own {@linkplain FocusUnits unit}. */
  public static FocusMap of(Setup setup, double[] theta, Inverse inverse, Sample labelled) {
    return of(
        setup,
        theta,
        inverse,
        () ->
            new Loadings(
                setup.functional(), theta, labelled.covariates(), labelled.weights(), labelled));
  }

  /** Returns the same, with the units from the loadings of some other rows. */
  public static FocusMap of(Setup setup, double[] theta, Inverse inverse, Supplier<Loadings> rows) {
    List<SparseVector> gradients = setup.focus().gradients(theta);
    List<SparseVector> maps = gradients.stream().map(inverse::after).toList();
    return new FocusMap(
        setup.functional(), maps, FocusUnits.standardise(setup, gradients, maps, rows));
  }

  /** Returns the map by an array of rows. */
  public static FocusMap of(Functional functional, double[][] rows) {
    return new FocusMap(functional, Arrays.stream(rows).map(SparseVector::of).toList());
  }

  /** Returns the map to one of the functions, as the user wrote it. */
  public SparseVector function(int function) {
    return unscaled.get(function);
  }

  /** Returns the map to one of the functions, in its own unit. */
  public SparseVector standardised(int function) {
    return standardised.get(function);
  }

  /** Returns the map on some rows, which takes columns by slot. */
  public UnaryOperator<double[][]> on(double[][] covariates, int rows) {
    SlotIndex index = new SlotIndex(slots, size, covariates);
    if (products == null) {
      List<double[]> maps = functions.stream().map(map -> map.dense(size)).toList();
      return values ->
          maps.stream().map(map -> index.project(map, values)).toArray(double[][]::new);
    }
    double[][][] factor = cholesky(products, index, rows);
    return values -> {
      double[][] mapped = new double[values.length][rows];
      for (int s = 0; s < values.length; s++) {
        for (int t = 0; t <= s; t++) {
          Vectors.addTo(mapped[t], 1, Vectors.times(factor[s][t], values[s]));
        }
      }
      return mapped;
    };
  }

  /** Returns each row's L, with LLᵀ the part of Q on its slots, by slot, earlier slot and row. */
  private double[][][] cholesky(FocusProducts q, SlotIndex index, int rows) {
    double[][][] factor = new double[slots.size()][][];
    for (int s = 0; s < factor.length; s++) {
      factor[s] = new double[s + 1][];
      for (int t = 0; t <= s; t++) {
        double[] whole = q.of(index, s, t, rows);
        double[] rest = whole.clone();
        for (int u = 0; u < t; u++) {
          Vectors.addTo(rest, -1, Vectors.times(factor[s][u], factor[t][u]));
        }
        for (int i = 0; i < rows; i++) {
          if (t == s) {
            rest[i] = rest[i] > SINGULAR * whole[i] ? Math.sqrt(rest[i]) : 0;
          } else {
            rest[i] = factor[t][t][i] > 0 ? rest[i] / factor[t][t][i] : 0;
          }
        }
        factor[s][t] = rest;
      }
    }
    return factor;
  }
}
