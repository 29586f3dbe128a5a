package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ErrorSpendingTest {
  /** Solved look by look with multivariate_normal.cdf of SciPy 1.17.1. */
  @Test
  void unevenLooksGetTheLevelsOfTheMultivariateNormal() {
    assertThat(ErrorSpending.levels(0.9, 4, new double[] {1, 2, 5, 6}))
        .containsExactly(new double[] {0.9643, 0.9622, 0.9695, 0.9586}, within(2e-4));
  }

  @Test
  void oneLookCostsNothing() {
    assertThat(ErrorSpending.levels(0.9, 1, new double[] {7})[0]).isCloseTo(0.9, within(1e-7));
  }
}
