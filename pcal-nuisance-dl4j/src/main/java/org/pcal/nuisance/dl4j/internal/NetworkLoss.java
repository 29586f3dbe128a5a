package org.pcal.nuisance.dl4j.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import org.pcal.api.Features;

/** What a network is trained to make small. */
interface NetworkLoss {
  NetworkLoss SQUARED = new Squared();

  /** Returns the weighted sum of the rows' losses. */
  double total(double[][] outputs, double[][] targets, double[] weights);

  /** Returns an action that takes one step on some rows, given the network as it is then. */
  Consumer<Perceptron> step(Network network, Features inputs, double[][] targets, double[] weights);

  /** The squared error of one output. */
  record Squared() implements NetworkLoss {
    @Override
    public double total(double[][] outputs, double[][] targets, double[] weights) {
      double loss = 0;
      for (int i = 0; i < weights.length; i++) {
        loss += weights[i] * (targets[0][i] - outputs[0][i]) * (targets[0][i] - outputs[0][i]);
      }
      return loss;
    }

    @Override
    public Consumer<Perceptron> step(
        Network network, Features inputs, double[][] targets, double[] weights) {
      Runnable step = network.stepOn(inputs, targets, weights);
      return current -> step.run();
    }
  }

  /**
   * The deviance of a softmax.
   *
   * @param offsets added to the outputs, so that outputs of zero give the classes' shares
   */
  record CrossEntropy(double[] offsets) implements NetworkLoss, Serializable {
    /** Every class counts as holding this much of a row more, so that its logarithm is finite. */
    private static final double PRIOR_ROWS = 0.1;

    static CrossEntropy around(double[][] classes, double[] weights) {
      return new CrossEntropy(
          Arrays.stream(classes)
              .mapToDouble(y -> Math.log(Scale.of(y, weights).mean() + PRIOR_ROWS / y.length))
              .toArray());
    }

    double[][] probabilities(double[][] outputs) {
      double[][] shares = new double[outputs.length][outputs[0].length];
      for (int i = 0; i < shares[0].length; i++) {
        double top = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < shares.length; k++) {
          top = Math.max(top, outputs[k][i] + offsets[k]);
        }
        double sum = 0;
        for (int k = 0; k < shares.length; k++) {
          shares[k][i] = Math.exp(outputs[k][i] + offsets[k] - top);
          sum += shares[k][i];
        }
        for (double[] share : shares) {
          share[i] /= sum;
        }
      }
      return shares;
    }

    @Override
    public double total(double[][] outputs, double[][] targets, double[] weights) {
      double[][] shares = probabilities(outputs);
      double loss = 0;
      for (int k = 0; k < shares.length; k++) {
        for (int i = 0; i < weights.length; i++) {
          loss -= 2 * weights[i] * targets[k][i] * Math.log(shares[k][i] + Double.MIN_NORMAL);
        }
      }
      return loss;
    }

    /** The squared distance from the outputs plus the residuals has the deviance's gradient. */
    @Override
    public Consumer<Perceptron> step(
        Network network, Features inputs, double[][] targets, double[] weights) {
      return current -> {
        double[][] aims = current.apply(inputs);
        double[][] shares = probabilities(aims);
        for (int k = 0; k < aims.length; k++) {
          for (int i = 0; i < weights.length; i++) {
            aims[k][i] += targets[k][i] - shares[k][i];
          }
        }
        network.stepOn(inputs, aims, weights).run();
      };
    }
  }
}
