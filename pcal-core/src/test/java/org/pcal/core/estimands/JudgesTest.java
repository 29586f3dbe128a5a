package org.pcal.core.estimands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Comparison;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** Several classifiers at once, and weighted kappa. metrics.csv has scikit-learn's values. */
class JudgesTest {
  private static final Pcal PCAL = Pcal.create();
  private static final int SIZE = 400;

  /** Ratings from 1 to 3. Judge j is wrong on about j + 1 rows in 40. */
  private static Table ratings(int judges) {
    Random random = new Random(3);
    int[] truth = random.ints(SIZE, 0, 3).toArray();
    Table table = Table.empty().with("y", texts(i -> "" + (1 + truth[i])));
    for (int j = 0; j < judges; j++) {
      int errors = j + 1;
      IntFunction<Integer> slip = i -> random.nextInt(40) < errors ? 1 + random.nextInt(2) : 0;
      table = table.with("j" + j, texts(i -> "" + (1 + (truth[i] + slip.apply(i)) % 3)));
    }
    return table;
  }

  private static String[] texts(IntFunction<String> cell) {
    return IntStream.range(0, SIZE).mapToObj(cell).toArray(String[]::new);
  }

  private static Estimate estimate(Table table, String target, String... classes) {
    Model model = Model.of("y").withTarget(target);
    return PCAL.estimate(
        table, classes.length == 0 ? model : model.withClasses(classes), Analysis.at(0.95));
  }

  @Test
  void eachOfSeveralHasTheMetricsThatItHasAlone() {
    Table table = ratings(2);
    Estimate both = estimate(table, "classifier(j0, j1, kappa=linear)");
    for (String judge : List.of("j0", "j1")) {
      Estimate alone = estimate(table, "classifier(" + judge + ", kappa=linear)");
      assertThat(both.coefficients()).hasSize(2 * alone.coefficients().size());
      for (Coefficient own : alone.coefficients()) {
        String name =
            own.name().replaceFirst("^[^\\[]+", "$0[" + judge + "]").replace("][", "]:y[");
        assertThat(both.coefficient(name).estimate()).isCloseTo(own.estimate(), within(1e-12));
        assertThat(both.coefficient(name).stdError()).isCloseTo(own.stdError(), within(1e-12));
      }
    }
  }

  @Test
  void aDifferenceOfAccuraciesHasTheErrorOfPairedRows() {
    Table table = ratings(2);
    double[] y = table.numbers("y");
    double[] first = table.numbers("j0");
    double[] second = table.numbers("j1");
    double[] gaps =
        IntStream.range(0, SIZE)
            .mapToDouble(i -> (first[i] == y[i] ? 1 : 0) - (second[i] == y[i] ? 1 : 0))
            .toArray();
    double mean = Arrays.stream(gaps).average().orElseThrow();
    double squares = Arrays.stream(gaps).map(gap -> (gap - mean) * (gap - mean)).sum();
    Coefficient found =
        estimate(table, "classifier(j0, j1)").contrast("accuracy[j0] - accuracy[j1]");
    assertThat(found.estimate()).isCloseTo(mean, within(1e-12));
    assertThat(found.stdError()).isCloseTo(Math.sqrt(squares / SIZE / (SIZE - 1)), within(1e-12));
  }

  @Test
  void thirtyAreComparedByAccuracyUnlessAnotherMetricIsNamed() {
    Table table = ratings(30);
    Table partly = table.with("y", texts(i -> i % 3 == 0 ? table.column("y").text(i) : ""));
    String all = IntStream.range(0, 30).mapToObj(j -> "j" + j).collect(Collectors.joining(", "));
    Estimate estimate = estimate(partly, "classifier(" + all + ")");
    List<Comparison.Rank> ranks = estimate.compare().ranks();
    assertThat(ranks).hasSize(30).allMatch(rank -> rank.name().startsWith("accuracy["));
    assertThat(ranks)
        .filteredOn(rank -> rank.lower() == 1)
        .extracting(Comparison.Rank::name)
        .contains("accuracy[j0]")
        .doesNotContain("accuracy[j15]");
    assertThat(estimate.compare("recall[*]:y[2]").pairs()).hasSize(435);
  }

  @Test
  void weightsFollowTheNumbersOrTheListedOrder() {
    // Two rows agree, one is a step apart and one is three. The mean squared distance is 10/4, and
    // by chance it is 70/16.
    String[] truth = {"1", "2", "4", "4"};
    String[] judge = {"1", "1", "4", "1"};
    Table numbers =
        Table.empty().with("y", texts(i -> truth[i % 4])).with("j", texts(i -> judge[i % 4]));
    double expected = 1 - (10 / 4.0) / (70 / 16.0);
    String target = "classifier(j, kappa=quadratic)";
    assertThat(estimate(numbers, target).coefficient("weighted-kappa").estimate())
        .isCloseTo(expected, within(1e-12));

    String[] scale = {"poor", "fair", "good", "best"};
    Table words =
        Table.empty()
            .with("y", texts(i -> scale[Integer.parseInt(truth[i % 4]) - 1]))
            .with("j", texts(i -> scale[Integer.parseInt(judge[i % 4]) - 1]));
    assertThatThrownBy(() -> estimate(words, target))
        .hasMessageContainingAll("order of the ratings", "--classes");
    assertThat(estimate(words, target, scale).coefficient("weighted-kappa").estimate())
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void refusesARepeatedJudgeAndTooMany() {
    Table table = ratings(2);
    assertThatThrownBy(() -> estimate(table, "classifier(j0, j0)")).hasMessageContaining("once");
    String[] many = IntStream.range(0, 501).mapToObj(k -> "" + k).toArray(String[]::new);
    assertThatThrownBy(() -> estimate(table, "classifier(j0, j1)", many))
        .hasMessageContaining("limit of 1000");
  }
}
