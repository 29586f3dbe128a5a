package org.pcal.functionals.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Functional;
import org.pcal.api.Interval;

class ProportionTest {
  private static final double Z = 1.959963984540054;
  private final Functional proportion = Targets.target(Targets.PLAIN, "proportion");

  /** From statsmodels 0.13.5+dfsg: proportion_confint(events, 300, method="wilson"). */
  @ParameterizedTest
  @CsvSource({
    "0, 0.0000000000, 0.0126429712",
    "1, 0.0005886577, 0.0186366937",
    "2, 0.0018301484, 0.0239775833",
    "120, 0.3461651906, 0.4563634037",
    "299, 0.9813633063, 0.9994113423",
    "300, 0.9873570288, 1.0000000000"
  })
  void isWilsonsIntervalInASimpleRandomSample(int events, double lower, double upper) {
    double p = events / 300.0;
    Interval interval = proportion.interval(0, p, Math.sqrt(p * (1 - p) / 300), Z, 300);
    assertThat(interval.lower()).isCloseTo(lower, within(1e-9));
    assertThat(interval.upper()).isCloseTo(upper, within(1e-9));
  }

  @Test
  void staysInsideTheUnitIntervalAndShortWhenTheEstimateLeavesIt() {
    Interval low = proportion.interval(0, -0.002, 0.004, Z, 300);
    Interval high = proportion.interval(0, 1.002, 0.004, Z, 300);
    assertThat(low.lower()).isCloseTo(0, within(1e-15)).isNotNegative();
    assertThat(low.upper()).isBetween(Z * 0.004, 0.02);
    assertThat(high.lower()).isCloseTo(1 - low.upper(), within(1e-12));
    assertThat(high.upper()).isEqualTo(1);
  }

  @Test
  void allowsForUnseenEventsWhenTheStandardErrorIsTiny() {
    assertThat(proportion.interval(0, 0.001, 1e-5, Z, 300).upper()).isGreaterThan(3.0 / 300);
  }

  @Test
  void isAPointWhenTheValueIsKnown() {
    assertThat(proportion.interval(0, 0.25, 0, Z, Double.POSITIVE_INFINITY))
        .isEqualTo(new Interval(0.25, 0.25));
  }
}
