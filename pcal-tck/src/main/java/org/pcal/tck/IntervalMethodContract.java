package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;

/** What every {@link IntervalMethod} must do. It makes about 400 intervals of a mean of 60 rows. */
public abstract class IntervalMethodContract {
  private static final int ROWS = 60;
  private static final int SAMPLES = 300;
  private static final double LEVEL = 0.9;

  /** Three standard errors of a coverage over so many samples, and a little for so few rows. */
  private static final double SHORTFALL = 0.06;

  /**
   * A method that resamples may differ by this share of its width when the scores are reordered.
   */
  private static final double NOISE = 0.1;

  private final double[] skewed = new Random(1).doubles(ROWS).map(u -> -Math.log(u)).toArray();

  /** Creates the suite. */
  protected IntervalMethodContract() {}

  /**
   * Returns the method under test.
   *
   * @return the method
   */
  protected abstract IntervalMethod method();

  private Interval interval(double[] sample, double level) {
    return method().interval(MeanScores.of(sample), level);
  }

  @Test
  void holdsTheEstimateAndGrowsWithTheLevel() {
    Interval narrow = interval(skewed, 0.8);
    Interval wide = interval(skewed, 0.99);
    assertThat(MeanScores.of(skewed).estimate()).isStrictlyBetween(narrow.lower(), narrow.upper());
    assertThat(wide.lower()).isLessThan(narrow.lower());
    assertThat(wide.upper()).isGreaterThan(narrow.upper());
  }

  @Test
  void coversANormalMeanAndIsNotFarWiderThanItNeeds() {
    Random random = new Random(2);
    double covered = 0;
    double width = 0;
    for (int s = 0; s < SAMPLES; s++) {
      Interval interval =
          interval(DoubleStream.generate(random::nextGaussian).limit(ROWS).toArray(), LEVEL);
      covered += interval.contains(0) ? 1.0 / SAMPLES : 0;
      width += interval.width() / SAMPLES;
    }
    assertThat(covered).as("the coverage").isGreaterThan(LEVEL - SHORTFALL);
    assertThat(width).as("the width in standard errors").isLessThan(20 / Math.sqrt(ROWS));
  }

  @Test
  void followsTheUnitsAndTheOrigin() {
    Interval plain = interval(skewed, LEVEL);
    Interval moved = interval(Arrays.stream(skewed).map(y -> 1000 * y + 5000).toArray(), LEVEL);
    assertThat((moved.lower() - 5000) / 1000).isCloseTo(plain.lower(), within(1e-6));
    assertThat((moved.upper() - 5000) / 1000).isCloseTo(plain.upper(), within(1e-6));
  }

  @Test
  void givesTheSameIntervalForTheSameSeed() {
    assertThat(interval(skewed, LEVEL)).isEqualTo(interval(skewed, LEVEL));
  }

  @Test
  void readsEveryBlockOfScores() {
    Interval whole = interval(skewed, LEVEL);
    List<double[]> blocks =
        List.of(Arrays.copyOf(skewed, 5), new double[0], Arrays.copyOfRange(skewed, 5, ROWS));
    Interval split = method().interval(new MeanScores(blocks, 1), LEVEL);
    assertThat(split.lower()).isCloseTo(whole.lower(), within(NOISE * whole.width()));
    assertThat(split.upper()).isCloseTo(whole.upper(), within(NOISE * whole.width()));
  }

  @Test
  void itsPValueAgreesWithItsInterval() {
    MeanScores scores = MeanScores.of(skewed);
    Interval interval = method().interval(scores, LEVEL);
    assertThat(method().pValue(scores, interval.lower())).isCloseTo(1 - LEVEL, within(0.02));
    assertThat(method().pValue(scores, interval.upper())).isCloseTo(1 - LEVEL, within(0.02));
  }

  @Test
  void copesWithScoresThatAreAllZero() {
    Interval interval = interval(new double[ROWS], LEVEL);
    assertThat(interval.contains(0)).isTrue();
  }
}
