package org.pcal.optim.internal;

import java.util.function.Function;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Calls ojAlgo, and tells its three kinds of answer apart. Its own {@code isFeasible} will not do:
 * that is true of an unbounded model, and false of a solver that merely gave up.
 *
 * @param minimiser solves a model
 */
record Solver(Function<ExpressionsBasedModel, Optimisation.Result> minimiser) {
  static final Solver OJALGO = new Solver(model -> model.minimise());

  /** What a solver found. */
  sealed interface Answer {}

  /** A point that keeps the model's constraints. */
  record Feasible(double[] point) implements Answer {}

  /** Proof that no point keeps them. */
  record Infeasible() implements Answer {}

  /** No verdict on them. */
  record Failed(String reason) implements Answer {}

  /** Returns an empty model. Without the property ojAlgo may print a notice among the results. */
  static ExpressionsBasedModel model() {
    System.setProperty("shut.up.ojAlgo", "true");
    return new ExpressionsBasedModel();
  }

  Answer minimise(ExpressionsBasedModel model) {
    Optimisation.Result result;
    try {
      result = minimiser.apply(model);
    } catch (RuntimeException e) {
      return new Failed("ojAlgo threw " + e);
    }
    return switch (result.getState()) {
      case FEASIBLE, OPTIMAL, DISTINCT -> point(result, model.countVariables());
      case INFEASIBLE -> new Infeasible();
      default -> new Failed("ojAlgo ended in the state " + result.getState());
    };
  }

  private static Answer point(Optimisation.Result result, int size) {
    double[] point = new double[size];
    for (int v = 0; v < size; v++) {
      point[v] = v < result.count() ? result.doubleValue(v) : Double.NaN;
      if (!Double.isFinite(point[v])) {
        return new Failed("ojAlgo returned a value that is not a number");
      }
    }
    return new Feasible(point);
  }
}
