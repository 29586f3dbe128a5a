package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.pcal.api.Interval;
import org.pcal.eif.internal.data.Setup;

class OutcomeSupportTest {
  private static OutcomeSupport.Seen seen(double[]... columns) {
    return OutcomeSupport.Seen.of(columns);
  }

  private static double[] column(double... values) {
    return values;
  }

  private static OutcomeSupport support(double[]... columns) {
    return OutcomeSupport.of(seen(columns), Setup.UNBOUNDED);
  }

  @Test
  void anUnseenErrorTurnsAClassIntoAnyOther() {
    OutcomeSupport classes = support(column(1, 0, 0), column(0, 1, 0), column(0, 0, 1));
    assertThat(classes.extremes())
        .containsExactly(column(1, 0, 0), column(0, 1, 0), column(0, 0, 1));
    assertThat(classes.fewValues()).isTrue();
    // Several 0/1 outcomes that are no classes may also be all 0 or all 1.
    assertThat(support(column(1, 0, 1), column(1, 1, 0)).extremes())
        .containsExactly(column(1, 0), column(0, 1), column(0, 0), column(1, 1));
  }

  @Test
  void valuesAreRatingsIfEachOccursTwiceOnAverage() {
    OutcomeSupport ratings = support(column(2, 3, 5, 5, 3, 3));
    assertThat(ratings.extremes()).containsExactly(column(2), column(5));
    assertThat(ratings.range()).isEqualTo(Setup.UNBOUNDED);
    assertThat(support(column(2, 3, 5, 5, 3)).extremes()).isEmpty();
  }

  @Test
  void aDeclaredScaleHoldsAlthoughEveryLabelIs0Or1() {
    OutcomeSupport declared = OutcomeSupport.of(seen(column(0, 1, 1, 0)), new Interval(0, 3));
    assertThat(declared.extremes()).containsExactly(column(0), column(3));
    assertThat(declared.isBinary()).isFalse();
    assertThat(OutcomeSupport.of(seen(column(0, 1, 1, 0)), new Interval(0, 1)).isBinary()).isTrue();
  }

  @Test
  void blocksOfEqualLabelsMayDifferFromEachOther() {
    OutcomeSupport.Seen ones = seen(column(1, 1));
    assertThat(ones.plus(seen(column(1))).varied()).isFalse();
    assertThat(ones.plus(seen(column(0))).varied()).isTrue();
    assertThat(ones.plus(seen(column(0))).indicators()).isFalse();
    assertThat(seen(column()).plus(ones).plus(seen(column())).rows()).isEqualTo(2);
  }
}
