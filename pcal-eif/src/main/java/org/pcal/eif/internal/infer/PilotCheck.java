package org.pcal.eif.internal.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Units;
import org.pcal.eif.internal.data.Vectors;

/** Tests whether a pilot's features look like those of a simple random sample of the pool. */
public final class PilotCheck {
  /** A mean is compared only if the pilot has this many rows per unit of the feature's kurtosis. */
  private static final double ROWS_PER_KURTOSIS = 3;

  /** A variance below this share of the squared mean is a constant's rounding. */
  private static final double CONSTANT = 1e-12;

  private PilotCheck() {}

  /**
   * Compares the mean and the spread of each feature's unit totals, and of the units' sizes, with
   * the pool's.
   */
  public static List<SampleTest> tests(
      SamplingUnit unit, Blocks<Rows> pool, Rows sample, List<String> featureNames) {
    Blocks.Mapper<Rows, double[][]> columns =
        rows ->
            unit == SamplingUnit.ROW
                ? rows.features().columns()
                : Vectors.beside(
                    rows.features().columns(), new double[][] {Vectors.filled(rows.size(), 1)});
    Units pilot = unit.of(sample, columns.apply(sample));
    int size = pilot.size();
    double[][] features = pilot.totals();
    if (size < 2 || features.length == 0) {
      return List.of();
    }
    double[] centres = Arrays.stream(features).mapToDouble(f -> Vectors.sum(f) / size).toArray();
    double[][] all = Passes.sums(unit.frame(pool, columns), units -> powers(units, centres));
    double[][] own = powers(pilot, centres);
    List<SampleTest> tests = new ArrayList<>();
    for (int test = 0; test < all.length; test++) {
      double[] sums = all[test];
      double count = sums[0];
      double mean = sums[1] / count;
      double variance = sums[2] / count - mean * mean;
      double fourth =
          (sums[4] - 4 * mean * sums[3] + 6 * mean * mean * sums[2]) / count
              - 3 * Math.pow(mean, 4);
      if (size >= count
          || !(variance > CONSTANT * mean * mean)
          || size * variance * variance < ROWS_PER_KURTOSIS * fourth) {
        continue;
      }
      double third = (sums[3] - 3 * mean * sums[2]) / count + 2 * Math.pow(mean, 3);
      double unsampled = 1 - size / count;
      double z = (own[test][1] / size - mean) / Math.sqrt(variance * unsampled / size);
      double skewness =
          third / Math.pow(variance, 1.5) * (2 * unsampled - 1) / Math.sqrt(size * unsampled);
      tests.add(
          new SampleTest(
              SampleTest.ofMean(z, skewness),
              "%s %s in them than in the other rows"
                  .formatted(
                      test / 2 < sample.features().width()
                          ? "'" + featureNames.get(test / 2) + "'"
                          : "the number of rows that a %s holds"
                              .formatted(unit == SamplingUnit.KEY ? "key" : "cluster"),
                      test % 2 == 0
                          ? z > 0 ? "is higher" : "is lower"
                          : z > 0 ? "varies more" : "varies less")));
    }
    return tests;
  }

  /** Returns the sums of powers 0 to 4 of each feature's deviation, and of its absolute value. */
  private static double[][] powers(Units units, double[] centres) {
    double[][] sums = new double[2 * centres.length][];
    for (int j = 0; j < centres.length; j++) {
      double[] s = new double[5];
      double absolute = 0;
      double absoluteCubes = 0;
      for (double value : units.totals()[j]) {
        double d = value - centres[j];
        s[1] += d;
        s[2] += d * d;
        s[3] += d * d * d;
        s[4] += d * d * d * d;
        absolute += Math.abs(d);
        absoluteCubes += Math.abs(d) * d * d;
      }
      s[0] = units.size();
      sums[2 * j] = s;
      sums[2 * j + 1] = new double[] {s[0], absolute, s[2], absoluteCubes, s[4]};
    }
    return sums;
  }
}
