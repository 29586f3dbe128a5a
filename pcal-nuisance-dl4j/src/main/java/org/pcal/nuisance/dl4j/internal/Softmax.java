package org.pcal.nuisance.dl4j.internal;

import java.util.Arrays;

/**
 * Turns a network's K + 1 outputs z into nested probabilities. A row stops at level j with a share
 * αⱼ ∝ exp(zⱼ + j·tilt), and πₖ = floor + (1 − floor)·(αₖ + … + α_K). Every πₖ rises with the tilt,
 * so one tilt meets any budget between the floor's price and the price of everything.
 */
final class Softmax {
  /** Outputs are cut off here, so that no share underflows. */
  private static final double MAX_OUTPUT = 15;

  private static final double MAX_TILT = 70;

  private final double[][] odds;
  private final double floor;
  private final int levels;
  private final int size;

  Softmax(double[][] outputs, double floor) {
    this.floor = floor;
    levels = outputs.length - 1;
    size = outputs[0].length;
    odds = new double[outputs.length][size];
    for (int j = 0; j <= levels; j++) {
      double[] z = outputs[j];
      Arrays.setAll(odds[j], i -> Math.exp(Math.max(-MAX_OUTPUT, Math.min(MAX_OUTPUT, z[i]))));
    }
  }

  /** Returns π₁ to π_K, one column a level. */
  double[][] probabilities(double tilt) {
    double[][] tails = new double[levels + 1][];
    double[] tail = new double[size];
    for (int j = levels; j >= 0; j--) {
      double factor = Math.exp(tilt * (tilt > 0 ? j - levels : j));
      for (int i = 0; i < size; i++) {
        tail[i] += factor * odds[j][i];
      }
      tails[j] = tail.clone();
    }
    for (int k = 1; k <= levels; k++) {
      for (int i = 0; i < size; i++) {
        tails[k][i] = floor + (1 - floor) * (tails[k][i] / tail[i]);
      }
    }
    return Arrays.copyOfRange(tails, 1, levels + 1);
  }

  /** Returns the tilt at which Σ price × π meets the budget from below. */
  double tilt(double[][] prices, double budget) {
    double low = -MAX_TILT;
    double high = MAX_TILT;
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      if (dot(prices, probabilities(middle)) <= budget) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Turns a function's derivatives by π into its derivatives by the outputs z. */
  double[][] chain(double[][] probabilities, double[][] derivatives) {
    double[][] chained = new double[levels + 1][size];
    for (int i = 0; i < size; i++) {
      double mean = 0;
      for (int k = 0; k < levels; k++) {
        mean += derivatives[k][i] * (probabilities[k][i] - floor) / (1 - floor);
      }
      double reached = 0;
      for (int j = 0; j <= levels; j++) {
        double above = j == 0 ? 1 : probabilities[j - 1][i];
        double below = j == levels ? floor : probabilities[j][i];
        reached += j == 0 ? 0 : derivatives[j - 1][i];
        chained[j][i] = (above - below) * (reached - mean);
      }
    }
    return chained;
  }

  /** Turns a function's derivatives by the outputs into its derivative by the tilt. */
  static double byTilt(double[][] byOutputs) {
    double sum = 0;
    for (int j = 1; j < byOutputs.length; j++) {
      sum += j * Arrays.stream(byOutputs[j]).sum();
    }
    return sum;
  }

  private static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      for (int i = 0; i < a[k].length; i++) {
        sum += a[k][i] * b[k][i];
      }
    }
    return sum;
  }
}
