package org.pcal.eif.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SupportTest {
  @Test
  void findsTheNearestValueAsBruteForceDoes() {
    Random random = new Random(2);
    for (int size : new int[] {1, 2, 5, 400}) {
      double[] seen = random.doubles(size).map(u -> Math.exp(12 * u)).toArray();
      Support support = new Support(seen);
      for (double value : random.doubles(500).map(u -> Math.exp(13 * u) - 3).toArray()) {
        double nearest =
            Arrays.stream(seen)
                .reduce((a, b) -> Math.abs(a - value) < Math.abs(b - value) ? a : b)
                .orElseThrow();
        assertThat(support.nearest(value)).isEqualTo(nearest);
      }
    }
  }
}
