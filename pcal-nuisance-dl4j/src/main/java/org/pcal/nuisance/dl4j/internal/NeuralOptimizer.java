package org.pcal.nuisance.dl4j.internal;

import java.util.Arrays;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.InputException;
import org.pcal.api.Optimizer;
import org.pcal.api.Policy;

/**
 * The paper's policy: a two-layer network with a softmax over the level at which a row stops.
 *
 * @param schedule how it is trained
 * @param least the least probability of a label, as a share of the rate at which the budget could
 *     label rows uniformly. It bounds the weights on rows unlike any that the network saw
 */
record NeuralOptimizer(Schedule schedule, double least) implements Optimizer {
  @Override
  public Policy optimize(DesignProblem problem) {
    if (!problem.limits().isEmpty()) {
      throw new InputException(
          "The optimizer neural cannot keep the limit '%s'. Use the optimizer constrained."
              .formatted(problem.limits().get(0).name()));
    }
    Candidates rows = problem.rows();
    double budget = problem.budget() / problem.multiplicity();
    double uniform = budget / Arrays.stream(rows.prices()).flatMapToDouble(Arrays::stream).sum();
    double floor = Math.max(problem.floor(), least * uniform);
    if (uniform >= 1 || uniform <= floor) {
      return constant(Math.min(1, Math.max(uniform, problem.floor())));
    }
    PolicyInputs inputs = PolicyInputs.of(rows);
    Perceptron network = new PolicyTraining(problem, inputs.apply(rows), floor).run(schedule);
    double tilt = new Softmax(network.apply(inputs.apply(rows)), floor).tilt(rows.prices(), budget);
    return any -> new Softmax(network.apply(inputs.apply(any)), floor).probabilities(tilt);
  }

  private static Policy constant(double probability) {
    return rows -> {
      double[] column = new double[rows.size()];
      Arrays.fill(column, probability);
      double[][] columns = new double[rows.levels()][];
      Arrays.setAll(columns, k -> column.clone());
      return columns;
    };
  }
}
