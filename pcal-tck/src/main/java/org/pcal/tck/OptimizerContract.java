package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.tck.Fixtures.assertClose;
import static org.pcal.tck.Fixtures.column;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Optimizer;
import org.pcal.api.Policy;

/** What every {@link Optimizer} must do. It solves about ten problems of 200 rows each. */
public abstract class OptimizerContract {
  private static final int ROWS = 200;
  private static final double MULTIPLICITY = 10;
  private static final double FLOOR = 0.02;

  /** The share by which an iterative optimizer may miss a bound; PCAL rescales the policy. */
  private static final double SLACK = 0.02;

  /** Creates the suite. */
  protected OptimizerContract() {}

  /** Returns the optimizer under test. */
  protected abstract Optimizer optimizer();

  @Test
  void keepsTheOrderTheFloorAndTheBudgetForAnyLadder() {
    for (int levels : new int[] {1, 4}) {
      feasibleDesign(problem(candidates(levels), 0.2));
    }
  }

  @Test
  void isNoWorseThanLabellingUniformly() {
    Candidates rows = candidates(2);
    double[][] uniform = {column(ROWS, i -> 0.2), column(ROWS, i -> 0.2)};
    assertThat(variance(rows, feasibleDesign(problem(rows, 0.2))))
        .as("the variance, against that of uniform labels for the same money")
        .isLessThanOrEqualTo((1 + SLACK) * variance(rows, uniform));
  }

  @Test
  void copesWithABudgetThatBarelyPaysForTheFloor() {
    feasibleDesign(problem(candidates(2), 1.05 * FLOOR));
  }

  @Test
  void copesWithABudgetAboveThePriceOfEverything() {
    feasibleDesign(problem(candidates(2), 1.5));
  }

  @Test
  void copesWithNoGainAtAll() {
    Candidates rows = candidates(2);
    feasibleDesign(
        problem(
            new Candidates(rows.features(), new double[2][ROWS], rows.prices(), rows.groups()),
            0.2));
  }

  /** The policy need not keep the limit, since the draw does. */
  @Test
  void copesWithALimitOrRefusesItByName() {
    DesignProblem.Limit cap =
        new DesignProblem.Limit("a cap on labels", 2, -1, 0, 0.08 * ROWS * MULTIPLICITY);
    try {
      feasibleDesign(problem(candidates(2), 0.2, cap));
    } catch (InputException refusal) {
      assertThat(refusal).as("the refusal").hasMessageContaining(cap.name());
    }
  }

  @Test
  void hasTheAbilitiesThatItClaims() {
    Set<Optimizer.Ability> claimed = optimizer().abilities();
    if (claimed.contains(Optimizer.Ability.KEEPS_LIMITS)) {
      double most = 0.08 * ROWS * MULTIPLICITY;
      DesignProblem.Limit cap = new DesignProblem.Limit("a cap on labels", 2, -1, 0, most);
      double[] labels = feasibleDesign(problem(candidates(2), 0.2, cap))[1];
      assertThat(MULTIPLICITY * Arrays.stream(labels).sum())
          .as("the expected number of labels under a cap")
          .isLessThanOrEqualTo((1 + SLACK) * most);
    }
    if (claimed.contains(Optimizer.Ability.SAME_FOR_ALL_ROWS)) {
      double[] labels = feasibleDesign(problem(candidates(2), 0.2))[1];
      assertThat(labels).as("the probabilities of a label").containsOnly(labels[0]);
    }
  }

  @Test
  void givesTheSamePolicyForTheSameSeed() {
    Candidates rows = candidates(2);
    Optimizer optimizer = optimizer();
    double[][] first = optimizer.optimize(problem(rows, 0.2)).probabilities(rows);
    double[][] second = optimizer.optimize(problem(rows, 0.2)).probabilities(rows);
    assertClose("a second policy", second, first, 1e-9);
    assertClose("the gains", rows.gains(), candidates(2).gains(), 0);
    assertClose("the prices", rows.prices(), candidates(2).prices(), 0);
  }

  @Test
  void treatsEachRowOnItsOwnAndOnAnyMachine() {
    Candidates rows = candidates(2);
    Policy policy = optimizer().optimize(problem(rows, 0.2));
    double[][] all = policy.probabilities(rows);
    for (int[] part : new int[][] {Fixtures.someRows(ROWS), {5}, {}}) {
      Candidates some =
          new Candidates(
              rows.features().select(part),
              Fixtures.select(rows.gains(), part),
              Fixtures.select(rows.prices(), part),
              Arrays.stream(part).map(i -> rows.groups()[i]).toArray());
      assertClose("a part", policy.probabilities(some), Fixtures.select(all, part), 1e-5);
    }
    Policy shipped = Fixtures.shipped(policy, Policy.class);
    assertClose("probabilities after serialization", shipped.probabilities(rows), all, 1e-5);
  }

  /** Returns the probabilities, cut off at 1, after checking every constraint but the limits. */
  private double[][] feasibleDesign(DesignProblem problem) {
    Candidates rows = problem.rows();
    double[][] raw = optimizer().optimize(problem).probabilities(rows);
    assertThat(raw.length).as("the number of levels").isEqualTo(rows.levels());
    double[][] design = new double[raw.length][];
    double spend = 0;
    for (int k = 0; k < raw.length; k++) {
      assertThat(raw[k]).as("probabilities of level %s", k + 1).hasSize(ROWS);
      design[k] = Arrays.stream(raw[k]).map(p -> Math.min(1, p)).toArray();
      for (int i = 0; i < ROWS; i++) {
        assertThat(design[k][i])
            .as("row %s at level %s, between the floor and the level before", i, k + 1)
            .isBetween(FLOOR * (1 - 1e-6), k == 0 ? 1 : design[k - 1][i] + 1e-9);
        spend += MULTIPLICITY * rows.prices()[k][i] * design[k][i];
      }
    }
    assertThat(spend).as("the expected spend").isLessThanOrEqualTo((1 + SLACK) * problem.budget());
    return design;
  }

  /** Returns the problem whose budget is a share of the price of labelling everything. */
  private static DesignProblem problem(
      Candidates rows, double share, DesignProblem.Limit... limits) {
    double whole =
        MULTIPLICITY * Arrays.stream(rows.prices()).flatMapToDouble(Arrays::stream).sum();
    return new DesignProblem(
        rows, MULTIPLICITY, share * whole, FLOOR, List.of(limits), design -> rows.gains(), 7);
  }

  /** Returns rows whose gains grow with a feature. Tiers are moot on every fifth. */
  private static Candidates candidates(int levels) {
    Random random = new Random(1);
    double[] x = column(ROWS, i -> random.nextGaussian());
    double[] moot = column(ROWS, i -> i % 5 == 0 ? 1 : 0);
    double[][] gains = new double[levels][];
    double[][] prices = new double[levels][];
    for (int k = 0; k < levels - 1; k++) {
      double price = 1 + k;
      gains[k] = column(ROWS, i -> (1 - moot[i]) * 2 * Math.exp(x[i]));
      prices[k] = column(ROWS, i -> (1 - moot[i]) * price);
    }
    gains[levels - 1] = column(ROWS, i -> Math.exp(0.5 * x[i]));
    prices[levels - 1] = column(ROWS, i -> 10 + i % 3);
    int[] groups = IntStream.range(0, ROWS).map(i -> i % 2).toArray();
    return new Candidates(new Features(ROWS, new double[][] {x, moot}), gains, prices, groups);
  }

  private static double variance(Candidates rows, double[][] design) {
    double variance = 0;
    for (int k = 0; k < design.length; k++) {
      for (int i = 0; i < ROWS; i++) {
        variance += rows.gains()[k][i] / design[k][i];
      }
    }
    return variance;
  }
}
