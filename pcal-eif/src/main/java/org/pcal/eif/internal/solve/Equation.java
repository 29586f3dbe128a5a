package org.pcal.eif.internal.solve;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;

/**
 * An estimating equation G(θ) = 0.
 *
 * @param value G
 * @param jacobian its derivative
 */
public record Equation(UnaryOperator<double[]> value, Function<double[], SparseMatrix> jacobian) {
  /** Returns Σ wᵢ ψᵢ(θ) over a sample. */
  public static Equation of(Functional functional, Sample sample) {
    return new Equation(
        theta -> Scores.total(functional, theta, sample),
        theta -> Scores.jacobian(functional, theta, sample));
  }

  /**
   * Returns Σ wᵢ A(xᵢ)(0 − μᵢ(θ)) over a pool. If ψ = A(x)(y − μ), this is the part that depends on
   * θ, and it needs no label.
   */
  public static Equation ofPool(Functional functional, Blocks<Rows> pool, int outcomes) {
    return of(
        functional,
        pool.map(
            rows ->
                new Sample(rows.covariates(), new double[outcomes][rows.size()], rows.weights())));
  }

  /** Returns Σ wᵢ ψᵢ(θ) over the blocks of a sample. */
  public static Equation of(Functional functional, Blocks<Sample> samples) {
    return new Equation(
        theta -> Passes.sum(samples, sample -> Scores.total(functional, theta, sample)),
        theta ->
            samples.reduce(
                sample -> Scores.jacobian(functional, theta, sample), (a, b) -> a.plus(1, b)));
  }

  /** Returns G + offset. */
  public Equation plus(double[] offset) {
    return new Equation(theta -> Vectors.plus(value.apply(theta), 1, offset), jacobian);
  }

  /** Returns (1 − share)·G + share·other, with a share for each of the equations. */
  public Equation blend(double[] shares, Equation other) {
    double[] rest = Vectors.plus(Vectors.filled(shares.length, 1), -1, shares);
    return new Equation(
        theta -> {
          double[] own = value.apply(theta);
          return Vectors.plus(
              own, 1, Vectors.times(shares, Vectors.plus(other.value.apply(theta), -1, own)));
        },
        theta ->
            jacobian
                .apply(theta)
                .scaleRows(rest)
                .plus(1, other.jacobian.apply(theta).scaleRows(shares)));
  }
}
