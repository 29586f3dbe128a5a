package org.pcal.optim.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/**
 * Solves a {@link Programme} under feasible bounds by sequential quadratic programming on its dual.
 *
 * <p>Given one multiplier λ ≥ 0 for each bound, the best x has a closed form. So ojAlgo's
 * programmes have one variable a bound instead of one a stratum and level, which takes milliseconds
 * instead of many seconds. The dual is concave, its gradient is the bounds' excess, and its gap to
 * the objective proves that an answer is optimal.
 */
final class DualSolver {
  private static final int MAX_ROUNDS = 200;
  private static final double TOLERANCE = 1e-6;

  /**
   * Where a least number forces labels of no gain, its multiplier cancels the budget's, and
   * rounding keeps the tolerance out of reach. After so many rounds a wider one will do.
   */
  private static final int STRICT_ROUNDS = 15;

  private static final double WIDE_TOLERANCE = 1e-4;

  /** Bounds get this much room, so that rounding cannot make tight ones impossible. */
  private static final double ROOM = 1e-7;

  /** A multiplier that passes this is running away, as it does where the bounds conflict. */
  private static final double UNBOUNDED = 1e100;

  private final Programme programme;
  private final List<Bound> bounds;
  private final Solver solver;
  private final double[] multipliers;

  private DualSolver(Programme programme, List<Bound> bounds, Solver solver) {
    this.solver = solver;
    this.programme = programme;
    this.bounds = bounds;
    multipliers = new double[bounds.size()];
  }

  /** Returns an x that is checked to keep the bounds and to be optimal, if the rounds find one. */
  static Optional<double[]> solve(Programme programme, List<Bound> bounds, Solver solver) {
    DualSolver dual = new DualSolver(programme, bounds, solver);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      // A Newton step cannot see a bound whose variables all lie at the floor or at 1.
      for (int b = 0; b < bounds.size(); b++) {
        dual.adjust(b);
      }
      if (!Arrays.stream(dual.multipliers).allMatch(multiplier -> multiplier < UNBOUNDED)) {
        break;
      }
      dual.newtonStep();
      double[] x = programme.minimiser(dual.prices(dual.multipliers));
      if (dual.optimal(x, round < STRICT_ROUNDS ? TOLERANCE : WIDE_TOLERANCE)) {
        return Optional.of(x);
      }
    }
    return Optional.empty();
  }

  private boolean optimal(double[] x, double tolerance) {
    double gap = 0;
    for (int b = 0; b < multipliers.length; b++) {
      if (!(slope(b, x) <= tolerance)) {
        return false;
      }
      gap += multipliers[b] * Math.abs(slope(b, x));
    }
    return gap <= tolerance * programme.value(x);
  }

  /** Gives one multiplier its best value, with the others fixed. */
  private void adjust(int b) {
    double before = multipliers[b];
    double[] direction = new double[multipliers.length];
    multipliers[b] = 0;
    direction[b] = before > 0 ? before : programme.value(programme.minimiser(prices(multipliers)));
    climb(direction);
  }

  /** Climbs toward the best λ ≥ 0 under the quadratic model of the dual. */
  private void newtonStep() {
    double[] x = programme.minimiser(prices(multipliers));
    int[] active = IntStream.range(0, multipliers.length).filter(b -> multipliers[b] > 0).toArray();
    if (active.length < 2) {
      return;
    }
    double[][] curvature = curvature(active, x);
    // The variables are steps in the units that make every diagonal entry about 1.
    double value = programme.value(x);
    double[] units = new double[active.length];
    Arrays.setAll(units, a -> Math.sqrt(value / Math.max(curvature[a][a], 1e-12 / value)));
    double steepest =
        IntStream.range(0, active.length)
            .mapToDouble(a -> Math.abs(slope(active[a], x)) * units[a] / value)
            .reduce(Double.MIN_NORMAL, Math::max);
    ExpressionsBasedModel model = Solver.model();
    for (int a = 0; a < active.length; a++) {
      // Far bounds upset ojAlgo, and the climb keeps them anyway.
      double toZero = multipliers[active[a]] / units[a] / steepest;
      model.addVariable().lower(toZero < 1e6 ? -toZero : null).setValue(0);
    }
    Expression loss = model.addExpression().weight(1);
    for (int a = 0; a < active.length; a++) {
      loss.set(a, -slope(active[a], x) * units[a] / value / steepest).set(a, a, 0.5 + 1e-11);
      for (int c = 0; c < a; c++) {
        if (curvature[a][c] != 0) {
          loss.set(a, c, curvature[a][c] * units[a] * units[c] / value);
        }
      }
    }
    // Without a step the rounds go on one multiplier at a time.
    if (solver.minimise(model) instanceof Solver.Feasible step) {
      double[] direction = new double[multipliers.length];
      for (int a = 0; a < active.length; a++) {
        direction[active[a]] = step.point()[a] * units[a] * steepest;
      }
      climb(direction);
    }
  }

  /** Returns minus the dual's Hessian. A pool of variables at x moves by −x³/(2·gain) per price. */
  private double[][] curvature(int[] active, double[] x) {
    double[][] weights = new double[active.length][x.length];
    for (int a = 0; a < active.length; a++) {
      bounds.get(active[a]).addTo(weights[a], 1);
    }
    double[][] curvature = new double[active.length][active.length];
    for (int from = 0, to = 1; from < x.length; from = to++) {
      while (to < x.length && programme.nested()[to] && x[to] == x[from]) {
        to++;
      }
      if (x[from] > programme.floor() && x[from] < 1) {
        double give = Math.pow(x[from], 3) / 2 / Arrays.stream(programme.gains(), from, to).sum();
        double[] sums = new double[active.length];
        for (int a = 0; a < active.length; a++) {
          sums[a] = Arrays.stream(weights[a], from, to).sum();
          for (int c = 0; c <= a && sums[a] != 0; c++) {
            curvature[a][c] += give * sums[a] * sums[c];
          }
        }
      }
    }
    return curvature;
  }

  /** Moves λ to the dual's highest point along a direction, as far as λ ≥ 0 allows. */
  private void climb(double[] direction) {
    int[] moved = IntStream.range(0, direction.length).filter(b -> direction[b] != 0).toArray();
    double[] prices = prices(multipliers);
    double[] change = prices(direction);
    if (!rises(direction, moved, prices, change, 0)) {
      return;
    }
    double reach = 1e30;
    for (int b : moved) {
      reach = direction[b] < 0 ? Math.min(reach, -multipliers[b] / direction[b]) : reach;
    }
    double low = 0;
    double high = Math.min(2, reach);
    while (high < reach && rises(direction, moved, prices, change, high)) {
      low = high;
      high = Math.min(4 * high, reach);
    }
    for (int halving = 0; halving < 200 && high - low > 1e-15 * high; halving++) {
      double middle = (low + high) / 2;
      if (rises(direction, moved, prices, change, middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    for (int b : moved) {
      multipliers[b] = Math.max(0, multipliers[b] + high * direction[b]);
    }
  }

  private boolean rises(
      double[] direction, int[] moved, double[] prices, double[] change, double step) {
    double[] there = new double[prices.length];
    Arrays.setAll(there, v -> prices[v] + step * change[v]);
    double[] x = programme.minimiser(there);
    return Arrays.stream(moved).mapToDouble(b -> direction[b] * slope(b, x)).sum() > 0;
  }

  private double slope(int b, double[] x) {
    return bounds.get(b).excess(x) - ROOM;
  }

  private double[] prices(double[] multiples) {
    double[] prices = new double[programme.gains().length];
    for (int b = 0; b < multiples.length; b++) {
      bounds.get(b).addTo(prices, multiples[b]);
    }
    return prices;
  }
}
