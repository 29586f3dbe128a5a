package org.pcal.core.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** Seeded columns, and estimates from them. */
final class Draws {
  static final Pcal PCAL = Pcal.create();
  static final Analysis AUTO = Analysis.at(0.95);
  static final Analysis WALD = AUTO.withInterval("wald");

  private Draws() {}

  static double[] column(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  static String[] texts(int size, IntFunction<String> value) {
    return IntStream.range(0, size).mapToObj(value).toArray(String[]::new);
  }

  static double[] normal(int size, long seed) {
    Random random = new Random(seed);
    return column(size, i -> random.nextGaussian());
  }

  /** Returns a column in which only one row in so many has its label. */
  static double[] everyNth(double[] values, int n) {
    return column(values.length, i -> i % n == 0 ? values[i] : Double.NaN);
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1);
  }

  static Estimate estimate(Table table, Model model) {
    return PCAL.estimate(table, model, AUTO);
  }

  static void assertAlike(
      Coefficient actual, Coefficient expected, double scale, double tolerance) {
    double margin = tolerance * expected.stdError();
    assertThat(
            new double[] {
              actual.estimate() / scale,
              actual.stdError() / scale,
              actual.lower() / scale,
              actual.upper() / scale
            })
        .as(actual.name())
        .containsExactly(
            new double[] {
              expected.estimate(), expected.stdError(), expected.lower(), expected.upper()
            },
            within(margin));
  }
}
