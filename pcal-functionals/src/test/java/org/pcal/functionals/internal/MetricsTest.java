package org.pcal.functionals.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.functionals.internal.Targets.context;
import static org.pcal.functionals.internal.Targets.target;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pcal.api.Context;
import org.pcal.api.Functional;
import org.pcal.api.Quantity;
import org.pcal.api.Table;
import org.pcal.api.Vocabulary;
import org.pcal.tck.FixedContext;

class MetricsTest {
  /** The labels show bee, cat and dog, and the system chooses among ant, bee and cat. */
  private static final Functional CLASSIFIER =
      target(context(List.of("b"), "(Intercept)"), "classifier", "a");

  /** True positives, false positives and false negatives of bee, cat, dog and ant. */
  private static final double[] CELLS = {0.3, 0.1, 0.05, 0.4, 0.15, 0.1, 0, 0, 0.15, 0, 0.05, 0};

  @Test
  void aClassThatIsNeverChosenOrNeverTrueCountsAsZeroInTheMean() {
    Map<String, Double> values =
        CLASSIFIER.reported().stream()
            .collect(Collectors.toMap(Quantity::name, metric -> metric.value(CELLS)));
    assertThat(values.get("precision[dog]")).isNaN();
    assertThat(values.get("recall[ant]")).isNaN();
    assertThat(values).containsEntry("f1[dog]", 0.0).containsEntry("f1[ant]", 0.0);
    assertThat(values.get("macro-f1")).isCloseTo((0.6 / 0.75 + 0.8 / 1.05) / 4, within(1e-12));
  }

  @Test
  void gradientsAreThoseOfFiniteDifferences() {
    List<String> stars = List.of("1", "2", "4");
    Context context =
        new FixedContext(
            List.of("y"),
            List.of("(Intercept)"),
            List.of(),
            Map.of("y", stars, "a", stars, "b", stars));
    Functional rivals = target(context, "classifier", "a", "b", "kappa=quadratic");
    double[] theta = new Random(1).doubles(rivals.coefficients().size(), 0.05, 0.2).toArray();
    for (Quantity metric : rivals.reported()) {
      for (int j = 0; j < theta.length; j++) {
        double[] moved = theta.clone();
        moved[j] += 1e-7;
        assertThat(metric.gradient(theta)[j])
            .as("%s by cell %s", metric.name(), j)
            .isCloseTo((metric.value(moved) - metric.value(theta)) / 1e-7, within(1e-4));
      }
    }
  }

  @Test
  void theWordsOnOfferAreNeverAPlayersName() {
    Map<String, List<String>> sides = Map.of("a", List.of("A", "B"), "b", List.of("A", "B"));
    Context context = new FixedContext(List.of("y"), List.of("(Intercept)"), List.of(), sides);
    Vocabulary words = target(context, "bradley-terry", "a", "b").vocabulary().orElseThrow();
    Table vote = Table.empty().with("a", new String[] {"B"}).with("b", new String[] {"A"});
    assertThat(
            words.offered().stream().map(w -> words.value(words.parse(w).orElseThrow(), vote, 0)))
        .containsExactly(1.0, 0.0, 0.5);
    assertThat(words.value(words.parse("a").orElseThrow(), vote, 0)).isZero();
  }

  @Test
  void aVoteMayNameASideOrAPlayer() {
    Vocabulary words = target(Targets.PLAIN, "bradley-terry", "b", "a").vocabulary().orElseThrow();
    Table vote = Table.empty().with("b", new String[] {"dog"}).with("a", new String[] {"bee"});
    Map<String, Double> expected =
        Map.of(
            "B",
            1.0,
            "a",
            0.0,
            "Model_A",
            1.0,
            "right",
            0.0,
            "Dog",
            1.0,
            "bee",
            0.0,
            "tie (bothbad)",
            0.5);
    expected.forEach(
        (typed, value) ->
            assertThat(words.value(words.parse(typed).orElseThrow(), vote, 0))
                .as(typed)
                .isEqualTo(value));
    assertThat(words.parse("dgo")).isEmpty();
    assertThatThrownBy(() -> words.value("cat", vote, 0)).hasMessageContaining("did not play");
  }
}
