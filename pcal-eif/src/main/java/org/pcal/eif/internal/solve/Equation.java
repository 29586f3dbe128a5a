package org.pcal.eif.internal.solve;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * An estimating equation G(θ) = 0.
 *
 * @param value G
 * @param jacobian its derivative, as an array of rows
 */
public record Equation(UnaryOperator<double[]> value, Function<double[], double[][]> jacobian) {
  /** Returns Σ wᵢ ψᵢ(θ) over a sample. */
  public static Equation of(Functional functional, Sample sample) {
    return new Equation(
        theta -> Vectors.totals(functional.scores(theta, sample), sample.weights()),
        theta -> functional.jacobian(theta, sample));
  }

  /** Returns Σ wᵢ A(xᵢ)(0 − μᵢ(θ)) over a pool: all that depends on θ in a residual's form. */
  public static Equation ofPool(Functional functional, Blocks<Rows> pool) {
    Blocks<Sample> samples =
        pool.map(rows -> new Sample(rows.covariates(), new double[1][rows.size()], rows.weights()));
    return new Equation(
        theta -> Passes.sum(samples, sample -> of(functional, sample).value.apply(theta)),
        theta -> Passes.sums(samples, sample -> functional.jacobian(theta, sample)));
  }

  /** Returns G + offset. */
  public Equation plus(double[] offset) {
    return new Equation(theta -> Vectors.plus(value.apply(theta), 1, offset), jacobian);
  }

  /** Returns (1 − share)·G + share·other. */
  public Equation blend(double share, Equation other) {
    return new Equation(
        theta -> {
          double[] own = value.apply(theta);
          return Vectors.plus(own, share, Vectors.plus(other.value.apply(theta), -1, own));
        },
        theta ->
            Vectors.plus(
                Matrices.times(1 - share, jacobian.apply(theta)),
                share,
                other.jacobian.apply(theta)));
  }
}
