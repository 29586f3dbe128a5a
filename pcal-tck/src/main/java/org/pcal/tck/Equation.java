package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.tck.Fixtures.column;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.pcal.api.Functional;
import org.pcal.api.Sample;

/** The estimating equation Σ wᵢ ψ(θ; xᵢ, yᵢ) + offset = 0, with a plain solver of its own. */
record Equation(Functional functional, Sample sample, double[] offset) {
  private static final int STEPS = 200;

  Equation(Functional functional, Sample sample) {
    this(functional, sample, new double[functional.coefficients().size()]);
  }

  /** Returns wᵢ ψₐ, as one column for each a. */
  double[][] terms(double[] theta) {
    return Arrays.stream(functional.scores(theta, sample))
        .map(scores -> column(scores.length, i -> sample.weights()[i] * scores[i]))
        .toArray(double[][]::new);
  }

  /** Returns the left-hand side. */
  double[] value(double[] theta) {
    double[][] terms = terms(theta);
    return column(terms.length, a -> Arrays.stream(terms[a]).sum() + offset[a]);
  }

  /** Returns the standard deviation of each element of the left-hand side. */
  double[] spread(double[] theta) {
    return Arrays.stream(terms(theta)).mapToDouble(Equation::norm).toArray();
  }

  /** Returns for each coefficient the change that alone moves the equation by about its spread. */
  double[] units(double[] theta) {
    double[][] jacobian = functional.jacobian(theta, sample);
    double[] spread = spread(theta);
    return column(
        theta.length,
        b -> 1 / Fixtures.largest(column(theta.length, a -> jacobian[a][b] / spread[a])));
  }

  /** Returns the functional's own solution, or else that of a damped Newton method. */
  double[] solve() {
    return functional.solve(sample, offset).orElseGet(this::newton);
  }

  private double[] newton() {
    double[] theta = functional.start(sample).clone();
    for (int step = 0; step < STEPS; step++) {
      DMatrixRMaj jacobian = new DMatrixRMaj(functional.jacobian(theta, sample));
      double[] direction = direction(jacobian, theta);
      double length = 1;
      // Measured in Newton steps, progress does not depend on the scale of each equation.
      while (!(norm(direction(jacobian, moved(theta, -length, direction))) < norm(direction))) {
        length /= 2;
        if (length < 1e-9) {
          return theta;
        }
      }
      theta = moved(theta, -length, direction);
    }
    return theta;
  }

  private double[] direction(DMatrixRMaj jacobian, double[] theta) {
    DMatrixRMaj direction = new DMatrixRMaj(theta.length, 1);
    assertThat(CommonOps_DDRM.solve(jacobian, new DMatrixRMaj(value(theta)), direction))
        .as("the Jacobian is invertible near %s", Arrays.toString(theta))
        .isTrue();
    return direction.getData();
  }

  static double[] moved(double[] theta, double length, double[] direction) {
    return column(theta.length, j -> theta[j] + length * direction[j]);
  }

  private static double norm(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
  }
}
