package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Vectors;

/** The tests of whether labelled rows are a simple random sample. */
class RandomSampleTest {
  /** From SciPy's hypergeom, and its chi2_contingency with lambda_=0 and no correction. */
  @Test
  void sharesHaveFishersTestAndTheGTest() {
    assertThat(SampleTest.ofShare(12, 20, 30, 100)).isCloseTo(0.0036612188, within(1e-9));
    assertThat(SampleTest.ofShare(2, 20, 30, 100)).isCloseTo(0.0453623327, within(1e-9));
    // The last two values are too rare to stand alone, and the first is just common enough.
    assertThat(SampleTest.ofShares(new int[] {0, 30, 14, 4, 2}, new int[] {20, 100, 60, 12, 8}))
        .isCloseTo(0.0043558246, within(1e-9));
    assertThat(SampleTest.ofShares(new int[] {30, 20}, new int[] {100, 100}))
        .isCloseTo(0.1015702603, within(1e-9));
    assertThat(SampleTest.ofShares(new int[] {3, 0}, new int[] {4, 4})).isEqualTo(1);
  }

  @Test
  void aSkewedMeansLongTailIsAGammaDistributions() {
    // A gamma distribution of shape 16 has the standard deviation 4 and the skewness 0.5.
    double tail = 2 * GammaDistribution.of(16, 1).survivalProbability(16 + 3 * 4);
    assertThat(SampleTest.ofMean(3, 0.5)).isCloseTo(tail, withinPercentage(1));
    assertThat(SampleTest.ofMean(-3, -0.5)).isCloseTo(tail, withinPercentage(1));
    assertThat(SampleTest.ofMean(-3, 0.5)).isCloseTo(0.0026998, within(1e-7));
  }

  private static List<SampleTest> tests(IntToDoubleFunction feature, IntPredicate drawn) {
    List<Item> items =
        Item.census(200, i -> 0).stream()
            .map(i -> i.withFeatures(feature.applyAsDouble(i.id())))
            .toList();
    Engine engine = new Engine(items, "mean");
    Rows sample = engine.pilotOf(item -> drawn.test(item.id())).rows();
    return PilotCheck.tests(SamplingUnit.ROW, engine.pool(), sample, List.of("f"));
  }

  @Test
  void aFeaturesMeanAndSpreadAreComparedWithThePools() {
    IntToDoubleFunction feature = i -> Math.exp(i / 80.0);
    IntPredicate drawn = i -> i % 6 == 0 || i > 188;
    double centre =
        IntStream.range(0, 200).filter(drawn).mapToDouble(feature).average().orElseThrow();
    List<SampleTest> tests = tests(feature, drawn);
    assertThat(tests.get(0).pValue()).isCloseTo(pValue(feature, drawn), within(1e-9));
    assertThat(tests.get(1).pValue())
        .isCloseTo(pValue(i -> Math.abs(feature.applyAsDouble(i) - centre), drawn), within(1e-9));
    assertThat(tests.get(0).finding()).startsWith("'f' is higher");
    assertThat(tests.get(1).finding()).startsWith("'f' varies more");
    assertThat(tests(i -> i, i -> i >= 60 && i < 100))
        .extracting(SampleTest::finding)
        .satisfiesExactly(
            mean -> assertThat(mean).contains("is lower"),
            spread -> assertThat(spread).contains("varies less"));
  }

  /** Standardises a mean drawn without replacement, from the pool's central moments. */
  private static double pValue(IntToDoubleFunction value, IntPredicate drawn) {
    double[] all = IntStream.range(0, 200).mapToDouble(value).toArray();
    double mean = Vectors.sum(all) / 200;
    double[] own = IntStream.range(0, 200).filter(drawn).mapToDouble(i -> all[i] - mean).toArray();
    double variance = Arrays.stream(all).map(v -> Math.pow(v - mean, 2)).sum() / 200;
    double third = Arrays.stream(all).map(v -> Math.pow(v - mean, 3)).sum() / 200;
    double f = own.length / 200.0;
    double ofSum = own.length * (1 - f) * variance;
    return SampleTest.ofMean(
        Vectors.sum(own) / Math.sqrt(ofSum),
        own.length * (1 - f) * (1 - 2 * f) * third / Math.pow(ofSum, 1.5));
  }

  @Test
  void nothingIsTestedThatTheSampleCannotShow() {
    assertThat(tests(i -> i, i -> i == 0)).isEmpty();
    assertThat(tests(i -> i, i -> true)).isEmpty();
    assertThat(tests(i -> 5, i -> i < 40)).isEmpty();
    // One row in ten has the value 1, which is a kurtosis of 8.1 and takes 25 rows.
    assertThat(tests(i -> i % 10 == 0 ? 1 : 0, i -> i < 24)).isEmpty();
    assertThat(tests(i -> i % 10 == 0 ? 1 : 0, i -> i < 25)).hasSize(2);
  }

  /**
   * A pool of 100 clusters of 4 rows has 1,200 ordered pairs. Labels with the chance 1/4 estimate
   * that with a standard error of √64,800 = 255. Two in a cluster count 32, so 78 such pass 5 of
   * those.
   */
  @ParameterizedTest
  @CsvSource({"77, 0.25, false", "78, 0.25, true", "9, 0.001, false", "100, 1, false"})
  void labelsAreClumpedIfTheyShareClustersFarMoreOftenThanChanceAllows(
      int pairs, double probability, boolean clumped) {
    Engine engine =
        new Engine(
            Item.census(400, i -> 0).stream().map(i -> i.withCluster(i.id() / 4)).toList(), "mean");
    engine.units = Units.ROWS_IN_CLUSTERS;
    Rows labelled = engine.pilotOf(item -> item.id() % 4 < 2 && item.cluster() < pairs).rows();
    assertThat(ClumpCheck.clumped(engine.pool(), labelled, Vectors.filled(2 * pairs, probability)))
        .isEqualTo(clumped);
  }
}
