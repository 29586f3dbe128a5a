package org.pcal.core.estimands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;

/** Every estimand goes through a design, under both estimators and both scopes. */
class EveryEstimandTest {
  private static final int COPIES = 4;
  private static final int PILOT = 300;

  private final Pcal pcal = Pcal.create();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          mean; y; 1
          mean(by=g); y; 1
          proportion; yes; 1
          quantile(0.75); y; 1
          quantile(0.5); rating; 1
          ols; y; x + g
          logistic; share; x + z
          poisson; count; x + z
          huber; y; x + z
          quantile-regression(0.3); y; x + z
          bradley-terry(left, right); vote; 1
          """)
  void findsTheFullTablesValue(String target, String outcome, String terms) {
    Table full = withPredictions(outcome);
    Model plain = Model.of(outcome + " ~ " + terms).withTarget(target);
    Estimate truth = pcal.estimate(full, plain, Analysis.at(0.9));
    Model model =
        plain
            .withPredictions("w1", "w2")
            .withTiers("preference(cost=1, answers=derived)")
            .withLabelCost(20);
    for (String estimator : new String[] {"pooled", "paper"}) {
      for (Model.Scope scope : Model.Scope.values()) {
        Estimate estimate = run(full, outcome, model.withEstimator(estimator).withScope(scope));
        for (Coefficient expected : truth.coefficients()) {
          Coefficient actual = estimate.coefficient(expected.name());
          String what = estimator + ", " + scope + ": " + actual;
          assertThat(actual.estimate()).as(what).isBetween(actual.lower(), actual.upper());
          assertThat(actual.estimate())
              .as(what)
              .isCloseTo(expected.estimate(), within(4 * actual.stdError()));
          if (!outcome.equals("rating")) {
            assertThat(actual.stdError()).as(what).isPositive().isLessThan(6 * expected.stdError());
          }
        }
      }
    }
  }

  private Estimate run(Table full, String outcome, Model model) {
    double[] y = full.numbers(outcome);
    double[] pilot = y.clone();
    Arrays.fill(pilot, PILOT, y.length, Double.NaN);
    Study study = pcal.study(full.with(outcome, pilot), model).plan(Budget.of(12_000));
    Table worklist = study.worklist(1);
    double[] ids = worklist.numbers("id");
    double[] w1 = worklist.numbers("w1");
    double[] w2 = worklist.numbers("w2");
    double[] labels = new double[ids.length];
    String[] preferences = new String[ids.length];
    for (int i = 0; i < ids.length; i++) {
      double value = y[(int) ids[i] - 1];
      boolean labelled = worklist.column("ask").text(i).equals("label");
      String closer = Math.abs(value - w1[i]) <= Math.abs(value - w2[i]) ? "w1" : "w2";
      labels[i] = labelled ? value : Double.NaN;
      preferences[i] = labelled ? "" : closer;
    }
    return study
        .record(worklist.with(outcome, labels).with("preference", preferences))
        .estimate(0.9);
  }

  private static Table withPredictions(String outcome) {
    int size = ReferenceTable.FULL.size();
    Table table =
        ReferenceTable.FULL.select(IntStream.range(0, COPIES * size).map(i -> i % size).toArray());
    Random random = new Random(1);
    double[] y = table.numbers(outcome);
    return table
        .with("w1", Arrays.stream(y).map(value -> random.nextGaussian(value, 0.7)).toArray())
        .with("w2", Arrays.stream(y).map(value -> random.nextGaussian(value + 0.3, 1)).toArray());
  }
}
