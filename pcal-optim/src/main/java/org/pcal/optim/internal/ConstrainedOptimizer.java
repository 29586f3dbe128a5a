package org.pcal.optim.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.InputException;
import org.pcal.api.Optimizer;
import org.pcal.api.Policy;

/**
 * The best policy that is constant on {@link Strata} and keeps the problem's limits.
 *
 * @param bins the most quantile bins of gain per price
 */
record ConstrainedOptimizer(int bins, Solver solver) implements Optimizer {
  private static final int MAX_BINS = 1000;
  private static final int MAX_NAMED = 6;

  /** The gain per price of a useless level, against the typical one. It makes the answer unique. */
  private static final double LEAST_WORTH = 1e-8;

  ConstrainedOptimizer {
    if (bins > MAX_BINS) {
      throw new InputException(
          "Option bins must be at most %s, but is %s.".formatted(MAX_BINS, bins));
    }
  }

  ConstrainedOptimizer(int bins) {
    this(bins, Solver.OJALGO);
  }

  /** One variable: a level, from 0, that is not moot in a stratum, with its totals in the pool. */
  private record Cell(Strata.Key stratum, int level, double rows, double gain, double price) {}

  /** The problem on some strata, with one variable for each cell. */
  private record Posed(Strata strata, List<Cell> cells, Programme programme, List<Bound> bounds) {
    Solver.Answer feasibility(Solver solver) {
      return programme.feasibility(bounds, solver);
    }
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.SQUARE_ROOT_RULE, Ability.KEEPS_LIMITS);
  }

  @Override
  public Policy optimize(DesignProblem problem) {
    // Bins matter to feasibility only where prices differ by row, and make it far slower to test.
    Posed coarse = pose(problem, 1);
    Posed fine = pose(problem, bins);
    Solver.Answer rough = coarse.feasibility(solver);
    Solver.Answer verdict = rough instanceof Solver.Feasible ? rough : fine.feasibility(solver);
    if (verdict instanceof Solver.Infeasible) {
      throw impossible(coarse.programme().conflict(coarse.bounds(), solver), problem.floor());
    }
    // The dual solver checks its own answer, so it may still succeed where the test failed.
    double[] solution =
        DualSolver.solve(fine.programme(), fine.bounds(), solver)
            .orElseThrow(() -> failure(verdict));
    return policy(problem, fine.strata(), fine.cells(), solution);
  }

  private static Posed pose(DesignProblem problem, int bins) {
    Strata strata = Strata.of(problem, bins);
    List<Cell> cells = cells(problem, strata);
    double[] prices = cells.stream().mapToDouble(Cell::price).toArray();
    double typical = cells.stream().mapToDouble(Cell::gain).sum() / Arrays.stream(prices).sum();
    double least = typical > 0 ? LEAST_WORTH * typical : 1;
    double[] gains =
        cells.stream().mapToDouble(cell -> cell.gain() + least * cell.price()).toArray();
    boolean[] nested = new boolean[cells.size()];
    for (int v = 1; v < nested.length; v++) {
      nested[v] = cells.get(v).stratum().equals(cells.get(v - 1).stratum());
    }
    Programme programme = new Programme(gains, nested, problem.floor());

    List<Bound> bounds = new ArrayList<>();
    bounds.add(Bound.atMost("the budget", prices, problem.budget()));
    problem.limits().forEach(limit -> addBounds(problem, limit, cells, bounds));
    return new Posed(strata, cells, programme, bounds);
  }

  private static List<Cell> cells(DesignProblem problem, Strata strata) {
    Candidates rows = problem.rows();
    Map<Strata.Key, List<Integer>> members = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      members.computeIfAbsent(strata.of(rows, i), key -> new ArrayList<>()).add(i);
    }
    double times = problem.multiplicity();
    List<Cell> cells = new ArrayList<>();
    members.forEach(
        (key, own) -> {
          for (int k = 0; k < rows.levels(); k++) {
            if (!key.isMoot(k)) {
              double gain = Math.max(0, times * sum(rows.gains()[k], own));
              double price = times * sum(rows.prices()[k], own);
              cells.add(new Cell(key, k, times * own.size(), gain, price));
            }
          }
        });
    return cells;
  }

  private static double sum(double[] column, List<Integer> rows) {
    return rows.stream().mapToDouble(i -> column[i]).sum();
  }

  private static void addBounds(
      DesignProblem problem, DesignProblem.Limit limit, List<Cell> cells, List<Bound> bounds) {
    double[] weights =
        cells.stream().mapToDouble(cell -> counts(limit, cell) ? cell.rows() : 0).toArray();
    double available = Arrays.stream(weights).sum();
    if (limit.least() > available * (1 + 1e-9) && problem.multiplicity() == 1) {
      throw new InputException(
          "The limit '%s' cannot hold, since it counts only %s rows. Lower it."
              .formatted(limit.name(), Math.round(available)));
    }
    // A sample may hold too few rows of a small group, though the pool has enough.
    double least = Math.min(limit.least(), available);
    if (least > 0) {
      bounds.add(Bound.atLeast(limit.name(), weights, least));
    }
    if (limit.most() < available) {
      bounds.add(Bound.atMost(limit.name(), weights, limit.most()));
    }
  }

  private static boolean counts(DesignProblem.Limit limit, Cell cell) {
    return cell.level() == limit.level() - 1
        && (limit.group() < 0 || limit.group() == cell.stratum().group());
  }

  private static InputException failure(Solver.Answer verdict) {
    String cause =
        verdict instanceof Solver.Failed failed
            ? "%s, so it is not known whether the limits can all hold".formatted(failed.reason())
            : "the limits can all hold, but its search for the best design did not converge";
    return new InputException(
        "The solver of the constrained design failed: %s. Nothing was drawn.".formatted(cause)
            + " Try other strata, as with --optimizer 'constrained(bins=4)'.");
  }

  private static InputException impossible(List<Bound> conflict, double floor) {
    List<String> names = conflict.stream().map(Bound::name).distinct().toList();
    String listed = String.join("; ", names.subList(0, Math.min(MAX_NAMED, names.size())));
    if (names.size() > MAX_NAMED) {
      listed += "; and " + (names.size() - MAX_NAMED) + " more";
    }
    if (conflict.stream().allMatch(bound -> bound.limit() > 0)) {
      BigDecimal chance = BigDecimal.valueOf(floor).round(new MathContext(2)).stripTrailingZeros();
      listed += "; a chance of at least " + chance.toPlainString() + " of a label on every row";
    }
    return new InputException("No design keeps all of: " + listed + ". Relax one of them.");
  }

  private static Policy policy(
      DesignProblem problem, Strata strata, List<Cell> cells, double[] solution) {
    Candidates rows = problem.rows();
    Map<Strata.Key, double[]> known = new HashMap<>();
    for (int v = 0; v < solution.length; v++) {
      Cell cell = cells.get(v);
      known.computeIfAbsent(cell.stratum(), key -> new double[rows.levels()])[cell.level()] =
          solution[v];
    }
    double[] means =
        Arrays.stream(new StratifiedPolicy(strata, known, new double[0]).probabilities(rows))
            .mapToDouble(
                level -> Math.max(problem.floor(), Arrays.stream(level).sum() / rows.size()))
            .toArray();
    return new StratifiedPolicy(strata, Map.copyOf(known), means);
  }
}
