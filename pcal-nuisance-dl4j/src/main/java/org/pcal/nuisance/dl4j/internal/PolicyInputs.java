package org.pcal.nuisance.dl4j.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.pcal.api.Candidates;
import org.pcal.api.Features;

/**
 * What the policy's network sees of a row: its features, and the logarithm of each level's expected
 * gain per price.
 *
 * @param offsets what is added to each level's gain per price, so that the logarithm is finite
 * @param scales the scale of every input
 */
record PolicyInputs(double[] offsets, Scale[] scales) implements Serializable {
  static PolicyInputs of(Candidates rows) {
    double[] offsets = new double[rows.levels()];
    Arrays.setAll(
        offsets, k -> Double.MIN_NORMAL + 0.01 * Arrays.stream(worth(rows, k)).sum() / rows.size());
    double[] ones = new double[rows.size()];
    Arrays.fill(ones, 1);
    return new PolicyInputs(offsets, Scale.of(raw(rows, offsets), ones));
  }

  Features apply(Candidates rows) {
    return Scale.inputs(scales, raw(rows, offsets));
  }

  private static Features raw(Candidates rows, double[] offsets) {
    int width = rows.features().width();
    double[][] columns = Arrays.copyOf(rows.features().columns(), width + offsets.length);
    for (int k = 0; k < offsets.length; k++) {
      double offset = offsets[k];
      columns[width + k] = Arrays.stream(worth(rows, k)).map(v -> Math.log(v + offset)).toArray();
    }
    return new Features(rows.size(), columns);
  }

  private static double[] worth(Candidates rows, int k) {
    double[] prices = rows.prices()[k];
    double[] worth = new double[rows.size()];
    Arrays.setAll(worth, i -> prices[i] > 0 ? Math.max(0, rows.gains()[k][i]) / prices[i] : 0);
    return worth;
  }
}
