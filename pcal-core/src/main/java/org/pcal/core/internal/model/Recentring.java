package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Quantity;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.ModelMatrix;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Scores;

/**
 * Centres a regression's columns that lie far from zero, such as timestamps, by taking out what the
 * other columns explain (Frisch–Waugh–Lovell). The model stays the same, but its normal equations
 * lose no precision. Coefficients are reported for the formula as it was written.
 *
 * @param slots the formula's slots
 * @param steps in order, the columns that change
 */
record Recentring(List<Slot> slots, List<Recentring.Step> steps) implements Serializable {
  /** Changes nothing. */
  static final Recentring NONE = new Recentring(List.of(), List.of());

  /**
   * A variable is recentred if its range is below this share of its size. Squaring it would lose
   * four or more of a double's sixteen digits.
   */
  private static final double FAR = 1e-2;

  /** What is left of a column below this share of it is rounding, and the column is collinear. */
  private static final double COLLINEARITY_TOLERANCE = 1e-13;

  /**
   * The equations before and after recentring agree to this share if the target is a regression.
   * For any other target they differ grossly.
   */
  private static final double SAME_MODEL = 1e-3;

  /** Keeps a division finite where the probed rows are all zero in a column. */
  private static final double TINY = 1e-100;

  /** This many rows show whether the model stays the same. */
  private static final int PROBED = 8;

  /** One slot, less the other columns times some multiples. */
  record Step(int slot, double[] multiples) implements Serializable {}

  /** Returns the recentring of a target that is a regression on the formula's columns, or none. */
  static Recentring of(ModelMatrix matrix, Pool pool, Functional target) {
    List<Slot> slots = matrix.slots();
    List<Integer> far = matrix.slotsWith(variable -> isFar(pool, variable));
    int size = matrix.names().size();
    if (far.isEmpty()
        || !target.coefficients().equals(matrix.names())
        || !target.reported().isEmpty()
        || !target.factors().isEmpty()) {
      return NONE;
    }
    Blocks<double[][]> packed =
        pool.blocks()
            .map(block -> matrix.pack(variable -> matrix.values(variable, block), block.size()));
    Recentring soFar = new Recentring(slots, List.of());
    for (int at = 0; at < far.size(); at++) {
      soFar = soFar.plus(packed.map(soFar::apply), size, far.get(at), far.subList(at, far.size()));
    }
    return soFar.steps.isEmpty() || !soFar.keepsTheModel(matrix, pool, target) ? NONE : soFar;
  }

  private static boolean isFar(Pool pool, Variable variable) {
    Profile profile = pool.profile(variable.column());
    return profile.greatest() - profile.least() < FAR * Math.abs(profile.least());
  }

  /** Regresses one slot on all but some that are still far. */
  private Recentring plus(Blocks<double[][]> packed, int size, int slot, List<Integer> excluded) {
    List<Slot> own = slots;
    Set<Integer> left = Set.copyOf(excluded);
    SparseMatrix gram =
        packed.reduce(
            x -> {
              double[][] values = Arrays.copyOf(x, own.size());
              left.forEach(s -> values[s] = new double[x[0].length]);
              return new SlotIndex(own, size, x).squares(values, Vectors.filled(x[0].length, 1));
            },
            (a, b) -> a.plus(1, b));
    double[] multiples = new double[size];
    // A second round recovers what the first one's sums round away.
    for (int round = 0; round < 2; round++) {
      Recentring trial = new Recentring(slots, List.of(new Step(slot, multiples.clone())));
      double[] products =
          Passes.sum(
              packed,
              x ->
                  new SlotIndex(own, size, x)
                      .totals(Arrays.copyOf(x, own.size()), trial.apply(x)[slot]));
      Vectors.addTo(multiples, 1, Inverse.of(gram).times(products));
    }
    Step step = new Step(slot, multiples);
    Recentring trial = new Recentring(slots, List.of(step));
    double[] squares =
        Passes.sum(packed, x -> new double[] {square(x[slot]), square(trial.apply(x)[slot])});
    return squares[1] > COLLINEARITY_TOLERANCE * COLLINEARITY_TOLERANCE * squares[0]
        ? new Recentring(slots, Stream.concat(steps.stream(), Stream.of(step)).toList())
        : this;
  }

  private static double square(double[] column) {
    return Vectors.dot(column, column);
  }

  /** Returns packed columns as the engine gets them. */
  double[][] apply(double[][] packed) {
    double[][] x = packed.clone();
    for (Step step : steps) {
      double[] explained =
          new SlotIndex(slots, step.multiples.length, x)
              .project(step.multiples, Arrays.copyOf(x, slots.size()));
      x[step.slot] = Vectors.plus(x[step.slot], -1, explained);
    }
    return x;
  }

  /** Returns the coefficients of the formula as it was written. */
  private double[] original(double[] theta) {
    double[] original = theta.clone();
    for (int at = steps.size() - 1; at >= 0; at--) {
      Step step = steps.get(at);
      Vectors.addTo(original, -original[slots.get(step.slot).coefficients()[0]], step.multiples);
    }
    return original;
  }

  /** Tries on a few rows whether the target sees the covariates only through a linear predictor. */
  private boolean keepsTheModel(ModelMatrix matrix, Pool pool, Functional target) {
    Table rows =
        pool.blocks()
            .reduce(
                block -> block.slice(0, Math.min(block.size(), PROBED)),
                (a, b) -> a.size() > 0 ? a : b);
    ModelMatrix.Values values = variable -> matrix.values(variable, rows);
    double[][] packed = matrix.pack(values, rows.size());
    double[][] moved = apply(packed);
    double[] theta = new double[matrix.names().size()];
    steps.forEach(
        step ->
            theta[slots.get(step.slot).coefficients()[0]] =
                1 / (TINY + Math.sqrt(square(moved[step.slot]))));
    BiFunction<double[][], double[], double[]> equations =
        (x, at) ->
            Scores.total(
                target,
                at,
                new Sample(
                    Vectors.beside(
                        target instanceof SparseFunctional ? x : matrix.unpack(x),
                        matrix.offset(values)),
                    new double[][] {Vectors.filled(rows.size(), 1 / Math.E)},
                    Vectors.filled(rows.size(), 1)));
    double[] before = equations.apply(packed, original(theta));
    double[] after = equations.apply(moved, theta);
    return IntStream.range(0, theta.length)
        .filter(j -> theta[j] == 0)
        .allMatch(j -> Math.abs(before[j] - after[j]) <= SAME_MODEL * (1 + Math.abs(before[j])));
  }

  /** Returns what is reported of a target. */
  Coefficients coefficients(Functional target) {
    if (steps.isEmpty()) {
      return Coefficients.of(target);
    }
    List<String> names = target.coefficients();
    return Coefficients.of(
        IntStream.range(0, names.size())
            .<Quantity>mapToObj(j -> new Original(this, names.get(j), j))
            .toList());
  }

  private record Original(Recentring recentring, String name, int position) implements Quantity {
    @Override
    public double value(double[] theta) {
      return Vectors.dot(gradient(theta), theta);
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      gradient[position] = 1;
      for (Step step : recentring.steps) {
        gradient[recentring.slots.get(step.slot).coefficients()[0]] -=
            Vectors.dot(gradient, step.multiples);
      }
      return gradient;
    }
  }
}
