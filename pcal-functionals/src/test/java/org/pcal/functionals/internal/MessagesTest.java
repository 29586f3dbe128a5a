package org.pcal.functionals.internal;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.pcal.functionals.internal.Targets.PLAIN;
import static org.pcal.functionals.internal.Targets.SLOPES;
import static org.pcal.functionals.internal.Targets.target;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.pcal.api.InputException;
import org.pcal.api.Sample;

class MessagesTest {
  @Test
  void covariatesPointToTheTargetThatTakesThem() {
    refused(() -> target(SLOPES, "mean"), "x, price", "mean(by=COLUMN)");
    refused(() -> target(SLOPES, "proportion"), "logistic");
    refused(() -> target(SLOPES, "quantile"), "quantile-regression");
  }

  @Test
  void aRegressionNeedsOneOutcomeAndATerm() {
    refused(() -> target(Targets.context(List.of("u", "v"), "x"), "ols"), "one outcome", "u, v");
    refused(() -> target(Targets.context(List.of("y")), "ols"), "nothing to estimate");
  }

  @Test
  void badOptionsAreNamed() {
    refused(() -> target(PLAIN, "quantile", "90"), "between 0 and 1", "90");
    refused(() -> target(PLAIN, "quantile", "high"), "a number", "high");
    refused(() -> target(PLAIN, "quantile", "0.1", "q=0.9"), "more than once");
    refused(() -> target(SLOPES, "huber", "delta=0"), "delta must be positive");
    refused(() -> target(PLAIN, "bradley-terry", "a"), "two columns");
    refused(
        () -> target(PLAIN, "bradley-terry", "a", "b", "reference=eel"),
        "'eel'",
        "ant, bee, cat, dog");
  }

  @Test
  void anOutcomeOutsideTheDomainIsQuoted() {
    Sample sample = Targets.outcomes(1, 2.5, -3);
    refused(() -> target(PLAIN, "proportion").check(sample), "'y' holds 2.5");
    refused(() -> target(PLAIN, "logistic").check(sample), "'y' holds 2.5");
    refused(() -> target(PLAIN, "poisson").check(sample), "'y' holds -3");
    refused(() -> target(PLAIN, "bradley-terry", "a", "b").check(sample), "1 if a wins");
  }

  @Test
  void playersThatNoVoteLinksToTheReferenceAreNamed() {
    double[] ones = {1, 1};
    // Ant plays bee, and cat plays dog.
    Sample votes =
        new Sample(new double[][] {ones, {0, 2}, {0, 2}}, new double[][] {{0.5, 0.5}}, ones);
    refused(
        () -> target(PLAIN, "bradley-terry", "a", "b").solve(votes, new double[3]),
        "'ant' to cat, dog");
  }

  private static void refused(ThrowingCallable call, String... words) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(call)
        .withMessageContainingAll(words);
  }
}
