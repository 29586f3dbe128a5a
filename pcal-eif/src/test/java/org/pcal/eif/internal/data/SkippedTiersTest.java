package org.pcal.eif.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Table;

class SkippedTiersTest {
  /**
   * Of a pool of 400, 40 rows are asked for a label and a tier's answer, and 160 for that alone.
   */
  @ParameterizedTest
  @CsvSource({"10, 40", "10, 160", "30, 16", "0, 80"})
  void aTiersCorrectionIsAddedAsOftenAsItIsTakenOff(int ofLabelled, int ofOthers) {
    int[] asked = new int[200];
    int[] reached = new int[200];
    boolean[][] given = new boolean[2][200];
    for (int i = 0; i < 200; i++) {
      asked[i] = i < 40 ? 2 : 1;
      given[0][i] = i < 40 ? i < ofLabelled : i - 40 < ofOthers;
      given[1][i] = i < 40;
      reached[i] = given[0][i] ? asked[i] : 0;
    }
    double[][] chances = {Vectors.filled(200, 0.5), Vectors.filled(200, 0.1)};
    Evidence evidence =
        Evidence.of(
            new Purchases(
                Pools.rows(200, new double[] {1, 1}),
                asked,
                new boolean[200],
                chances,
                new Pilot(0, false)),
            new Answers(Table.empty(), new double[1][200], reached, given));

    double added = 0;
    double takenOff = 0;
    for (int i = 0; i < evidence.size(); i++) {
      if (!evidence.rows().moot(1, i)) {
        added += evidence.inverseProbabilities(1)[i];
        takenOff += evidence.inverseProbabilities(2)[i];
      }
    }
    assertThat(Vectors.sum(evidence.labels().weights())).isCloseTo(400, within(1e-9));
    assertThat(takenOff).isCloseTo(10.0 * ofLabelled, within(1e-9));
    assertThat(added).isCloseTo(takenOff, within(1e-9));
  }
}
