package org.pcal.eif.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;

/** Fits the gains once, and then poses and solves the design problem for any allowance. */
public final class Designer {
  /** The floor's share of the rate at which the same money would label rows uniformly. */
  static final double FLOOR_SHARE = 0.2;

  /** The draw fixes the policy's scale exactly, so an optimizer needs only a sample of the pool. */
  private static final int SAMPLE = 4096;

  /** Limits may concern small groups, which a small sample would miss. */
  private static final int SAMPLE_WITH_LIMITS = 65_536;

  /** Keeps a weight finite under any budget. */
  static final double LEAST_PROBABILITY = 1e-12;

  /** Stands for no use of a cap at all, as on a tier that is moot in every row, in a division. */
  private static final double LEAST_USE = 1e-300;

  private final Setup setup;
  private final Blocks<Rows> pool;
  private final PoolSummary summary;
  private final Purchases soFar;
  private final Objective objective;
  private final List<String> notes;

  Designer(
      Setup setup, Blocks<Rows> pool, Purchases soFar, Objective objective, List<String> notes) {
    this.setup = setup;
    this.pool = pool;
    this.summary = PoolSummary.of(pool);
    this.soFar = soFar;
    this.objective = objective;
    this.notes = notes;
  }

  /** Fits the gains of a design that draws rows. */
  public static Designer of(
      Setup setup, DesignRule rule, Blocks<Rows> pool, Purchases soFar, Answers answers) {
    DesignBasis basis = DesignBasis.of(setup, pool, rule.evidence(soFar, answers));
    Objective objective =
        basis
            .learner()
            .map(learner -> rule.fit(setup, learner, basis.evidence(), basis.focus()))
            .orElseGet(() -> Objective.of(Gains.uniform()::of));
    return new Designer(setup, pool, soFar, objective, basis.notes());
  }

  /** Returns the units that are drawn. */
  public Blocks<Rows> pool() {
    return pool;
  }

  public PoolSummary summary() {
    return summary;
  }

  /** Returns the units bought so far. */
  public Purchases soFar() {
    return soFar;
  }

  public List<String> notes() {
    return notes;
  }

  /** Returns the design for everything bought so far and one more wave. */
  public Design design(Allowance allowance) {
    // With the pilot discarded, the problem is about the other rows alone.
    double share = setup.discardPilot() ? 1 - soFar.pilotShare() : 1;
    double secured = soFar.secured(setup.discardPilot());
    double size = share * summary.size();
    Rows bought = soFar.rows();
    double budget = allowance.budget();
    for (int i : counted(1)) {
      budget += soFar.pilot()[i] ? 0 : bought.price(i, 0, soFar.asked()[i]);
    }
    budget += secured * summary.wholePrice();
    List<DesignProblem.Limit> limits = limits(allowance);
    double rate = Math.min(1, budget / (share * summary.wholePrice()));
    for (DesignProblem.Limit limit : limits) {
      rate = Math.min(rate, limit.most() / size);
    }
    Objective.Posed posed =
        objective.pose(
            new Objective.Request(
                rate,
                Math.max(Math.max(secured, FLOOR_SHARE * rate), LEAST_PROBABILITY),
                !limits.isEmpty(),
                () -> sample(limits.isEmpty() ? SAMPLE : SAMPLE_WITH_LIMITS)));
    Candidates rows = posed.rows();
    double floor = posed.floor();
    budget += posed.slack() * size;
    double multiplicity = size / rows.size();
    double floorPrice =
        floor * multiplicity * Arrays.stream(rows.prices()).mapToDouble(Vectors::sum).sum();
    DesignProblem problem =
        new DesignProblem(
            rows,
            multiplicity,
            Math.max(budget, floorPrice),
            floor,
            limits,
            posed.criterion(),
            setup.seed());
    return Design.of(posed.gains(), setup.optimizer().optimize(problem), floor, secured);
  }

  private Rows sample(int size) {
    long stream = Hashes.Stream.SUBSAMPLE.of(setup.seed());
    double share = size / (double) summary.size();
    return Rows.gather(pool, rows -> Hashes.below(stream, rows.keys(), share));
  }

  /** Returns the rows bought to a stage that count toward the overall probabilities. */
  private int[] counted(int stage) {
    return Vectors.where(
        soFar.rows().size(),
        i -> soFar.asked()[i] >= stage && !(setup.discardPilot() && soFar.pilot()[i]));
  }

  /** Restates the wave's limits as totals that include what has been bought. */
  private List<DesignProblem.Limit> limits(Allowance allowance) {
    List<DesignProblem.Limit> limits = new ArrayList<>();
    int top = soFar.rows().stages();
    for (Allowance.Cap cap : allowance.caps()) {
      double[] sums =
          Passes.sum(
              pool,
              rows ->
                  new double[] {
                    IntStream.range(0, rows.size()).mapToDouble(i -> cap.use(rows, i)).sum()
                  });
      double most =
          counted(cap.stage()).length + cap.most() * summary.size() / Math.max(sums[0], LEAST_USE);
      limits.add(new DesignProblem.Limit(cap.name(), cap.stage(), -1, 0, most));
    }
    if (allowance.leastLabels() > 0) {
      int groups = allowance.groups().size();
      double[] sizes = Passes.sum(pool, rows -> count(rows.groups(), groups));
      int[] later =
          Vectors.where(soFar.rows().size(), i -> soFar.asked()[i] == top && !soFar.pilot()[i]);
      double[] held = count(Vectors.select(soFar.rows().groups(), later), groups);
      // In probability the pilot gives each group its share, whichever rows it happens to hold.
      double secured = soFar.secured(setup.discardPilot());
      for (int g = 0; g < groups; g++) {
        String name =
            "at least %s label%s in group '%s'"
                .formatted(
                    allowance.leastLabels(),
                    allowance.leastLabels() == 1 ? "" : "s",
                    allowance.groups().get(g));
        double least =
            secured * sizes[g]
                + Math.min((1 - soFar.pilotShare()) * sizes[g], held[g] + allowance.leastLabels());
        limits.add(new DesignProblem.Limit(name, top, g, least, Double.POSITIVE_INFINITY));
      }
    }
    return limits;
  }

  private static double[] count(int[] groups, int size) {
    double[] counts = new double[size];
    for (int group : groups) {
      counts[group]++;
    }
    return counts;
  }
}
