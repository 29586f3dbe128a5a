package org.pcal.optim.internal;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Optimizer;
import org.pcal.api.Policy;

/**
 * One probability for each level: the square-root rule on the summed gains and prices.
 *
 * <p>The published criterion's gains depend on the probabilities through the decorrelation matrix.
 * Updating each in turn never raises that criterion, and ends at once when the gains are fixed.
 */
final class AgnosticOptimizer implements Optimizer {
  private static final int MOST_ROUNDS = 100;

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.SAME_FOR_ALL_ROWS);
  }

  @Override
  public Policy optimize(DesignProblem problem) {
    Candidates sample = problem.rows();
    double[] shares = solve(problem, sample.gains());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] before = shares;
      shares = solve(problem, problem.criterion().gainsAt(spread(shares, sample.size())));
      if (distance(before, shares) < 1e-9) {
        break;
      }
    }
    double[] chosen = shares;
    return rows -> spread(chosen, rows.size());
  }

  private static double[] solve(DesignProblem problem, double[][] gains) {
    double[][] prices = totals(problem.rows().prices());
    double[][] rates = SquareRootRule.rates(totals(gains), prices);
    double budget = problem.budget() / problem.multiplicity();
    double multiplier = SquareRootRule.multiplier(rates, prices, problem.floor(), budget);
    return Arrays.stream(SquareRootRule.scale(rates, multiplier, problem.floor()))
        .mapToDouble(level -> Math.min(1, level[0]))
        .toArray();
  }

  private static double[][] totals(double[][] columns) {
    return Arrays.stream(columns)
        .map(column -> new double[] {Arrays.stream(column).sum()})
        .toArray(double[][]::new);
  }

  private static double[][] spread(double[] shares, int size) {
    double[][] probabilities = new double[shares.length][size];
    for (int k = 0; k < shares.length; k++) {
      Arrays.fill(probabilities[k], shares[k]);
    }
    return probabilities;
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> Math.abs(a[k] / b[k] - 1)).sum();
  }
}
