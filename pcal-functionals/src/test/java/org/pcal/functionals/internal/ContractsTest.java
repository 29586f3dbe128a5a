package org.pcal.functionals.internal;

import static org.pcal.functionals.internal.Targets.PLAIN;
import static org.pcal.functionals.internal.Targets.SLOPES;
import static org.pcal.functionals.internal.Targets.factors;
import static org.pcal.functionals.internal.Targets.normal;
import static org.pcal.functionals.internal.Targets.slopes;
import static org.pcal.functionals.internal.Targets.target;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.pcal.api.Context;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.tck.FixedContext;
import org.pcal.tck.FunctionalContract;

class ContractsTest {
  private static final boolean SMOOTH = true;
  private static final boolean JUMPS = false;

  abstract static class Case extends FunctionalContract {
    private final Functional functional;
    private final Sample sample;
    private final boolean continuous;

    Case(Functional functional, Sample sample, boolean continuous) {
      this.functional = functional;
      this.sample = sample;
      this.continuous = continuous;
    }

    @Override
    protected Functional functional() {
      return functional;
    }

    @Override
    protected Sample sample() {
      return sample;
    }

    @Override
    protected boolean continuous() {
      return continuous;
    }
  }

  @Nested
  class Mean extends Case {
    Mean() {
      super(target(PLAIN, "mean"), factors(300, Targets::normal), SMOOTH);
    }
  }

  /** Returns rows with two factors, and one indicator for each of some classes. */
  private static Sample classes(int count) {
    Sample numbered = factors(300, (signal, random) -> random.nextInt(count));
    double[][] indicators = new double[count][300];
    for (int i = 0; i < 300; i++) {
      indicators[(int) numbered.outcomes()[0][i]][i] = 1;
    }
    return new Sample(numbered.covariates(), indicators, numbered.weights());
  }

  @Nested
  class SharesByGroup extends Case {
    SharesByGroup() {
      super(
          target(Targets.context(List.of("b"), "(Intercept)"), "shares", "by=a"),
          classes(3),
          SMOOTH);
    }
  }

  @Nested
  class Classifier extends Case {
    Classifier() {
      super(
          target(Targets.context(List.of("a"), "(Intercept)"), "classifier", "a"),
          classes(3),
          SMOOTH);
    }
  }

  @Nested
  class TwoClassifiersWithWeightedKappa extends Case {
    TwoClassifiersWithWeightedKappa() {
      super(target(ratings(), "classifier", "a", "b", "kappa=linear"), classes(3), SMOOTH);
    }

    private static Context ratings() {
      List<String> stars = List.of("1", "2", "3");
      return new FixedContext(
          List.of("a"), List.of("(Intercept)"), List.of(), Map.of("a", stars, "b", stars));
    }
  }

  @Nested
  class Auc extends Case {
    Auc() {
      super(target(PLAIN, "auc", "a"), factors(300, (signal, random) -> random.nextInt(2)), SMOOTH);
    }
  }

  @Nested
  class MeanByGroup extends Case {
    MeanByGroup() {
      super(target(PLAIN, "mean", "by=a"), factors(300, Targets::normal), SMOOTH);
    }
  }

  @Nested
  class ProportionByGroup extends Case {
    ProportionByGroup() {
      super(target(PLAIN, "proportion", "by=a"), factors(300, Targets::vote), SMOOTH);
    }
  }

  @Nested
  class UpperQuantile extends Case {
    UpperQuantile() {
      super(target(PLAIN, "quantile", "0.8"), factors(3000, Targets::normal), JUMPS);
    }
  }

  @Nested
  class Ols extends Case {
    Ols() {
      super(target(SLOPES, "ols"), slopes(300, 1, Targets::normal), SMOOTH);
    }
  }

  @Nested
  class FractionalLogistic extends Case {
    FractionalLogistic() {
      super(target(SLOPES, "logistic"), slopes(300, 1, Targets::vote), SMOOTH);
    }
  }

  @Nested
  class PoissonOfLargeCounts extends Case {
    PoissonOfLargeCounts() {
      super(
          target(SLOPES, "poisson"),
          slopes(300, 1, (signal, random) -> Math.rint(1e6 * Math.exp(normal(signal, random)))),
          SMOOTH);
    }
  }

  @Nested
  class HuberRegression extends Case {
    HuberRegression() {
      super(target(SLOPES, "huber"), slopes(600, 1, Targets::normal), SMOOTH);
    }
  }

  @Nested
  class HuberWithANarrowBand extends Case {
    HuberWithANarrowBand() {
      super(target(SLOPES, "huber", "delta=0.001"), slopes(3000, 1, Targets::normal), JUMPS);
    }
  }

  @Nested
  class RegressionQuantile extends Case {
    RegressionQuantile() {
      super(
          target(SLOPES, "quantile-regression", "q=0.3"), slopes(3000, 1, Targets::normal), JUMPS);
    }
  }

  @Nested
  class Leaderboard extends Case {
    Leaderboard() {
      super(
          target(PLAIN, "bradley-terry", "a", "b", "reference=cat"),
          factors(300, Targets::vote),
          SMOOTH);
    }
  }

  @Nested
  class EloLeaderboard extends Case {
    EloLeaderboard() {
      super(
          target(PLAIN, "bradley-terry", "a", "b", "scale=elo"),
          factors(300, Targets::vote),
          SMOOTH);
    }
  }

  @Nested
  class TwoMeans extends Case {
    TwoMeans() {
      super(
          target(Targets.context(List.of("u", "v"), "(Intercept)"), "mean"), twoOutcomes(), SMOOTH);
    }
  }

  private static Sample twoOutcomes() {
    Sample sample = slopes(300, 1, Targets::normal);
    double[][] outcomes = {sample.outcomes()[0], sample.covariates()[1]};
    return new Sample(new double[][] {sample.covariates()[0]}, outcomes, sample.weights());
  }
}
