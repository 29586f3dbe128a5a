package org.pcal.core.internal.features;

import java.util.function.UnaryOperator;
import org.pcal.eif.internal.data.Vectors;

/**
 * Solves (K + λI)x = b for several λ at the price of one, by conjugate gradients in Lanczos's form:
 * all the systems have the same Krylov space, so they share each product with K.
 */
final class ShiftedSolver {
  /** The share of |b| that may be left. A ridge's statistical error is far larger. */
  private static final double TOLERANCE = 0.02;

  /** Stopping early only shrinks a ridge a little more. */
  private static final int MOST_STEPS = 60;

  private ShiftedSolver() {}

  /**
   * Returns x for each λ.
   *
   * @param kernel multiplies by K, which is symmetric and positive semi-definite
   * @param shifts the λ, all positive
   */
  static double[][] solve(UnaryOperator<double[]> kernel, double[] b, double[] shifts) {
    double[][] solutions = new double[shifts.length][b.length];
    double[][] directions = new double[shifts.length][b.length];
    // Lanczos's vectors make K tridiagonal. For each λ, these are the last pivot of that matrix's
    // LU decomposition, and the residual's length along the next vector.
    double[] pivots = Vectors.filled(shifts.length, Double.POSITIVE_INFINITY);
    double length = Math.sqrt(Vectors.dot(b, b));
    double[] residuals = Vectors.filled(shifts.length, length);
    double[] previous = new double[b.length];
    double[] next = b.clone();
    double offDiagonal = length;
    double worst = length;
    for (int step = 0; step < MOST_STEPS && worst > TOLERANCE * length; step++) {
      double[] vector = Vectors.scale(next, 1 / offDiagonal);
      next = Vectors.addTo(kernel.apply(vector), -offDiagonal, previous);
      double diagonal = Vectors.dot(next, vector);
      Vectors.addTo(next, -diagonal, vector);
      double nextOffDiagonal = Math.sqrt(Vectors.dot(next, next));
      worst = 0;
      for (int s = 0; s < shifts.length; s++) {
        pivots[s] = diagonal + shifts[s] - offDiagonal * offDiagonal / pivots[s];
        Vectors.addTo(
            Vectors.scale(directions[s], -offDiagonal / pivots[s]), 1 / pivots[s], vector);
        Vectors.addTo(solutions[s], residuals[s], directions[s]);
        residuals[s] *= -nextOffDiagonal / pivots[s];
        worst = Math.max(worst, Math.abs(residuals[s]));
      }
      previous = vector;
      offDiagonal = nextOffDiagonal;
    }
    return solutions;
  }
}
