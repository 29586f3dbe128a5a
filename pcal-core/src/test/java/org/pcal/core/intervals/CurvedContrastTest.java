package org.pcal.core.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.intervals.Draws.PCAL;
import static org.pcal.core.intervals.Draws.WALD;
import static org.pcal.core.intervals.Draws.column;
import static org.pcal.core.intervals.Draws.estimate;
import static org.pcal.core.intervals.Draws.mean;
import static org.pcal.core.intervals.Draws.normal;

import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;

/** Odds ratios and ratios, against Woolf's and Fieller's closed forms. */
class CurvedContrastTest {
  private static final double Z = 1.959964;

  @Test
  void anOddsRatioHasTransformedEndsAndIsTestedAgainstOne() {
    Table table =
        Table.empty()
            .with("y", column(200, i -> i < 10 || i >= 174 ? 1 : 0))
            .with("g", column(200, i -> Math.floorDiv(i, 100)));
    Model model = Model.of("y ~ g").withTarget("logistic");
    double log = Math.log(26 / 74.0 / (10 / 90.0));
    double error = Math.sqrt(1 / 10.0 + 1 / 90.0 + 1 / 26.0 + 1 / 74.0);
    double[] woolf = {Math.exp(log - Z * error), Math.exp(log + Z * error)};
    Coefficient wald = PCAL.estimate(table, model, WALD).contrast("exp(g)");
    assertThat(new double[] {wald.lower(), wald.upper()}).containsExactly(woolf, within(1e-4));
    Estimate auto = estimate(table, model);
    assertThat(auto.contrast("exp(g)").lower()).isCloseTo(woolf[0], withinPercentage(4));
    assertThat(auto.contrast("exp(g)").upper()).isCloseTo(woolf[1], withinPercentage(4));
    assertThat(auto.contrast("exp(g)").pValue())
        .isCloseTo(auto.coefficient("g").pValue(), within(1e-8));
    assertThat(auto.contrast("exp(g) - 1").pValue())
        .isCloseTo(auto.coefficient("g").pValue(), within(1e-8));
  }

  private static Estimate means(double numerator, double denominator) {
    double[] a = normal(50, 1);
    double[] b = normal(50, 2);
    return PCAL.estimate(
        Table.empty()
            .with("a", column(50, i -> numerator + a[i] - mean(a)))
            .with("b", column(50, i -> denominator + b[i] - mean(b) + 0.3 * (a[i] - mean(a)))),
        Model.of("a + b ~ 1"),
        WALD);
  }

  @Test
  void aRatioHasFiellersInterval() {
    Estimate estimate = means(2, 0.6);
    double[][] v = estimate.covariance();
    double square = 0.36 - Z * Z * v[1][1];
    double cross = 1.2 - Z * Z * v[0][1];
    double root = Math.sqrt(cross * cross - square * (4 - Z * Z * v[0][0]));
    Coefficient ratio = estimate.contrast("a / b");
    assertThat(new double[] {ratio.lower(), ratio.upper()})
        .containsExactly(
            new double[] {(cross - root) / square, (cross + root) / square}, within(1e-4));
    assertThat(means(0.9, 0.6).contrast("a / b").pValue())
        .isCloseTo(means(0.9, 0.6).contrast("a - b").pValue(), within(1e-6));
  }

  @Test
  void anEndIsInfiniteWhereTheDenominatorMayBeZero() {
    Estimate estimate = means(2, 0.2);
    assertThat(estimate.contrast("a / b").upper()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(estimate.contrast("a / b").lower()).isBetween(1.0, 10.0);
    assertThat(estimate.contrast("log(b)").lower()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(estimate.contrast("b^2").lower()).isCloseTo(0, within(1e-6));
  }
}
