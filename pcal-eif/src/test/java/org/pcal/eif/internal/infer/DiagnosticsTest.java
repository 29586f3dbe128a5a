package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;

class DiagnosticsTest {
  private static Engine mean(List<Item> items) {
    return new Engine(items.stream().map(item -> item.withCovariates(1)).toList(), "mean");
  }

  @ParameterizedTest
  @CsvSource({"29, true", "30, false"})
  void predictionsNeedThirtyLabels(int labels, boolean few) {
    List<Item> items =
        Item.sample(2 * labels, 2, i -> i + 9 * Math.sin(i)).stream()
            .map(i -> i.withFeatures(i.id()))
            .toList();
    Fit fit = mean(items).fit();
    assertThat(fit.contributions()[0] == 0).isEqualTo(few);
    assertThat(fit.warnings().toString().contains("Only 29 rows are labelled")).isEqualTo(few);
  }

  @ParameterizedTest
  @CsvSource({"0, true", "5, false"})
  void aPredictionThatCopiesTheOutcomeIsNamed(double noise, boolean named) {
    List<Item> items =
        Item.sample(80, 2, i -> i + noise * Math.sin(i)).stream()
            .map(i -> i.withFeatures(i.id()))
            .toList();
    assertThat(mean(items).fit().warnings().toString().contains("a copy of the outcome"))
        .isEqualTo(named);
  }

  /** The rows without a label have answers that are higher by some amount. */
  @ParameterizedTest
  @CsvSource({"1.5, true, true", "0, true, false", "1.5, false, false"})
  void derivedAnswersThatDisagreeWithTheAskedOnesAreNamed(
      double bias, boolean derived, boolean named) {
    List<Item> items = Item.generate(400, 1, false, 1);
    items.stream().filter(item -> !item.labelled()).forEach(item -> item.answers()[0] += bias);
    Engine engine = mean(items);
    engine.derivedAnswers = derived;
    assertThat(engine.fit().warnings().toString().contains("'tier0' answers disagree"))
        .isEqualTo(named);
  }

  @Test
  void smallGroupsAreNamedUpToFifty() {
    List<Item> items = Item.with(Item.census(238, i -> i + Math.sin(i)), i -> Math.min(51, i / 4));
    assertThat(new Engine(items, "mean", Map.of("by", "g")).fit().warnings())
        .first()
        .asString()
        .contains("Too few labelled rows inform 'g[0]', 'g[1]'", "' and 1 more for");
  }

  @ParameterizedTest
  @CsvSource({"2.5, true", "0.1, false"})
  void aLongTailIsNamed(double spread, boolean named) {
    Random random = new Random(1);
    Engine engine = mean(Item.sample(200, 2, i -> Math.exp(spread * random.nextGaussian())));
    engine.learner = Optional.empty();
    assertThat(engine.fit().warnings().toString().contains("A long tail")).isEqualTo(named);
  }

  @Test
  void labelsThatAreAllOnesAreTakenForAShare() {
    assertThat(mean(Item.census(40, i -> 1)).fit().warnings())
        .singleElement()
        .asString()
        .contains("Every labelled outcome is the same");
    assertThat(mean(Item.census(40, i -> i % 2)).fit().warnings()).isEmpty();
  }
}
