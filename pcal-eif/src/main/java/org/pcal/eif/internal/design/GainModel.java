package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Features;
import org.pcal.api.Predictor;
import org.pcal.eif.internal.data.Vectors;

/**
 * Predicts Δₖ as the row's sensitivity times a fitted curve for each level.
 *
 * @param curves one for each level from 1
 * @param scale makes the mean total gain about 1, so that folds do not differ by estimation noise
 */
public record GainModel(RowSensitivity sensitivity, List<GainModel.Curve> curves, double scale)
    implements Serializable {
  /** Fitted gains stay above this share of their mean, since too low a guess costs the most. */
  private static final double LEAST_SHARE = 0.3;

  /** Every label is given this share of the mean gain at least, so that any budget can be spent. */
  static final double LEAST_LABEL_GAIN = 1e-9;

  /** The mean, plus a calibrated share of the average deviation of some predictors. */
  record Curve(double mean, double slope, double centre, List<Predictor> halves)
      implements Serializable {
    double[] predict(Features features) {
      double[] values = Vectors.filled(features.size(), mean - slope * centre);
      for (Predictor half : halves) {
        Vectors.addTo(values, slope / halves.size(), half.predict(features));
      }
      for (int i = 0; i < values.length; i++) {
        values[i] = Math.max(values[i], LEAST_SHARE * mean);
      }
      return values;
    }
  }

  /** Returns Δₖ as one column a level, before survey weights and moot tiers. */
  double[][] predict(double[][] covariates, Features features) {
    double[] sensitivities =
        Vectors.addTo(new double[features.size()], scale, sensitivity.of(covariates, features));
    double[][] gains = new double[curves.size()][];
    Arrays.setAll(gains, k -> Vectors.times(sensitivities, curves.get(k).predict(features)));
    double[] label = gains[gains.length - 1];
    for (int i = 0; i < label.length; i++) {
      label[i] += LEAST_LABEL_GAIN;
    }
    return gains;
  }
}
