package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Array helpers and assertions that the suites share. */
final class Fixtures {
  private Fixtures() {}

  static double[] column(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  static double[] select(double[] column, int[] rows) {
    return column(rows.length, i -> column[rows[i]]);
  }

  static double[][] select(double[][] columns, int[] rows) {
    return Arrays.stream(columns).map(column -> select(column, rows)).toArray(double[][]::new);
  }

  /** Returns every third row, backwards: another batch in another order. */
  static int[] someRows(int size) {
    return IntStream.iterate(size - 1, i -> i >= 0, i -> i - 3).toArray();
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Asserts agreement to within a share of the largest expected value. */
  static void assertClose(String what, double[] actual, double[] expected, double share) {
    assertFinite(what, actual, expected.length);
    double tolerance = share * largest(expected) + 1e-12;
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).as("%s, at %s", what, i).isCloseTo(expected[i], within(tolerance));
    }
  }

  static void assertClose(String what, double[][] actual, double[][] expected, double share) {
    assertThat(actual.length).as("%s: columns", what).isEqualTo(expected.length);
    for (int j = 0; j < expected.length; j++) {
      assertClose(what + ", column " + j, actual[j], expected[j], share);
    }
  }

  static void assertFinite(String what, double[] values, int size) {
    assertThat(values).as(what).hasSize(size);
    assertThat(Arrays.stream(values).filter(value -> !Double.isFinite(value)).count())
        .as("%s: values that are not finite", what)
        .isZero();
  }

  /** Returns the copy that an executor of a cluster would receive. */
  static <T> T shipped(T value, Class<T> type) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
        return type.cast(in.readObject());
      }
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError("A " + type.getSimpleName() + " must be serializable: " + e, e);
    }
  }
}
