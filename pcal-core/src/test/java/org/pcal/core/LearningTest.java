package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Blocks;
import org.pcal.api.Candidates;
import org.pcal.api.Optimizer;
import org.pcal.api.Table;

/** The gains and the predictions, against the laws that made the data. */
class LearningTest {
  private static final int ROWS = 4000;
  private static final Model MEAN =
      Model.of("y").withPredictions("w").withLabelCost(1).withScope(Model.Scope.POOL);

  private final Pcal pcal = Pcal.create();
  private final Random random = new Random(1);

  @Test
  void theGainsOfAYesOrNoFollowItsVariance() {
    double[] p = column(i -> 1 / (1 + Math.exp(-4 * random.nextGaussian())));
    Candidates rows = gains(table(column(i -> random.nextDouble() < p[i] ? 1 : 0), p, 600), MEAN);
    double[] w = rows.features().columns()[0];
    assertThat(excess(rows.gains()[0], column(i -> w[i] * (1 - w[i])))).isLessThan(1.15);
    assertThat(excess(column(i -> 1), column(i -> w[i] * (1 - w[i])))).isGreaterThan(1.35);
  }

  @Test
  void theGainsOfASkewedOutcomeGrowWithItsPrediction() {
    double[] scale = column(i -> Math.exp(random.nextGaussian()));
    double[] y = column(i -> scale[i] * Math.exp(0.5 * random.nextGaussian()));
    Candidates rows = gains(table(y, scale, 200), MEAN);
    double[] w = rows.features().columns()[0];
    assertThat(excess(rows.gains()[0], column(i -> w[i] * w[i]))).isLessThan(1.25);
    assertThat(excess(column(i -> 1), column(i -> w[i] * w[i]))).isGreaterThan(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "linear"})
  void aPilotWithoutMistakesLeavesTheDesignNearlyUniform(String learner) {
    double[] y = column(i -> random.nextDouble() < 0.8 ? 1 : 0);
    Candidates rows = gains(table(y, y, 50), MEAN.withLearner(learner));
    assertThat(excess(rows.gains()[0], column(i -> 1))).isLessThan(1.02);
  }

  @Test
  void aFoldsGainsSeeNoneOfItsOwnClasses() {
    double[] p = column(i -> random.nextDouble());
    double[] y = column(i -> random.nextDouble() < p[i] ? 1 : 0);
    double[] before = gains(table(y, p, 200), MEAN).gains()[0];
    // Even a third value, which makes the other folds regress the outcome, changes nothing there.
    for (double changed : new double[] {1 - y[17], 0.5}) {
      double[] after = gains(table(column(i -> i == 17 ? changed : y[i]), p, 200), MEAN).gains()[0];
      assertThat(IntStream.range(0, ROWS).filter(i -> before[i] == after[i]).count())
          .isBetween(700L, 900L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"two values", "skewed", "normal"})
  void unitsAndOriginsChangeNeitherTheGainsNorTheEstimate(String kind) {
    double[] z = column(i -> random.nextGaussian());
    double[] latent = column(i -> z[i] + 0.5 * random.nextGaussian());
    double[] y =
        column(
            i ->
                switch (kind) {
                  case "two values" -> latent[i] > 0 ? 1 : 0;
                  case "skewed" -> Math.exp(latent[i]);
                  default -> latent[i];
                });
    double[] w = column(i -> i % 9 == 0 ? Double.NaN : z[i]);
    Table plain = table(y, w, 300);
    Table moved = table(column(i -> 50 + 1000 * y[i]), column(i -> 1.7e9 + 60 * w[i]), 300);
    assertThat(gains(moved, MEAN).gains()[0])
        .containsExactly(gains(plain, MEAN).gains()[0], within(1e-3));
    assertThat(stdError(moved, MEAN) / 1000)
        .isCloseTo(stdError(plain, MEAN), withinPercentage(0.01));
  }

  /** Two hundred groups whose effects have variance 4, around which rows have variance 1. */
  @Test
  void everyGroupOfAWideCategoryGetsAnEffect() {
    double[] effects = random.doubles(200).map(u -> 2 * random.nextGaussian()).toArray();
    double[] y = column(i -> effects[i % 200] + random.nextGaussian());
    Table table =
        table(y, column(i -> random.nextGaussian()), 2000).with("g", column(i -> i % 200));
    Model model = MEAN.withFeatures("factor(g)");
    // A group's mean of eight labels adds an eighth to the variance.
    double expected = Math.sqrt(1.125 * (1.0 / 2000 - 1.0 / ROWS));
    assertThat(stdError(table, model)).isCloseTo(expected, withinPercentage(6));
    assertThat(gains(table, model).features().width()).isEqualTo(1);

    double[] passes = column(i -> random.nextDouble() < (effects[i % 200] > 0 ? 0.9 : 0.1) ? 1 : 0);
    Table verdicts = table.with("y", column(i -> i < 2000 ? passes[i] : Double.NaN));
    expected = Math.sqrt(1.125 * 0.09 * (1.0 / 2000 - 1.0 / ROWS));
    assertThat(stdError(verdicts, model)).isCloseTo(expected, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theFitsCanTravelToACluster(boolean twoValues) {
    double[] w = column(i -> Math.exp(random.nextGaussian()));
    double[] y = column(i -> (1 + i % 2 * 3) * w[i] * Math.exp(0.3 * random.nextGaussian()));
    double[] outcome = twoValues ? column(i -> y[i] > 2 ? 1 : 0) : y;
    Table table =
        table(outcome, w, 600)
            .with("g", column(i -> i % 60))
            .with("id", column(i -> i))
            .with("vote", column(i -> i < 600 ? outcome[i] + random.nextGaussian() : Double.NaN));
    Model model = MEAN.withId("id").withFeatures("factor(g)").withTiers("column(vote, cost=0.1)");
    Study study = pcal.study(new Shipped<>(table), model);
    assertThat(study.estimate(0.9).coefficients())
        .isEqualTo(pcal.study(table, model).estimate(0.9).coefficients());
    assertThat(study.plan(Budget.of(100)).ledger().entries()).hasSizeGreaterThan(690);
  }

  /** One block, which serializes every function that it is given. */
  private record Shipped<B>(B block) implements Blocks<B> {
    @Override
    public <C> Blocks<C> map(Mapper<B, C> mapper) {
      return new Shipped<>(reduce(mapper, (left, right) -> left));
    }

    @Override
    public Blocks<B> cache() {
      return this;
    }

    @Override
    public <S> S reduce(Mapper<B, S> summary, Merger<S> merger) {
      try (ObjectOutputStream out = new ObjectOutputStream(new ByteArrayOutputStream())) {
        out.writeObject(summary);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return summary.apply(block);
    }
  }

  /** Returns the variance under probabilities in proportion to √gain, over the least possible. */
  private static double excess(double[] gains, double[] variances) {
    double variance = Arrays.stream(column(i -> variances[i] / Math.sqrt(gains[i]))).sum();
    double least = Math.pow(Arrays.stream(variances).map(Math::sqrt).sum(), 2);
    return variance * Arrays.stream(gains).map(Math::sqrt).sum() / least;
  }

  private double stdError(Table table, Model model) {
    return pcal.estimate(table, model, Analysis.at(0.9)).coefficients().get(0).stdError();
  }

  private Candidates gains(Table table, Model model) {
    List<Candidates> seen = new ArrayList<>();
    Optimizer spy =
        problem -> {
          seen.add(problem.rows());
          return rows -> new double[rows.levels()][rows.size()];
        };
    pcal.study(table, model.withOptimizer(spy)).plan(Budget.of(100));
    return seen.get(0);
  }

  private static Table table(double[] y, double[] w, int labels) {
    return Table.empty().with("y", column(i -> i < labels ? y[i] : Double.NaN)).with("w", w);
  }

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }
}
