package org.pcal.examples.plugin;

import java.util.Arrays;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Optimizer;
import org.pcal.api.Policy;

/**
 * An optimizer: Neyman allocation of whole rows. A row gets every answer or none, with a
 * probability in proportion to √(gain / price).
 */
public record Neyman() implements Optimizer {
  /** Enough to narrow the logarithm of the scale from 200 to rounding error. */
  private static final int HALVINGS = 60;

  /** Finds the largest scale that keeps the budget, by bisection of its logarithm. */
  @Override
  public Policy optimize(DesignProblem problem) {
    double low = -100;
    double high = 100;
    for (int step = 0; step < HALVINGS; step++) {
      double middle = (low + high) / 2;
      if (spend(policy(Math.exp(middle), problem.floor()), problem) <= problem.budget()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return policy(Math.exp(low), problem.floor());
  }

  private static Policy policy(double scale, double floor) {
    return rows -> {
      double[] chance = new double[rows.size()];
      for (int i = 0; i < chance.length; i++) {
        double worth = Math.sqrt(sum(rows.gains(), i) / sum(rows.prices(), i));
        chance[i] = Math.max(floor, Math.min(1, scale * worth));
      }
      double[][] byLevel = new double[rows.levels()][];
      Arrays.setAll(byLevel, level -> chance.clone());
      return byLevel;
    };
  }

  private static double spend(Policy policy, DesignProblem problem) {
    Candidates rows = problem.rows();
    double[] chance = policy.probabilities(rows)[0];
    double spend = 0;
    for (int i = 0; i < chance.length; i++) {
      spend += chance[i] * sum(rows.prices(), i);
    }
    return problem.multiplicity() * spend;
  }

  private static double sum(double[][] byLevel, int row) {
    return Arrays.stream(byLevel).mapToDouble(level -> level[row]).sum();
  }
}
