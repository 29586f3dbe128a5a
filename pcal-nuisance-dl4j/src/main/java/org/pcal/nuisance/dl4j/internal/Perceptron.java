package org.pcal.nuisance.dl4j.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.pcal.api.Features;

/**
 * A dense network with rectified hidden layers, as plain numbers that need no native library.
 *
 * @param sizes the number of inputs, then of each layer's units
 * @param parameters as DL4J lays them out: for each layer, every unit's weights and then the biases
 */
record Perceptron(int[] sizes, double[] parameters) implements Serializable {
  /** Returns a network with random hidden layers whose outputs are zero, to start training from. */
  static Perceptron initial(SplittableRandom random, int... sizes) {
    int count = 0;
    for (int layer = 1; layer < sizes.length; layer++) {
      count += (sizes[layer - 1] + 1) * sizes[layer];
    }
    double[] parameters = new double[count];
    int at = 0;
    for (int layer = 1; layer < sizes.length - 1; layer++) {
      for (int i = 0; i < (sizes[layer - 1] + 1) * sizes[layer]; i++) {
        parameters[at++] = random.nextDouble(-1, 1) / Math.sqrt(sizes[layer - 1]);
      }
    }
    return new Perceptron(sizes, parameters);
  }

  /** Returns one column for each output. */
  double[][] apply(Features inputs) {
    double[][] below = inputs.columns();
    int at = 0;
    for (int layer = 1; layer < sizes.length; layer++) {
      double[][] units = new double[sizes[layer]][inputs.size()];
      int bias = at + below.length * units.length;
      for (double[] unit : units) {
        Arrays.fill(unit, parameters[bias++]);
        for (double[] input : below) {
          add(unit, parameters[at++], input);
        }
        if (layer < sizes.length - 1) {
          rectify(unit);
        }
      }
      at = bias;
      below = units;
    }
    return below;
  }

  private static void add(double[] sum, double weight, double[] input) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * input[i];
    }
  }

  private static void rectify(double[] unit) {
    for (int i = 0; i < unit.length; i++) {
      unit[i] = Math.max(0, unit[i]);
    }
  }
}
