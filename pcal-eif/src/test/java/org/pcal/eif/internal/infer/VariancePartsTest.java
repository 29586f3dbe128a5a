package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Features;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.design.PaperDesign;
import org.pcal.eif.internal.estimate.Estimator;
import org.pcal.eif.internal.predict.FocusedScores;

/** What the stages remove of a mean's variance, against the sums that define it. */
class VariancePartsTest {
  @Test
  void uniformLabelsAloneAreWorthTheirNumber() {
    Engine engine = new Engine(Item.sample(120, 3, Math::sin), "mean");
    engine.learner = Optional.empty();
    Fit fit = engine.fit();
    assertThat(fit.labels()).isEqualTo(40);
    assertThat(fit.effectiveLabels()).isCloseTo(40, within(1e-9));
    assertThat(fit.contributions()).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachStageRemovesItsShareOfWhatTheStagesBeforeItLeft(boolean poolScope) {
    // One label, with π = (1/2, 1/5), ψ = 4, m₀ = 1 and m₁ = 3. The steps in 1/π are 1 and 3.
    double[] none = {};
    Item item =
        new Item(0, 0, 1, new double[] {1}, none, new double[1], 4, new double[] {1, 0.5, 0.2}, 2);
    Engine engine = new Engine(List.of(item), "mean");
    engine.poolScope = poolScope;
    Function<double[], VarianceParts> under =
        m ->
            new VarianceParts(
                engine.evidence(),
                new FocusedScores(new double[][] {{4}}, new double[][][] {{{m[0]}}, {{m[1]}}}),
                0,
                5,
                engine.setup());
    VarianceParts parts = under.apply(new double[] {1, 3});
    double own = poolScope ? 0 : 16;
    double alone = own + 4 * 16;
    double free = own + 4 * 9;
    double both = own + 9 + 3 * 1;
    assertThat(parts.contributions())
        .containsExactly(new double[] {1 - free / alone, 1 - both / free}, within(1e-12));
    assertThat(parts.effectiveLabels()).isCloseTo(5 * 16 / (16.0 + 12), within(1e-12));
    assertThat(parts.unexplained()).isEqualTo(1 / 16.0);
    assertThat(parts.shareRemovedFrom(under.apply(new double[] {1, 1})))
        .isCloseTo(1 - both / free, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theOnlyFeaturesRemoveWhatTheFreeStageDoes(boolean paper) {
    Engine engine =
        new Engine(
            Item.generate(300, 0, false, 1).stream().map(i -> i.withCovariates(1)).toList(),
            "mean");
    engine.estimator = paper ? Estimator.paper(new PaperDesign(1e-6, 0)) : Estimator.pooled();
    Fit fit = engine.fit();
    assertThat(fit.contributions()[0]).isGreaterThan(0.2);
    assertThat(fit.shareRemovedBy(features -> features)).isCloseTo(0, within(1e-9));
    // The fit without them has its own noise, and so is about as good as the labels alone.
    double without =
        1 - fit.shareRemovedBy(features -> new Features(features.size(), new double[0][]));
    assertThat(without).isCloseTo(1 - fit.contributions()[0], withinPercentage(paper ? 20 : 2));
  }
}
