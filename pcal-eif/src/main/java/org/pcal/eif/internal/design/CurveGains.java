package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.List;
import org.pcal.api.Features;
import org.pcal.api.Predictor;
import org.pcal.eif.internal.data.Vectors;

/**
 * The gains of an outcome that is a number: the row's sensitivity times a fitted curve.
 *
 * @param curves one for each later stage
 * @param unseen what is added to the label's curve for {@linkplain #UNSEEN unseen misses}
 */
record CurveGains(RowSensitivity sensitivity, List<Curve> curves, double unseen, double total)
    implements StageGains {

  /**
   * Fitted gains stay above this share of their mean, since too small a probability costs the most
   * variance.
   */
  private static final double LEAST_SHARE = 0.3;

  /** The curve mean + slope × (the two halves' average prediction − centre). */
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

  @Override
  public double[][] predict(Known rows) {
    double[] sensitivities = sensitivity.of(rows);
    double[][] gains = new double[curves.size()][];
    for (int k = 0; k < gains.length; k++) {
      gains[k] = Vectors.multiply(curves.get(k).predict(rows.features()), sensitivities);
    }
    Vectors.addTo(gains[gains.length - 1], unseen, sensitivities);
    return gains;
  }
}
