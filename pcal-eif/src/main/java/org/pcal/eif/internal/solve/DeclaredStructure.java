package org.pcal.eif.internal.solve;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Vectors;

/**
 * Checks that ψ has the form which its functional declares, since a wrong one gives a wrong
 * estimate.
 */
public final class DeclaredStructure {
  /** This many rows are tried, since a wrong form shows on nearly any. */
  private static final int PROBED = 32;

  /**
   * The outcome is moved by this multiple of its size, which is far enough to cross any cap or
   * threshold in ψ.
   */
  private static final double FAR = 1000;

  /** Finite differences of a loss are no more precise than this. */
  private static final double TOLERANCE = 1e-5;

  private DeclaredStructure() {}

  /** Tries ψ on some labelled rows, around a θ that roughly fits them. */
  public static void check(Functional functional, Sample labelled, double[] theta) {
    if (!Scores.isResidual(functional) || labelled.size() == 0) {
      return;
    }
    int[] rows = IntStream.range(0, Math.min(PROBED, labelled.size())).toArray();
    double[][] x = Vectors.select(labelled.covariates(), rows);
    double[][] y = Vectors.select(labelled.outcomes(), rows);
    double[] ones = Vectors.filled(rows.length, 1);
    BiFunction<Double, Double, double[][]> scores =
        (move, stretch) -> {
          double[][] moved = new double[y.length][rows.length];
          for (int q = 0; q < y.length; q++) {
            for (int i = 0; i < rows.length; i++) {
              moved[q][i] = y[q][i] + move * (1 + Math.abs(y[q][i])) * (q + 1);
            }
          }
          return Scores.of(functional, Vectors.scaled(stretch, theta), new Sample(x, moved, ones));
        };
    double[][] centre = scores.apply(0.0, 1.0);
    double[][] far = scores.apply(FAR, 1.0);
    double[][] half = scores.apply(0.0, 0.5);
    if (!cancels(far, scores.apply(FAR / 2, 1.0), scores.apply(FAR / 2, 1.0), centre)
        || !cancels(far, centre, centre, scores.apply(-FAR, 1.0))) {
      throw refusal(functional, "a straight line in the outcome");
    }
    if (!cancels(far, scores.apply(FAR, 0.5), centre, half)) {
      throw refusal(functional, "a residual times a factor that is free of the coefficients");
    }
    if (functional.structure() == Functional.Structure.LINEAR
        && !cancels(centre, half, half, scores.apply(0.0, 0.0))) {
      throw refusal(functional, "a straight line in the coefficients");
    }
  }

  /**
   * Returns whether a − b − c + d is zero on every row, within a tolerance that is relative to the
   * whole column.
   */
  private static boolean cancels(double[][] a, double[][] b, double[][] c, double[][] d) {
    for (int s = 0; s < a.length; s++) {
      double left = 0;
      double size = 0;
      for (int i = 0; i < a[s].length; i++) {
        left += Math.abs(a[s][i] - b[s][i] - c[s][i] + d[s][i]);
        size += Math.abs(a[s][i]) + Math.abs(b[s][i]) + Math.abs(c[s][i]) + Math.abs(d[s][i]);
      }
      if (left > TOLERANCE * size) {
        return false;
      }
    }
    return true;
  }

  private static InputException refusal(Functional functional, String form) {
    return new InputException(
        "The target declares the structure %s, but its estimating function is not %s. Correct its structure(); GENERAL is always right."
            .formatted(functional.structure(), form));
  }
}
