package org.pcal.core.internal.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.eif.internal.data.Vectors;

class ShiftedSolverTest {
  @Test
  void leavesTwoPercentOfEachSystemAtMost() {
    double[] eigenvalues = IntStream.range(0, 200).mapToDouble(i -> 50.0 / (1 + i)).toArray();
    double[] b = new Random(1).doubles(200).toArray();
    double[] shifts = {30, 2, 0.05};
    double[][] solutions = ShiftedSolver.solve(v -> Vectors.times(eigenvalues, v), b, shifts);
    for (int s = 0; s < shifts.length; s++) {
      double[] left = Vectors.plus(b, -1, Vectors.times(eigenvalues, solutions[s]));
      Vectors.addTo(left, -shifts[s], solutions[s]);
      assertThat(Vectors.dot(left, left)).isLessThan(0.02 * 0.02 * Vectors.dot(b, b));
    }
  }

  @Test
  void copesWithZeros() {
    double[] shifts = {2};
    assertThat(ShiftedSolver.solve(v -> v.clone(), new double[2], shifts)[0]).containsExactly(0, 0);
    assertThat(ShiftedSolver.solve(v -> new double[2], new double[] {4, 0}, shifts)[0])
        .containsExactly(2, 0);
  }
}
