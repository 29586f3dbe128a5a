package org.pcal.examples.paper;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.pcal.api.Table;

/** Fully labelled tables with covariates x1 to x5, predictions w1 and w2, and an outcome y. */
enum Generated {
  /**
   * The paper's section 5.1. Y = X·θ + ε with X standard normal, θ = (0.2, 0.4, …, 1) and ε of
   * deviation 16. Model j predicts X·θⱼ + 0.075 ε + εⱼ, where θⱼ is off by a deviation of 0.2 or
   * 0.1 in each coefficient, and εⱼ has deviation 4 or 6.
   */
  LINEAR {
    @Override
    Table fill(double[][] x, SplittableRandom random) {
      int rows = x[0].length;
      double[] noise = normal(rows, 16, random);
      double[] y = noise.clone();
      double[] w1 = normal(rows, 4, random);
      double[] w2 = normal(rows, 6, random);
      add(w1, 0.075, noise);
      add(w2, 0.075, noise);
      for (int j = 0; j < x.length; j++) {
        double theta = coefficients()[j];
        add(y, theta, x[j]);
        add(w1, theta + 0.2 * random.nextGaussian(), x[j]);
        add(w2, theta + 0.1 * random.nextGaussian(), x[j]);
      }
      return table(x, w1, w2, y);
    }
  },

  /**
   * Y = 3 sin(2 x₁) + 4·[x₂ > 0]·sign(x₃) + 2 x₄ x₅ + ε with standard normal X and ε. Both models
   * predict half of Y, with noise of deviation 4. Its mean is 0.
   */
  NONLINEAR {
    @Override
    Table fill(double[][] x, SplittableRandom random) {
      int rows = x[0].length;
      double[] y = normal(rows, 1, random);
      for (int i = 0; i < rows; i++) {
        double step = x[1][i] > 0 ? 4 * Math.signum(x[2][i]) : 0;
        y[i] += 3 * Math.sin(2 * x[0][i]) + step + 2 * x[3][i] * x[4][i];
      }
      double[] w1 = normal(rows, 4, random);
      double[] w2 = normal(rows, 4, random);
      add(w1, 0.5, y);
      add(w2, 0.5, y);
      return table(x, w1, w2, y);
    }
  };

  /** Returns θ of the linear table. */
  static double[] coefficients() {
    return new double[] {0.2, 0.4, 0.6, 0.8, 1};
  }

  /** Returns a table that depends on the seed alone. */
  Table draw(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    double[][] x = new double[5][];
    Arrays.setAll(x, j -> normal(rows, 1, random));
    return fill(x, random);
  }

  abstract Table fill(double[][] x, SplittableRandom random);

  private static double[] normal(int rows, double deviation, SplittableRandom random) {
    double[] values = new double[rows];
    Arrays.setAll(values, i -> deviation * random.nextGaussian());
    return values;
  }

  private static void add(double[] sum, double weight, double[] column) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * column[i];
    }
  }

  private static Table table(double[][] x, double[] w1, double[] w2, double[] y) {
    Table table = Table.empty();
    for (int j = 0; j < x.length; j++) {
      table = table.with("x" + (j + 1), x[j]);
    }
    return table.with("w1", w1).with("w2", w2).with("y", y);
  }
}
