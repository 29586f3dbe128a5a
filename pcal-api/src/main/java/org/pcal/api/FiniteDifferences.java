package org.pcal.api;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Central differences for functionals that give no derivatives. No fixed step suits both the
 * coefficient of a price in thousands and that of a share, so a step is quartered until two in a
 * row agree.
 */
final class FiniteDifferences {
  private static final double STEP = 1e-4;
  private static final int TRIES = 12;

  private FiniteDifferences() {}

  static void descent(Loss loss, double[] theta, double[] x, double[] y, double[] out) {
    descent(at -> loss.loss(at, x, y), theta, out);
  }

  private static void descent(ToDoubleFunction<double[]> function, double[] theta, double[] out) {
    double[] moved = theta.clone();
    for (int j = 0; j < theta.length; j++) {
      double step = STEP * Math.max(1, Math.abs(theta[j]));
      double coarse = Double.NaN;
      for (int tries = 0; tries < TRIES; tries++, step /= 4) {
        moved[j] = theta[j] + step;
        double above = function.applyAsDouble(moved);
        moved[j] = theta[j] - step;
        double below = function.applyAsDouble(moved);
        double fine = (below - above) / (2 * step);
        // Richardson's extrapolation removes the error of order step².
        out[j] = fine + (fine - coarse) / 15;
        double rounding = 16 * Math.ulp(Math.abs(above) + Math.abs(below)) / step;
        if (Double.isFinite(out[j])
            && Math.abs(fine - coarse) <= 1e-5 * Math.abs(fine) + rounding) {
          break;
        }
        coarse = fine;
      }
      moved[j] = theta[j];
    }
  }

  static double[] gradient(Quantity quantity, double[] theta) {
    double[] gradient = new double[theta.length];
    descent(at -> -quantity.value(at), theta, gradient);
    return gradient;
  }

  static double[][] jacobian(Functional functional, double[] theta, Sample sample) {
    double[][] jacobian = new double[theta.length][theta.length];
    for (int b = 0; b < theta.length; b++) {
      double[] column = column(functional, theta, sample, b);
      for (int a = 0; a < theta.length; a++) {
        jacobian[a][b] = column[a];
      }
    }
    return jacobian;
  }

  private static double[] column(Functional functional, double[] theta, Sample sample, int b) {
    double step = STEP * Math.max(1, Math.abs(theta[b]));
    Difference coarse = Difference.of(functional, theta, sample, b, step);
    // A step that hardly moves ψ would measure only its rounding.
    for (int tries = 0; tries < 4 && coarse.change() < 1e-4; tries++) {
      step *= 100;
      coarse = Difference.of(functional, theta, sample, b, step);
    }
    Difference best = coarse;
    double least = Double.POSITIVE_INFINITY;
    for (int tries = 0; tries < TRIES && least > 1e-4; tries++) {
      step /= 4;
      Difference fine = Difference.of(functional, theta, sample, b, step);
      double gap = fine.gap(coarse);
      if (gap < least) {
        least = gap;
        best = fine;
      }
      coarse = fine;
    }
    return best.slopes();
  }

  /**
   * The difference quotients of ψ along one coefficient.
   *
   * @param slopes their weighted sum, for each element of ψ
   * @param sizes the weighted sum of their absolute values
   * @param change the greatest share by which an element of ψ moved
   */
  private record Difference(double[] slopes, double[] sizes, double change) {
    static Difference of(Functional functional, double[] theta, Sample sample, int b, double step) {
      double[] moved = theta.clone();
      moved[b] = theta[b] + step;
      double[][] above = functional.scores(moved, sample);
      moved[b] = theta[b] - step;
      double[][] below = functional.scores(moved, sample);
      double[] weights = sample.weights();
      double[] slopes = new double[theta.length];
      double[] sizes = new double[theta.length];
      double change = 0;
      for (int a = 0; a < theta.length; a++) {
        double level = Double.MIN_NORMAL;
        for (int i = 0; i < weights.length; i++) {
          double slope = weights[i] * (above[a][i] - below[a][i]) / (2 * step);
          slopes[a] += slope;
          sizes[a] += Math.abs(slope);
          level += weights[i] * (Math.abs(above[a][i]) + Math.abs(below[a][i]));
        }
        change = Math.max(change, 2 * step * sizes[a] / level);
      }
      return new Difference(slopes, sizes, change);
    }

    /** Returns the relative disagreement with another step; NaN if either overflowed. */
    double gap(Difference other) {
      return IntStream.range(0, slopes.length)
              .mapToDouble(a -> Math.abs(slopes[a] - other.slopes[a]))
              .sum()
          / Arrays.stream(sizes).sum();
    }
  }
}
