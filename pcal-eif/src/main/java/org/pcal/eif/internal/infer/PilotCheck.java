package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Units;
import org.pcal.eif.internal.data.Vectors;

/** Tests whether a pilot looks like a simple random sample of the pool. */
public final class PilotCheck {
  /** The chance of a warning on a random pilot, over all features together. */
  private static final double FALSE_ALARMS = 0.005;

  /** A mean is compared only if the pilot has this many rows per unit of the feature's kurtosis. */
  private static final double ROWS_PER_KURTOSIS = 3;

  /** A variance below this share of the squared mean is a constant's rounding. */
  private static final double CONSTANT = 1e-12;

  private PilotCheck() {}

  /** Compares the mean and the spread of each feature's unit totals with the pool's. */
  public static Optional<String> warning(
      SamplingUnit unit, Blocks<Rows> pool, Rows sample, List<String> featureNames) {
    Units pilot = unit.of(sample, sample.features().columns());
    int size = pilot.size();
    double[][] features = pilot.totals();
    if (size < 2 || features.length == 0) {
      return Optional.empty();
    }
    double[] centres = Arrays.stream(features).mapToDouble(f -> Vectors.sum(f) / size).toArray();
    double[][] all =
        Passes.sums(
            unit.frame(pool, rows -> rows.features().columns()), units -> powers(units, centres));
    double[][] own = powers(pilot, centres);
    double worst = Student.critical(1 - FALSE_ALARMS / all.length, Double.POSITIVE_INFINITY);
    Optional<String> warning = Optional.empty();
    for (int test = 0; test < all.length; test++) {
      double[] sums = all[test];
      double count = sums[0];
      double mean = sums[1] / count;
      double variance = sums[2] / count - mean * mean;
      double fourth =
          (sums[4] - 4 * mean * sums[3] + 6 * mean * mean * sums[2]) / count
              - 3 * Math.pow(mean, 4);
      if (!(variance > CONSTANT * mean * mean)
          || size * variance * variance < ROWS_PER_KURTOSIS * fourth) {
        continue;
      }
      double z =
          Math.abs(own[test][1] / size - mean) / Math.sqrt(variance * (1.0 / size - 1 / count));
      if (size < count && z > worst) {
        worst = z;
        warning =
            Optional.of(
                String.format(
                    Locale.ROOT,
                    "The labelled rows do not look like a random sample: their %s of '%s' is %.1f"
                        + " standard errors from the table's. Intervals assume a random pilot. If"
                        + " these rows were chosen, use --discard-pilot or draw a new pilot.",
                    test % 2 == 0 ? "mean" : "spread",
                    featureNames.get(test / 2),
                    z));
      }
    }
    return warning;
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
