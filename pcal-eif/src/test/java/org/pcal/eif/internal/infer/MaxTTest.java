package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.Vectors;

class MaxTTest {
  private static final double NONE = Double.NaN;

  @Test
  void levelsOfEstimatesRunFromNoCorrectionToSidak() {
    double[][] independent = {{4, 0, 0}, {0, 1, 0}, {0, 0, 9}};
    assertThat(MaxT.ofEstimates(independent, 1).singleLevel(0.9))
        .isCloseTo(Math.cbrt(0.9), within(2e-3));
    double[][] twoAlike = {{4, 2, 0}, {2, 1, 0}, {0, 0, 9}};
    assertThat(MaxT.ofEstimates(twoAlike, 1).singleLevel(0.9))
        .isCloseTo(Math.sqrt(0.9), within(3e-3));
    double[][] oneExact = {{4, 0}, {0, 0}};
    assertThat(MaxT.ofEstimates(oneExact, 1).singleLevel(0.9)).isCloseTo(0.9, within(4e-3));
  }

  @Test
  void independentGroupsOfAFitGetSidaksLevel() {
    Engine engine =
        new Engine(Item.with(Item.census(20, Math::sin), i -> i % 2), "mean", Map.of("by", "g"));
    assertThat(MaxT.singleLevel(engine.fit(), 0.8, 1)).isCloseTo(Math.sqrt(0.8), within(4e-3));
  }

  /**
   * For two estimates with the correlation 0.9, integrating the normal density gives the critical
   * value 2.108.
   */
  @Test
  void correlatedEstimatesOfAnyUnitsGetTheirOwnLevel() {
    double level = MaxT.ofEstimates(new double[][] {{25, 18}, {18, 16}}, 1).singleLevel(0.95);
    assertThat(Student.critical(level, Double.POSITIVE_INFINITY)).isCloseTo(2.108, within(0.02));
  }

  @Test
  void beyondAThousandEstimatesSidaksLevelServes() {
    List<Item> pairs = Item.with(Item.census(2002, Math::sin), i -> Math.floorDiv(i, 2));
    Fit fit = new Engine(pairs, "mean", Map.of("by", "g")).fit();
    assertThat(MaxT.singleLevel(fit, 0.9, 1)).isEqualTo(Math.pow(0.9, 1 / 1001.0));
  }

  /** R gives qtukey(0.95, 4, Inf) = 3.6332, which is √2 times the critical value. */
  @Test
  void pairsOfEqualIndependentEstimatesGetTukeysRange() {
    double level = MaxT.ofPairs(4, Vectors.filled(6, 3), 1, false).singleLevel(0.95);
    assertThat(Student.critical(level, Double.POSITIVE_INFINITY))
        .isCloseTo(3.6332 / Math.sqrt(2), within(0.02));
  }

  @Test
  void twoEstimatesThatMoveAsOneLeaveTwoIndependentDifferences() {
    // The last two differ by little, and independently of their distance from the first.
    double level = MaxT.ofPairs(3, new double[] {1, 1, 1e-3}, 1, false).singleLevel(0.8);
    assertThat(level).isCloseTo(Math.sqrt(0.8), within(4e-3));
    assertThat(MaxT.ofPairs(3, new double[] {1, NONE, NONE}, 1, true).singleLevel(0.8))
        .isCloseTo(0.8, within(0.02));
  }

  /** R gives ptukey(√2·qnorm(0.99), 3, Inf, lower.tail = FALSE) = 0.0522. */
  @Test
  void pValuesStepDownAndNeverPassHolms() {
    MaxT pairs = MaxT.ofPairs(3, new double[] {1, 1, 1}, 1, false);
    double[] adjusted = pairs.adjusted(new double[] {0.5, 0.02, 0.021});
    assertThat(adjusted[1]).isCloseTo(0.0522, within(0.003));
    assertThat(adjusted[2]).isEqualTo(adjusted[1]);
    assertThat(adjusted[0]).isEqualTo(0.5);
    assertThat(pairs.adjusted(new double[] {1e-9, NONE, 0.3})).containsExactly(2e-9, NONE, 0.3);
  }
}
