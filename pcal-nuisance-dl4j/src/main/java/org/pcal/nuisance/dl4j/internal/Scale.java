package org.pcal.nuisance.dl4j.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Features;

/** A column's weighted mean and standard deviation, which is zero for a constant column. */
record Scale(double mean, double deviation) implements Serializable {
  /** An input further out, in standard deviations, counts as lying here. */
  private static final double REACH = 5;

  static Scale of(double[] values, double[] weights) {
    double total = 0;
    double shift = 0;
    for (int i = 0; i < values.length; i++) {
      total += weights[i];
      shift += weights[i] * (values[i] - values[0]);
    }
    double mean = values[0] + shift / total;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      squares += weights[i] * (values[i] - mean) * (values[i] - mean);
    }
    return new Scale(mean, Math.sqrt(squares / total));
  }

  static Scale[] of(Features features, double[] weights) {
    return Arrays.stream(features.columns()).map(c -> of(c, weights)).toArray(Scale[]::new);
  }

  /** Returns a network's inputs. They are bounded, and so are its outputs on any new row. */
  static Features inputs(Scale[] scales, Features features) {
    double[][] columns = new double[scales.length][features.size()];
    for (int j = 0; j < scales.length; j++) {
      for (int i = 0; i < features.size(); i++) {
        double z = scales[j].standardise(features.columns()[j][i]);
        columns[j][i] = Math.max(-REACH, Math.min(REACH, z));
      }
    }
    return new Features(features.size(), columns);
  }

  double standardise(double value) {
    return deviation > 0 ? (value - mean) / deviation : 0;
  }

  double restore(double standardised) {
    return mean + deviation * standardised;
  }
}
