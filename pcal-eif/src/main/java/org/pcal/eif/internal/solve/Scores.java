package org.pcal.eif.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.api.SparseFunctional;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;

/** Evaluates any functional in the engine's form: ψ by slot, and a sparse Jacobian. */
public final class Scores {
  /**
   * The step in the outcome from which A(x) is found. It is far larger than μ, so that rounding in
   * μ is negligible, yet small enough for a ψ that comes from finite differences.
   */
  private static final double STEP = 0x1p20;

  private Scores() {}

  /** Returns ψ as one new column for each of {@link SlotIndex#slots}. */
  public static double[][] of(Functional functional, double[] theta, Sample sample) {
    return functional instanceof SparseFunctional sparse
        ? sparse.slotScores(theta, sample)
        : Arrays.stream(functional.scores(theta, sample))
            .map(double[]::clone)
            .toArray(double[][]::new);
  }

  /** Returns the number of columns of {@link #of}. */
  public static int width(Functional functional) {
    return functional instanceof SparseFunctional sparse
        ? sparse.slots().size()
        : functional.coefficients().size();
  }

  /** Returns Σ wψ. */
  public static double[] total(Functional functional, double[] theta, Sample sample) {
    return SlotIndex.of(functional, sample.covariates())
        .totals(of(functional, theta, sample), sample.weights());
  }

  /** Returns Σ w ∂ψ/∂θ. */
  public static SparseMatrix jacobian(Functional functional, double[] theta, Sample sample) {
    if (functional instanceof SparseFunctional sparse) {
      SparseMatrix jacobian = new SparseMatrix(theta.length);
      sparse.jacobian(theta, sample, jacobian);
      return jacobian;
    }
    return SparseMatrix.of(functional.jacobian(theta, sample));
  }

  /** Returns whether ψ has the form A(x)(y − μ). */
  public static boolean isResidual(Functional functional) {
    return functional.structure() != Functional.Structure.GENERAL;
  }

  /** Returns A(x) of ψ = A(x)(y − μ), by outcome column, slot and row. */
  public static double[][][] factors(
      Functional functional, double[] theta, double[][] covariates, int size, int outcomes) {
    return factors(functional, theta, covariates, size, outcomes, UnaryOperator.identity());
  }

  /** Returns A(x) under a linear map of the slots, by outcome column, mapped column and row. */
  public static double[][][] factors(
      Functional functional,
      double[] theta,
      double[][] covariates,
      int size,
      int outcomes,
      UnaryOperator<double[][]> map) {
    double[] ones = Vectors.filled(size, 1);
    // ψ is a straight line in the outcome, so the difference over one step gives its slope A(x).
    double step = STEP * (1 + Arrays.stream(theta).map(Math::abs).sum());
    double[][] zeros = new double[outcomes][];
    Arrays.fill(zeros, new double[size]);
    double[][] low = map.apply(of(functional, theta, new Sample(covariates, zeros, ones)));
    double[][][] factors = new double[outcomes][][];
    for (int q = 0; q < outcomes; q++) {
      double[][] moved = zeros.clone();
      moved[q] = Vectors.filled(size, step);
      factors[q] = map.apply(of(functional, theta, new Sample(covariates, moved, ones)));
      for (int s = 0; s < factors[q].length; s++) {
        Vectors.scale(Vectors.addTo(factors[q][s], -1, low[s]), 1 / step);
      }
    }
    return factors;
  }

  /** Returns the same estimand with a column of ψ for every coefficient. */
  public static Functional dense(Functional functional) {
    return functional instanceof SparseFunctional ? new Dense(functional) : functional;
  }

  private record Dense(Functional sparse) implements Functional {
    @Override
    public List<String> coefficients() {
      return sparse.coefficients();
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      sparse.score(theta, x, y, out);
    }

    @Override
    public double[][] scores(double[] theta, Sample sample) {
      return sparse.scores(theta, sample);
    }

    @Override
    public double[][] jacobian(double[] theta, Sample sample) {
      return sparse.jacobian(theta, sample);
    }

    @Override
    public double[] start(Sample sample) {
      return sparse.start(sample);
    }

    @Override
    public Optional<double[]> solve(Sample sample, double[] offset) {
      return sparse.solve(sample, offset);
    }

    @Override
    public Structure structure() {
      return sparse.structure();
    }
  }
}
