package org.pcal.functionals.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.InputException;

/**
 * How far two ratings count as agreeing in Cohen's weighted kappa: 1 − d for linear weights and 1 −
 * d² for quadratic ones, where d is their distance as a share of the scale.
 *
 * @param places each class's place on the scale, from 0 to 1
 */
record AgreementWeights(double[] places, boolean quadratic) implements Serializable {
  /**
   * Places numbers at their values, so that a rating which no row has moves no other. Words are
   * evenly spaced, in the order in which the user listed them.
   */
  static AgreementWeights of(Classes classes, boolean quadratic) {
    double[] values = classes.names().stream().mapToDouble(AgreementWeights::numberOrNan).toArray();
    int word =
        IntStream.range(0, values.length).filter(k -> Double.isNaN(values[k])).max().orElse(-1);
    if (word >= 0) {
      if (!classes.isOrdered() && classes.size() > 2) {
        throw new InputException(
            "A weighted kappa needs the order of the ratings, but '%s' is no number. List them all from lowest to highest with --classes."
                .formatted(classes.names().get(word)));
      }
      Arrays.setAll(values, k -> k);
    }
    double low = Arrays.stream(values).min().orElseThrow();
    double range = Arrays.stream(values).max().orElseThrow() - low;
    return new AgreementWeights(
        Arrays.stream(values).map(value -> (value - low) / range).toArray(), quadratic);
  }

  private static double numberOrNan(String name) {
    try {
      return Column.of(new String[] {name}).numbers()[0];
    } catch (InputException word) {
      return Double.NaN;
    }
  }

  double between(int k, int l) {
    double distance = Math.abs(places[k] - places[l]);
    return 1 - (quadratic ? distance * distance : distance);
  }
}
