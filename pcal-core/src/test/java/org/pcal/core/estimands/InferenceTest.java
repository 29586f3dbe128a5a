package org.pcal.core.estimands;

import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** Contrasts, p-values and simultaneous intervals. The first line of the file has R's versions. */
class InferenceTest {
  private static final List<String[]> EXPECTED = ReferenceTable.cells("inference.csv", ";");

  private final Pcal pcal = Pcal.create();

  @Test
  void functionsOfCoefficientsMatchTheSurveyPackage() {
    Estimate estimate = clusteredLogistic();
    for (String[] line : EXPECTED.subList(0, EXPECTED.size() - 1)) {
      Coefficient actual = estimate.contrast(line[0]);
      double[] expected = Arrays.stream(line).skip(1).mapToDouble(Double::parseDouble).toArray();
      double[] found = {actual.estimate(), actual.stdError(), actual.pValue(), actual.lower()};
      // The survey package gives a curved function a symmetric interval. See CurvedContrastTest.
      int compared = line[0].contains("(") ? 2 : 4;
      assertThat(Arrays.copyOf(found, compared))
          .as(line[0])
          .containsExactly(Arrays.copyOf(expected, compared), within(1e-6));
    }
  }

  /** Both critical values are simulated. Šidák's would be 2.34 and no correction 1.66. */
  @Test
  void simultaneousIntervalsMatchTheMultivariateStudentLaw() {
    double critical = parseDouble(EXPECTED.get(EXPECTED.size() - 1)[1]);
    assertThat(clusteredLogistic().simultaneous())
        .hasSize(5)
        .allSatisfy(
            c ->
                assertThat((c.upper() - c.estimate()) / c.stdError())
                    .isCloseTo(critical, within(0.02)));
  }

  @Test
  void playersNamesNeedNoQuotesInAContrast() {
    Table votes = ReferenceTable.FULL;
    for (String side : List.of("left", "right")) {
      String[] names = new String[votes.size()];
      Arrays.setAll(names, i -> ReferenceTable.FULL.column(side).text(i) + "-3.5");
      votes = votes.with(side, names);
    }
    Coefficient gap = leaderboard(votes, "ant-3.5").contrast("dog-3.5 - cat-3.5");
    Coefficient direct = leaderboard(votes, "cat-3.5").coefficient("dog-3.5");
    assertThat(gap.estimate()).isCloseTo(direct.estimate(), within(1e-8));
    assertThat(gap.stdError()).isCloseTo(direct.stdError(), within(1e-8));
  }

  /** Group b has no part in the contrast, and a is the noisier of the others. */
  @Test
  void aFocusOnAContrastBuysTheRowsThatItNeeds() {
    Random random = new Random(1);
    String[] groups = new String[9000];
    double[] y = new double[groups.length];
    Arrays.setAll(groups, i -> String.valueOf("abc".charAt(i % 3)));
    Arrays.setAll(y, i -> i < 300 ? random.nextGaussian(5, i % 3 == 0 ? 3 : 1) : Double.NaN);
    Model model = Model.of("y").withTarget("mean(by=g)").withLabelCost(1).withFocus("g[a] / g[c]");
    Table worklist =
        pcal.study(Table.empty().with("g", groups).with("y", y), model)
            .plan(Budget.of(1500))
            .worklist(1);
    int[] bought = new int[3];
    for (int i = 0; i < worklist.size(); i++) {
      bought[worklist.column("g").text(i).charAt(0) - 'a']++;
    }
    assertThat(bought[0]).isGreaterThan(3 * bought[2] / 2);
    assertThat(bought[2]).isGreaterThan(3 * bought[1]);
  }

  private Estimate clusteredLogistic() {
    Model model = Model.of("yes ~ x + log(z) + g").withTarget("logistic");
    return pcal.estimate(
        ReferenceTable.FULL,
        model.withCluster("cluster").withWeights("weight"),
        Analysis.at(0.9).withInterval("wald"));
  }

  private Estimate leaderboard(Table votes, String reference) {
    String target = "bradley-terry(left, right, reference=" + reference + ")";
    return pcal.estimate(
        votes, Model.of("vote").withTarget(target), Analysis.at(0.9).withInterval("wald"));
  }
}
