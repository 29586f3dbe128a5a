package org.pcal.optim.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/**
 * To minimise Σ gainᵥ/xᵥ over chains of variables, with 1 ≥ x ≥ … ≥ floor along each chain.
 *
 * @param gains a positive number for each variable
 * @param nested whether a variable continues the chain of the one before it
 * @param floor the least value of a variable
 */
record Programme(double[] gains, boolean[] nested, double floor) {
  /** So many bounds of a conflict are tested one by one. Any further ones are alike: groups. */
  private static final int SCRUTINISED = 20;

  /** The excess over a bound that a solver's point may have, by the solver's own tolerances. */
  private static final double SOLVER_ROUNDING = 1e-6;

  /** Returns whether all bounds can hold together, by a linear programme. */
  Solver.Answer feasibility(List<Bound> bounds, Solver solver) {
    double[] lowest = evenly(List.of());
    if (bounds.stream().anyMatch(bound -> bound.limit() > 0 && !bound.holds(lowest))) {
      return new Solver.Infeasible();
    }
    // The linear programme is slow with many groups, and this guess usually makes it needless.
    double[] guess = evenly(bounds);
    if (bounds.stream().allMatch(bound -> bound.holds(guess))) {
      return new Solver.Feasible(guess);
    }
    ExpressionsBasedModel model = Solver.model();
    for (int v = 0; v < gains.length; v++) {
      model.addVariable().lower(floor).upper(1).weight(1);
      if (nested[v]) {
        model.addExpression().set(v - 1, -1).set(v, 1).upper(0);
      }
    }
    for (Bound bound : bounds) {
      Expression sum = model.addExpression().upper(bound.limit() + Bound.FORGIVEN_EXCESS);
      for (int n = 0; n < bound.variables().length; n++) {
        sum.set(bound.variables()[n], bound.weights()[n]);
      }
    }
    Solver.Answer answer = solver.minimise(model);
    return answer instanceof Solver.Feasible found
            && bounds.stream().anyMatch(bound -> bound.excess(found.point()) > SOLVER_ROUNDING)
        ? new Solver.Failed("ojAlgo returned a point that breaks a limit")
        : answer;
  }

  /** Returns the least x that keeps each lower bound with one value for all its variables. */
  private double[] evenly(List<Bound> bounds) {
    double[] x = new double[gains.length];
    Arrays.fill(x, floor);
    for (Bound bound : bounds) {
      if (bound.limit() < 0) {
        double needed = Math.min(1, bound.limit() / Arrays.stream(bound.weights()).sum());
        for (int v : bound.variables()) {
          x[v] = Math.max(x[v], needed);
        }
      }
    }
    for (int v = x.length - 1; v > 0; v--) {
      x[v - 1] = nested[v] ? Math.max(x[v - 1], x[v]) : x[v - 1];
    }
    return x;
  }

  /**
   * Returns a few of some infeasible bounds that already cannot hold together. A bound is left out
   * only on proof that the rest conflict.
   */
  List<Bound> conflict(List<Bound> infeasible, Solver solver) {
    Predicate<List<Bound>> mayHold =
        some -> !(feasibility(some, solver) instanceof Solver.Infeasible);
    int held = 0;
    int broken = infeasible.size();
    while (broken - held > 1) {
      int middle = (held + broken) / 2;
      if (mayHold.test(infeasible.subList(0, middle))) {
        held = middle;
      } else {
        broken = middle;
      }
    }
    List<Bound> needed = new ArrayList<>(infeasible.subList(0, broken));
    for (int b = Math.min(held, SCRUTINISED) - 1; b >= 0; b--) {
      Bound spared = needed.remove(b);
      if (mayHold.test(needed)) {
        needed.add(b, spared);
      }
    }
    return needed;
  }

  /** Returns the x that minimises Σ gainᵥ/xᵥ + priceᵥ xᵥ, by pooling adjacent violators. */
  double[] minimiser(double[] prices) {
    double[] x = new double[gains.length];
    for (int v = 0; v < x.length; v++) {
      int first = v;
      double gain = gains[v];
      double price = prices[v];
      double value = best(gain, price);
      while (nested[first] && x[first - 1] < value) {
        double passed = x[first - 1];
        while (nested[first] && x[first - 1] == passed) {
          first--;
          gain += gains[first];
          price += prices[first];
        }
        value = best(gain, price);
      }
      Arrays.fill(x, first, v + 1, value);
    }
    return x;
  }

  private double best(double gain, double price) {
    return gain >= price ? 1 : Math.max(floor, Math.sqrt(gain / price));
  }

  double value(double[] x) {
    double sum = 0;
    for (int v = 0; v < x.length; v++) {
      sum += gains[v] / x[v];
    }
    return sum;
  }
}
