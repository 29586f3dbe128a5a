package org.pcal.core.internal.features;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;

/**
 * A column of numbers. A blank becomes the column's mean, and an indicator marks it.
 *
 * @param fill that mean, or NaN if the pool has no blank
 */
record NumberFeature(Variable variable, double fill) implements Featurizer.Encoding {
  static NumberFeature of(Pool pool, Variable variable) {
    boolean blanks = pool.profile(variable.column()).blanks() > 0;
    return new NumberFeature(variable, blanks ? mean(pool, variable) : Double.NaN);
  }

  @Override
  public List<FeatureGroup> encode(Table rows) {
    String name = variable.name();
    double[] raw = variable.numbers(rows);
    if (Double.isNaN(fill)) {
      return List.of(FeatureGroup.Dense.of(name, raw));
    }
    double[] values = new double[raw.length];
    double[] blank = new double[raw.length];
    Arrays.setAll(values, i -> Double.isNaN(raw[i]) ? fill : raw[i]);
    Arrays.setAll(blank, i -> Double.isNaN(raw[i]) ? 1 : 0);
    return List.of(
        new FeatureGroup.Dense(
            name, List.of(name, "blanks in " + name), new double[][] {values, blank}));
  }

  /**
   * Returns the mean to seven digits of the column's range. The values are rounded to integers and
   * summed by binary exponent, so that the rows' order cannot change the result.
   */
  private static double mean(Pool pool, Variable variable) {
    Profile profile = pool.profile(variable.column());
    double origin =
        variable.function() == Variable.Function.NONE && profile.numbers() > 0
            ? profile.least()
            : 0;
    int bias = Double.MAX_EXPONENT;
    int bits = 24;
    long[] byExponent =
        pool.blocks()
            .reduce(
                block -> {
                  long[] sums = new long[2 * bias + 1];
                  for (double value : variable.numbers(block)) {
                    if (!Double.isNaN(value)) {
                      int exponent = Math.getExponent(value - origin);
                      sums[bias + exponent] +=
                          Math.round(Math.scalb(value - origin, bits - exponent));
                    }
                  }
                  return sums;
                },
                (left, right) -> {
                  Arrays.setAll(left, e -> left[e] + right[e]);
                  return left;
                });
    double count = Math.max(1, profile.numbers());
    double mean = 0;
    for (int e = 0; e < byExponent.length; e++) {
      mean += Math.scalb(byExponent[e] / count, e - bias - bits);
    }
    return origin + mean;
  }
}
