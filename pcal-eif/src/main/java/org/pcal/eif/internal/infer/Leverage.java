package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Scores;

/**
 * The labelled rows' design D, and their leverages h = w·D(Σ wDDᵀ)⁻¹Dᵀ: the share of its own
 * residual that a row's fit takes away.
 *
 * <p>For ψ = D(x)·r with a single residual r, as in any regression, D is that factor. Of any other
 * ψ nothing is known, and a row's leverage is its share of the weight of its group.
 */
final class Leverage implements Serializable {
  /** This many rows show whether ψ is the covariates times one number. */
  private static final int PROBED = 50;

  /** The relative error that ψ may have and count as parallel, as from finite differences. */
  private static final double PARALLEL = 1e-4;

  /**
   * The shift of the intercept at which ψ is probed. It is irrational, so that no residual of round
   * numbers becomes zero.
   */
  private static final double INTERCEPT_SHIFT = Math.E / 10;

  private enum Form {
    COVARIATES,
    RESIDUAL_FACTOR,
    /** D is ψ over its first element, as when covariates come with the label. */
    RATIO,
    UNKNOWN
  }

  private final Functional functional;
  private final double[] theta;
  private final Form form;
  private final Inverse gram;

  /** Takes all the labelled rows with their weights, and some of them to probe. */
  Leverage(Functional functional, double[] theta, Blocks<Sample> labelled, Sample some) {
    this.functional = functional;
    this.theta = theta;
    Form found = form(functional, theta, some);
    this.form = found;
    gram =
        Inverse.of(
            labelled.reduce(
                sample ->
                    index(functional, found, sample)
                        .squares(design(functional, theta, found, sample), sample.weights()),
                (a, b) -> a.plus(1, b)));
  }

  private static Form form(Functional functional, double[] theta, Sample some) {
    int width = Scores.width(functional);
    int[] rows = IntStream.range(0, Math.min(PROBED, some.size())).toArray();
    Sample probe = Vectors.select(some, rows);
    boolean single = some.outcomes().length == 1;
    double[][] scores = Scores.of(functional, theta, probe);
    boolean telling =
        width > 1
            && Arrays.stream(scores).flatMapToDouble(Arrays::stream).anyMatch(score -> score != 0);
    if (telling
        && single
        && some.covariates().length >= width
        && Arrays.stream(rows).allMatch(i -> parallel(scores, probe.covariates(), i))) {
      return Form.COVARIATES;
    }
    if (single && Scores.isResidual(functional)) {
      return Form.RESIDUAL_FACTOR;
    }
    if (telling && functional.coefficients().get(0).equals(Coefficients.INTERCEPT)) {
      double[][] ratios = ratios(functional, theta, probe);
      return Arrays.stream(rows).allMatch(i -> scores[0][i] == 0 || parallel(scores, ratios, i))
          ? Form.RATIO
          : Form.UNKNOWN;
    }
    return Form.UNKNOWN;
  }

  /** Returns ψ over its first element, at an intercept that leaves no residual at zero. */
  private static double[][] ratios(Functional functional, double[] theta, Sample sample) {
    double[] moved = theta.clone();
    moved[0] += INTERCEPT_SHIFT;
    double[][] scores = Scores.of(functional, moved, sample);
    double[] inverse = Arrays.stream(scores[0]).map(first -> first == 0 ? 0 : 1 / first).toArray();
    return Arrays.stream(scores)
        .map(column -> Vectors.times(column, inverse))
        .toArray(double[][]::new);
  }

  /** Returns whether ψ is a row's covariates times one number. */
  static boolean isRegression(Functional functional, double[] theta, Sample some) {
    return form(functional, theta, some) == Form.COVARIATES;
  }

  private static boolean parallel(double[][] scores, double[][] x, int row) {
    double ratio = Double.NaN;
    for (int s = 0; s < scores.length; s++) {
      ratio = Double.isNaN(ratio) && x[s][row] != 0 ? scores[s][row] / x[s][row] : ratio;
      double expected = x[s][row] == 0 ? 0 : ratio * x[s][row];
      if (!(Math.abs(scores[s][row] - expected) <= PARALLEL * Math.abs(expected))) {
        return false;
      }
    }
    return true;
  }

  private static double[][] design(
      Functional functional, double[] theta, Form form, Sample sample) {
    return switch (form) {
      case COVARIATES -> Arrays.copyOf(sample.covariates(), Scores.width(functional));
      case RESIDUAL_FACTOR ->
          Scores.factors(functional, theta, sample.covariates(), sample.size(), 1)[0];
      case RATIO -> ratios(functional, theta, sample);
      case UNKNOWN -> new double[][] {Vectors.filled(sample.size(), 1)};
    };
  }

  private static SlotIndex index(Functional functional, Form form, Sample sample) {
    List<Slot> slots = SlotIndex.slots(functional);
    return new SlotIndex(
        form == Form.UNKNOWN ? slots.subList(0, 1) : slots,
        functional.coefficients().size(),
        sample.covariates());
  }

  /** Returns D by slot, or no column if ψ has no such factor. */
  double[][] design(Sample sample) {
    return form == Form.UNKNOWN ? new double[0][] : design(functional, theta, form, sample);
  }

  /** Returns each row's h, given its {@link #design}. */
  double[] of(Sample sample, double[][] known) {
    double[][] design = known.length == 0 ? design(functional, theta, form, sample) : known;
    SlotIndex index = index(functional, form, sample);
    double[] leverages = new double[sample.size()];
    for (int s = 0; s < design.length; s++) {
      for (int t = 0; t <= s; t++) {
        boolean fixed = index.slot(s).isFixed() && index.slot(t).isFixed();
        double entry = 0;
        for (int i = 0; i < leverages.length; i++) {
          entry =
              fixed && i > 0
                  ? entry
                  : (s == t ? 1 : 2) * entry(index.coefficient(s, i), index.coefficient(t, i));
          leverages[i] += entry * design[s][i] * design[t][i];
        }
      }
    }
    return Vectors.times(leverages, sample.weights());
  }

  private double entry(int a, int b) {
    return a == Slot.NONE || b == Slot.NONE ? 0 : gram.get(a, b);
  }

  /** Returns v(Σ wDDᵀ)⁻¹vᵀ. */
  double quadratic(SparseVector vector) {
    double sum = 0;
    for (int a = 0; a < vector.count(); a++) {
      for (int b = 0; b < vector.count(); b++) {
        sum +=
            vector.values()[a]
                * vector.values()[b]
                * gram.get(vector.indices()[a], vector.indices()[b]);
      }
    }
    return sum;
  }

  /** Returns the map from D to a row's weight in the least-squares fit of a function of θ. */
  SparseVector leastSquares(SparseVector gradient) {
    return gram.after(gradient);
  }
}
