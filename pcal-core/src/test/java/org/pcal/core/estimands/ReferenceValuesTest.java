package org.pcal.core.estimands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** On a fully labelled table PCAL is the textbook sandwich. Each file's first line has versions. */
class ReferenceValuesTest {
  private final Pcal pcal = Pcal.create();

  @TestFactory
  Stream<DynamicTest> matchesTheSurveyPackage() {
    return compare("survey.csv", 1e-7);
  }

  @TestFactory
  Stream<DynamicTest> matchesStatsmodels() {
    // QuantReg iterates with residuals kept above 1e-6, and is no more exact than that.
    return compare("statsmodels.csv", 2e-6);
  }

  @TestFactory
  Stream<DynamicTest> matchesScikitLearnAndABootstrap() {
    return compare("metrics.csv", 1e-7);
  }

  private record Fit(String target, String formula, String design) {
    Model model() {
      Model model = Model.of(formula).withTarget(target);
      Model weighted = design.contains("weighted") ? model.withWeights("weight") : model;
      return design.contains("clustered") ? weighted.withCluster("cluster") : weighted;
    }
  }

  private Stream<DynamicTest> compare(String file, double tolerance) {
    Map<Fit, List<String[]>> fits =
        ReferenceTable.cells(file, ";").stream()
            .collect(
                Collectors.groupingBy(
                    line -> new Fit(line[0], line[1], line[2]),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return fits.keySet().stream()
        .map(fit -> dynamicTest(fit.toString(), () -> compare(fit, fits.get(fit), tolerance)));
  }

  private void compare(Fit fit, List<String[]> lines, double tolerance) {
    Estimate estimate =
        pcal.estimate(ReferenceTable.FULL, fit.model(), Analysis.at(0.95).withInterval("wald"));
    assertThat(estimate.coefficients()).hasSameSizeAs(lines);
    for (String[] line : lines) {
      Coefficient actual = estimate.coefficient(line[3]);
      assertThat(actual.estimate())
          .as("%s: estimate of %s", fit, line[3])
          .isCloseTo(Double.parseDouble(line[4]), within(tolerance));
      assertThat(actual.stdError())
          .as("%s: standard error of %s", fit, line[3])
          .isCloseTo(
              Double.parseDouble(line[5]), withinPercentage(100 * Double.parseDouble(line[6])));
    }
  }
}
