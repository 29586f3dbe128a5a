package org.pcal.eif.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.SparseVector;

class InverseTest {
  private static final int GROUPS = 60;

  /** Returns a matrix in which two coefficients touch all, and the others come in pairs. */
  private static double[][] bordered() {
    Random random = new Random(1);
    double[][] matrix = new double[2 + 2 * GROUPS][2 + 2 * GROUPS];
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < matrix.length; b++) {
        matrix[a][b] =
            a < 2 || b < 2 || a / 2 == b / 2
                ? (random.nextGaussian() + (a == b ? 20 : 0)) * (a + 1)
                : 0;
      }
    }
    return matrix;
  }

  @Test
  void everyViewOfTheInverseUndoesTheMatrix() {
    double[][] matrix = bordered();
    Inverse inverse = Inverse.of(SparseMatrix.of(matrix));
    double[][] dense = inverse.dense();
    double[][] product = Matrices.times(dense, matrix);
    for (int j = 0; j < matrix.length; j++) {
      double[] unit = SparseVector.unit(j).dense(matrix.length);
      assertThat(product[j]).containsExactly(unit, within(1e-10));
      assertThat(inverse.times(Matrices.times(matrix, unit))).containsExactly(unit, within(1e-10));
      assertThat(inverse.get(j, 7)).isCloseTo(dense[j][7], within(1e-14));
    }
  }

  @Test
  void withoutItsReferenceOnlyDifferencesOfGroupsAreDetermined() {
    SparseMatrix gram = new SparseMatrix(1 + GROUPS);
    for (int g = 1; g <= GROUPS; g++) {
      for (int a : new int[] {0, g}) {
        gram.add(a, 0, g);
        gram.add(a, g, g);
      }
    }
    Inverse inverse = Inverse.of(gram);
    assertThat(inverse.determines(SparseVector.unit(3))).isFalse();
    assertThat(inverse.determines(SparseVector.unit(3).plus(-1, SparseVector.unit(9)))).isTrue();
    assertThat(inverse.dependentColumn()).isEqualTo(GROUPS);
  }
}
