package org.pcal.eif.internal.predict;

import java.io.Serializable;

/** Equally likely outcomes around a prediction, as the labelled rows' errors at one stage show. */
interface PlausibleOutcomes extends Serializable {
  int count();

  /** Returns one of them for every row, as columns, given the predicted columns. */
  double[][] draw(int draw, double[][] expected);

  /** Learns from weighted labels and their predictions. */
  static PlausibleOutcomes of(double[][] labels, double[][] expected, double[] weights) {
    return labels.length == 1
        ? new ResidualQuantiles(labels[0], expected[0], weights)
        : new JointOutcomes(labels, expected, weights);
  }
}
