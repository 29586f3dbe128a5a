package org.pcal.optim.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.DesignProblem.Limit;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Optimizer;
import org.pcal.tck.OptimizerContract;

class ConstrainedOptimizerTest extends OptimizerContract {
  private static final double NO_CAP = Double.POSITIVE_INFINITY;
  private static final int BINS = 12;

  @Override
  protected Optimizer optimizer() {
    return new ConstrainedOptimizer(BINS);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.1, 1e-6", "2, 0.02, 0.004", "2, 0.1, 1e-6", "2, 0.7, 0.1", "4, 0.2, 0.01"})
  void agreesWithTheExactOptimizerOnTheSameStrata(int levels, double share, double floor) {
    Candidates rows = random(levels, 600, 1);
    double budget = share * spend(rows, ones(rows));
    DesignProblem problem = DesignProblem.of(rows, budget, floor);
    Candidates averaged = averaged(rows, Strata.of(problem, BINS));
    double[][] exact =
        new ExactOptimizer()
            .optimize(DesignProblem.of(averaged, budget, floor))
            .probabilities(averaged);
    double[][] design = optimizer().optimize(problem).probabilities(rows);
    assertThat(variance(rows, design)).isCloseTo(variance(rows, exact), withinPercentage(0.01));
    assertThat(spend(rows, design)).isCloseTo(budget, withinPercentage(0.001));
  }

  @ParameterizedTest
  @CsvSource({"200, 200, 0", "16, 200, 0", "200, 60, 0", "200, 200, 14", "20, 70, 13"})
  void matchesBruteForceUnderLimits(double labels, double preferences, double leastOfSecond) {
    Candidates rows = twoGroups();
    double[][] design =
        solve(
            rows,
            400,
            new Limit("labels", 2, -1, 0, labels),
            new Limit("preferences", 1, -1, 0, preferences),
            new Limit("second group", 2, 1, leastOfSecond, NO_CAP));

    // Counts of rows out of 100 in each group. The last takes all that the others leave.
    double best = Double.POSITIVE_INFINITY;
    for (int a = 10; a <= 400; a++) {
      for (int b = (int) Math.max(10, 10 * leastOfSecond); b <= 400 && a + b <= 10 * labels; b++) {
        double room = Math.min(preferences, 400 - 0.9 * (a + b));
        for (int step = 1; step < 200; step++) {
          double first = Math.min(100, room * step / 200);
          double second = Math.min(100, room - first);
          if (first >= a / 10.0 && second >= b / 10.0) {
            best = Math.min(best, 1e4 * (9 / first + 2 / second + 40.0 / a + 5.0 / b));
          }
        }
      }
    }
    assertThat(variance(rows, design)).isBetween(best * 0.999, best * (1 + 1e-6));
    assertThat(spend(rows, design)).isLessThan(400.001);
    assertThat(Arrays.stream(design[1]).sum()).isLessThan(labels + 1e-4);
    assertThat(Arrays.stream(design[0]).sum()).isLessThan(preferences + 1e-4);
    assertThat(100 * design[1][1]).isGreaterThan(leastOfSecond - 1e-4);
  }

  @Test
  void givesEachOfManyGroupsItsLeastNumberOfLabels() {
    Candidates rows = random(2, 3000, 30);
    Limit[] limits =
        IntStream.range(0, 30).mapToObj(g -> new Limit("", 2, g, 8, NO_CAP)).toArray(Limit[]::new);
    double[][] design = solve(rows, 5500, limits);
    double[] labels = new double[30];
    for (int i = 0; i < rows.size(); i++) {
      labels[rows.groups()[i]] += design[1][i];
    }
    assertThat(Arrays.stream(labels).min().orElseThrow()).isCloseTo(8, withinPercentage(0.01));
    assertThat(spend(rows, design)).isCloseTo(5500, withinPercentage(0.001));
  }

  @Test
  void buysTheLeastNumberOfLabelsThoughTheyGainNothing() {
    Candidates rows = random(4, 2000, 10);
    Arrays.fill(rows.gains()[3], 0);
    Limit[] limits =
        IntStream.range(0, 10).mapToObj(g -> new Limit("", 4, g, 3, NO_CAP)).toArray(Limit[]::new);
    double[][] design = solve(rows, 700, limits);
    assertThat(Arrays.stream(design[3]).sum()).isCloseTo(30, withinPercentage(0.01));
    assertThat(spend(rows, design)).isCloseTo(700, withinPercentage(0.01));
  }

  @Test
  void neitherBuysNorCountsAMootLevel() {
    Candidates rows = random(2, 600, 1);
    double[][] design = solve(rows, 2000, new Limit("preferences", 1, -1, 0, 50));
    double asked = 0;
    for (int i = 0; i < rows.size(); i++) {
      if (rows.prices()[0][i] == 0) {
        assertThat(design[0][i]).isEqualTo(design[1][i]);
      } else {
        asked += design[0][i];
      }
    }
    assertThat(asked).isCloseTo(50, withinPercentage(0.001));
  }

  @Test
  void namesJustTheLimitsThatConflict() {
    Limit harmless = new Limit("at most 150 preferences", 1, -1, 0, 150);
    Limit least = new Limit("at least 30 labels in b", 2, 1, 30, NO_CAP);
    Limit cap = new Limit("at most 20 labels", 2, -1, 0, 20);
    assertThatThrownBy(() -> solve(twoGroups(), 1000, harmless, least, cap))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(": at least 30 labels in b; at most 20 labels.");
    assertThatThrownBy(() -> solve(twoGroups(), 200, harmless, least))
        .hasMessageContaining(": the budget; at least 30 labels in b.");
    assertThatThrownBy(() -> solve(twoGroups(), 5000, new Limit("101 in b", 2, 1, 101, NO_CAP)))
        .hasMessageContaining("'101 in b' cannot hold, since it counts only 100 rows");
  }

  private double[][] solve(Candidates rows, double budget, Limit... limits) {
    return optimizer()
        .optimize(new DesignProblem(rows, 1, budget, 0.01, List.of(limits), p -> rows.gains(), 0))
        .probabilities(rows);
  }

  /** Returns 100 rows with gains (9, 4) and 100 with (2, 0.5), at prices (1, 9). */
  private static Candidates twoGroups() {
    int[] groups = IntStream.range(0, 200).map(i -> i % 2).toArray();
    double[][] gains = new double[2][200];
    double[][] prices = new double[2][200];
    Arrays.setAll(gains[0], i -> groups[i] == 0 ? 9 : 2);
    Arrays.setAll(gains[1], i -> groups[i] == 0 ? 4 : 0.5);
    Arrays.fill(prices[0], 1);
    Arrays.fill(prices[1], 9);
    return new Candidates(new Features(200, new double[0][]), gains, prices, groups);
  }

  /** Returns skewed gains and uneven prices. The first tier is moot on every fourth row. */
  private static Candidates random(int levels, int size, int groups) {
    Random random = new Random(levels);
    double[][] gains = new double[levels][size];
    double[][] prices = new double[levels][size];
    for (int i = 0; i < size; i++) {
      double scale = i % 7 == 0 ? 0 : Math.exp(1.5 * random.nextGaussian());
      for (int k = levels > 1 && i % 4 == 0 ? 1 : 0; k < levels; k++) {
        gains[k][i] = scale * (k == 1 ? 0.4 : 2) * random.nextDouble();
        prices[k][i] = (k == levels - 1 ? 10 : 1) * (1 + random.nextDouble());
      }
    }
    int[] group = IntStream.range(0, size).map(i -> i % groups).toArray();
    return new Candidates(new Features(size, new double[0][]), gains, prices, group);
  }

  /** Returns the rows with each gain and price replaced by the mean of its stratum. */
  private static Candidates averaged(Candidates rows, Strata strata) {
    Map<Strata.Key, List<Integer>> members =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> strata.of(rows, i)));
    double[][] gains = new double[rows.levels()][rows.size()];
    double[][] prices = new double[rows.levels()][rows.size()];
    for (List<Integer> own : members.values()) {
      for (int k = 0; k < rows.levels(); k++) {
        for (int i : own) {
          for (int j : own) {
            gains[k][i] += rows.gains()[k][j] / own.size();
            prices[k][i] += rows.prices()[k][j] / own.size();
          }
        }
      }
    }
    return new Candidates(rows.features(), gains, prices, rows.groups());
  }

  private static double[][] ones(Candidates rows) {
    double[][] ones = new double[rows.levels()][rows.size()];
    Arrays.stream(ones).forEach(column -> Arrays.fill(column, 1));
    return ones;
  }

  private static double variance(Candidates rows, double[][] design) {
    double variance = 0;
    for (int k = 0; k < design.length; k++) {
      for (int i = 0; i < rows.size(); i++) {
        variance += rows.gains()[k][i] / Math.min(1, design[k][i]);
      }
    }
    return variance;
  }

  private static double spend(Candidates rows, double[][] design) {
    double spend = 0;
    for (int k = 0; k < design.length; k++) {
      for (int i = 0; i < rows.size(); i++) {
        spend += rows.prices()[k][i] * design[k][i];
      }
    }
    return spend;
  }
}
