package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.texts;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Expected values are from statsmodels 0.13.5, by sandwich.py among the test resources. */
class SandwichTest {
  private static final Table TABLE =
      Table.empty()
          .with("x", numbers(240, SandwichTest::x))
          .with("g", texts(240, i -> String.valueOf("abc".charAt(i * i % 7 % 3))))
          .with("k", numbers(240, i -> 8 + i * 13 % 17 % 3))
          .with("w", numbers(240, i -> 1 + i * 11 % 5))
          .with("c", numbers(240, i -> i % 40))
          .with(
              "y",
              numbers(
                  240,
                  i -> x(i) * (1 + i * i % 7 % 3) + (i * 53 % 97 - 48) * x(i) / 50 + i % 40 % 7));

  private static double x(int i) {
    return 1 + i * 37 % 101 / 10.0;
  }

  private static Estimate fit(Model model) {
    return PCAL.estimate(TABLE, model, Analysis.at(0.9).withInterval("wald"));
  }

  private static void assertMatches(Model model, double errorFactor, String expected) {
    List<Coefficient> found = fit(model).coefficients();
    List<String[]> lines = expected.lines().map(line -> line.split(" ", -1)).toList();
    assertThat(found)
        .extracting(Coefficient::name)
        .isEqualTo(lines.stream().map(l -> l[0]).toList());
    for (int j = 0; j < lines.size(); j++) {
      assertThat(found.get(j).estimate())
          .isCloseTo(Double.parseDouble(lines.get(j)[1]), within(1e-8));
      assertThat(found.get(j).stdError())
          .isCloseTo(errorFactor * Double.parseDouble(lines.get(j)[2]), within(1e-8));
    }
  }

  @Test
  void numbersCategoriesAndTheirProducts() {
    assertMatches(
        Model.of("y ~ g * log(x)"),
        1,
        """
        (Intercept) -0.1286450565 1.3886248748
        g[b] -0.3244403561 1.6632985219
        g[c] -0.5131186274 2.0869950989
        log(x) 5.4933009965 1.0906573898
        g[b]:log(x) 3.8548754456 1.2499251246
        g[c]:log(x) 7.9487418746 1.5080962491
        """);
  }

  @Test
  void withoutInterceptTheFirstCategoryKeepsAllLevels() {
    assertMatches(
        Model.of("y ~ factor(k) + g - 1"),
        1,
        """
        k[8] 8.6260309120 1.1453154977
        k[9] 8.3445039374 1.1723555015
        k[10] 8.9681550895 1.2475589820
        g[b] 6.4417928446 1.1218901877
        g[c] 12.0939714974 1.5367778105
        """);
  }

  @Test
  void nestedTerms() {
    assertMatches(
        Model.of("y ~ g + g:factor(k)"),
        1,
        """
        (Intercept) 5.7960000000 1.2435136704
        g[b] 8.7912500000 1.5623231669
        g[c] 17.4180833333 2.5161934472
        g[a]:k[9] 4.8133333333 1.9401611446
        g[b]:k[9] 0.8516071429 1.3621338782
        g[c]:k[9] -5.2403333333 2.9434633814
        g[a]:k[10] 4.1334000000 2.2112532764
        g[b]:k[10] 0.6000000000 1.5727237783
        g[c]:k[10] -2.1871833333 2.9179343078
        """);
    assertMatches(
        Model.of("y ~ x:g"),
        1,
        """
        (Intercept) 2.5471586417 0.4667506584
        x:g[a] 1.0846714844 0.1597930807
        x:g[b] 2.0388955031 0.1008151155
        x:g[c] 3.1239095292 0.1258521794
        """);
  }

  @Test
  void weights() {
    assertMatches(
        Model.of("y ~ x + g").withWeights("w"),
        1,
        """
        (Intercept) -3.5574267090 0.9408537417
        x 2.1585026687 0.1148107282
        g[b] 5.3237980193 0.8170447749
        g[c] 11.9077428986 0.9796824274
        """);
  }

  @Test
  void clustersWithTheCorrectionForTheirNumber() {
    assertMatches(
        Model.of("y ~ x + g").withWeights("w").withCluster("c"),
        Math.sqrt(40 / 39.0),
        """
        (Intercept) -3.5574267090 0.8437240518
        x 2.1585026687 0.0845259517
        g[b] 5.3237980193 0.7820272917
        g[c] 11.9077428986 1.0322654647
        """);
  }

  @Test
  void predictionsDoNotMoveAFullyLabelledTable() {
    assertMatches(
        Model.of("y ~ x").withPredictions("w", "k"),
        1,
        """
        (Intercept) 2.6683583810 0.6504754385
        x 2.1811689316 0.1382298888
        """);
  }

  @Test
  void aLinearContrastIsACoefficientOfAnotherCoding() {
    Coefficient difference = fit(Model.of("y ~ g + x - 1")).contrast("g[c] - g[a]");
    Coefficient direct = fit(Model.of("y ~ g + x")).coefficient("g[c]");
    assertThat(difference.estimate()).isCloseTo(direct.estimate(), within(1e-9));
    assertThat(difference.lower()).isCloseTo(direct.lower(), within(1e-8));
    assertThat(difference.pValue()).isCloseTo(direct.pValue(), withinPercentage(1e-3));
  }

  @Test
  void smoothFunctionsFollowTheDeltaMethod() {
    Estimate estimate = fit(Model.of("y ~ x"));
    double error = Math.exp(2.1811689316) * 0.1382298888;
    assertThat(estimate.contrast("exp(x)").stdError()).isCloseTo(error, within(1e-7));
    assertThat(estimate.contrast("odds", t -> Math.exp(t[1])).stdError())
        .isCloseTo(error, within(1e-7));
    assertRefused(() -> estimate.contrast("log(-x)"), "not defined");
    assertRefused(() -> estimate.coefficient("X"), "Did you mean 'x'");
  }

  @Test
  void simultaneousIntervalsAreWider() {
    Estimate estimate = fit(Model.of("y ~ g - 1"));
    assertThat(estimate.simultaneous().get(0).lower())
        .isLessThan(estimate.coefficients().get(0).lower());
  }
}
