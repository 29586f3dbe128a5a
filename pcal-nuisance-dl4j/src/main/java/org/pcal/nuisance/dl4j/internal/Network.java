package org.pcal.nuisance.dl4j.internal;

import java.util.Arrays;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;
import org.nd4j.nativeblas.NativeOpsHolder;
import org.pcal.api.Features;

/**
 * A {@link Perceptron} in training, for one thread. This is the only class that touches DL4J. It
 * draws no random numbers there, so a fit depends on nothing but its start and its rows.
 */
final class Network {
  /**
   * Far above Adam's usual 1e-8. Losses here are of order one, and a weight whose gradient is mere
   * noise should not move at full speed.
   */
  private static final double EPSILON = 0.01;

  private final int[] sizes;
  private final MultiLayerNetwork network;

  Network(Perceptron start, double rate) {
    load();
    sizes = start.sizes();
    int last = sizes.length - 1;
    NeuralNetConfiguration.ListBuilder layers =
        new NeuralNetConfiguration.Builder().updater(new Adam(rate, 0.8, 0.99, EPSILON)).list();
    for (int k = 1; k < last; k++) {
      layers.layer(
          new DenseLayer.Builder()
              .nIn(sizes[k - 1])
              .nOut(sizes[k])
              .activation(Activation.RELU)
              .build());
    }
    layers.layer(
        new OutputLayer.Builder(LossFunction.L2)
            .nIn(sizes[last - 1])
            .nOut(sizes[last])
            .activation(Activation.IDENTITY)
            .build());
    network = new MultiLayerNetwork(layers.build());
    network.init(matrix(start.parameters()).reshape(1, start.parameters().length), false);
  }

  /**
   * Loads the native libraries and keeps them to the calling thread. More threads make such small
   * products slower, and would change the order of sums. OpenMP's limit holds per calling thread.
   */
  static synchronized void load() {
    Nd4j.getEnvironment().setMaxThreads(1);
    Nd4j.getEnvironment().setMaxMasterThreads(1);
    Nd4j.factory().blas().setMaxThreads(1);
    NativeOpsHolder.getInstance().getDeviceNativeOps().setOmpNumThreads(1);
  }

  /** Returns an action that takes one step down the mean of wᵢ |outputᵢ − targetᵢ|². */
  Runnable stepOn(Features inputs, double[][] targets, double[] weights) {
    // DL4J multiplies both the output and the error by a mask, so a mask is no sample weight. A
    // mask of √w on targets scaled by √w is.
    INDArray mask = matrix(Arrays.stream(weights).map(Math::sqrt).toArray());
    INDArray labels = matrix(targets).muliColumnVector(mask);
    INDArray rows = matrix(inputs.columns());
    return () -> network.fit(rows, labels, null, mask);
  }

  /** Returns the network as it is now. */
  Perceptron snapshot() {
    return new Perceptron(sizes, network.params().toDoubleVector());
  }

  private static INDArray matrix(double[]... columns) {
    int size = columns[0].length;
    float[] cells = new float[size * columns.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < size; i++) {
        cells[i * columns.length + j] = (float) columns[j][i];
      }
    }
    return Nd4j.create(cells, new long[] {size, columns.length}, 'c');
  }
}
