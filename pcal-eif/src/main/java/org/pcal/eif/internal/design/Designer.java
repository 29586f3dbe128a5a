package org.pcal.eif.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Optimizer;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;

/** Designs a wave that decides every stage at once, by posing its problem to an optimizer. */
final class Designer implements WaveDesign {

  /** The draw fixes the policy's scale exactly, so an optimizer needs only a sample of the pool. */
  static final int SAMPLE = 4096;

  /** Limits may concern small groups, which a small sample would miss. */
  private static final int SAMPLE_WITH_LIMITS = 65_536;

  /** Keeps a weight finite under any budget. */
  static final double LEAST_PROBABILITY = 1e-12;

  /**
   * The least expected use of a cap, which avoids a division by zero where a tier is moot in every
   * row.
   */
  private static final double LEAST_USE = 1e-300;

  private final DesignBasis basis;
  private final Setup setup;
  private final PoolSummary summary;
  private final Purchases soFar;
  private final Objective objective;
  private final Supplier<Optional<FloorChoice>> floors;

  Designer(DesignBasis basis, Objective objective) {
    this.basis = basis;
    this.objective = objective;
    setup = basis.setup();
    summary = basis.summary();
    soFar = basis.soFar();
    floors =
        new Lazy<>(
            () ->
                objective
                    .fixedGains()
                    .filter(
                        gains ->
                            gains.scale() > 0
                                && setup
                                    .optimizer()
                                    .abilities()
                                    .contains(Optimizer.Ability.SQUARE_ROOT_RULE))
                    .map(gains -> new FloorChoice(basis, gains)));
  }

  @Override
  public Round round(Allowance allowance, int stage) {
    double floorShare = floorShare(allowance);
    return new Round(
        solve(allowance, floorShare).design(soFar.pilot()),
        allowance,
        0,
        floorShare < 1
            ? List.of()
            : List.of(
                "No design is forecast to give shorter intervals than uniform labels, so this wave labels uniformly. With so few labels for each result, the errors that they could miss decide the widths."));
  }

  @Override
  public BudgetForecast forecast() {
    return new OneRoundForecast(basis, this);
  }

  /** Returns the floor's share of the uniform rate. A higher one might break a wave's limits. */
  double floorShare(Allowance allowance) {
    return allowance.caps().isEmpty() && allowance.leastLabels() == 0 && floors.get().isPresent()
        ? floors.get().get().share(share -> solve(allowance, share))
        : FloorChoice.LOWEST;
  }

  /** Returns the policy for everything bought so far and one more wave. */
  private FlooredPolicy solve(Allowance allowance, double floorShare) {
    Pilot pilot = soFar.pilot();
    double share = pilot.usable();
    double size = share * summary.size();

    double budget =
        allowance.budget() + soFar.priceOfWaves() + pilot.meanSecured() * summary.wholePrice();
    List<DesignProblem.Limit> limits = limits(allowance);
    double rate = Math.min(1, budget / (share * summary.wholePrice()));
    for (DesignProblem.Limit limit : limits) {
      rate = Math.min(rate, limit.most() / size);
    }
    Objective.Posed posed =
        objective.pose(
            new Objective.Request(
                rate,
                Math.max(Math.max(pilot.leastSecured(), floorShare * rate), LEAST_PROBABILITY),
                !limits.isEmpty(),
                () -> sample(limits.isEmpty() ? SAMPLE : SAMPLE_WITH_LIMITS)));
    Candidates rows = posed.rows();
    double floor = posed.floor();
    if (floorShare == 1) {
      return FlooredPolicy.uniform(floor);
    }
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
    return new FlooredPolicy(posed.gains(), setup.optimizer().optimize(problem), floor);
  }

  /** Returns a random sample of the units, each as one of its rows. */
  private Rows sample(int size) {
    SamplingUnit unit = setup.unit();
    if (unit == SamplingUnit.ROW) {
      return basis.focus().sample(size);
    }
    long stream = Hashes.Stream.SUBSAMPLE.of(setup.seed());
    double share = size / (double) summary.size();
    return unit.firstRows(
        Rows.gather(
            basis.pool().map(unit::firstRows),
            rows -> Hashes.below(stream, unit.keys(rows), share)));
  }

  /** Returns the rows bought to a stage that count toward the overall probabilities. */
  private int[] counted(int stage) {
    return Vectors.where(soFar.rows().size(), i -> soFar.asked()[i] >= stage && soFar.counts(i));
  }

  /** Restates the wave's limits as totals that include what has been bought. */
  private List<DesignProblem.Limit> limits(Allowance allowance) {
    List<DesignProblem.Limit> limits = new ArrayList<>();
    int top = soFar.rows().stages();
    for (Allowance.Cap cap : allowance.caps()) {
      double use =
          setup
              .unit()
              .frame(basis.pool())
              .reduce(
                  units ->
                      IntStream.range(0, units.size()).mapToDouble(i -> cap.use(units, i)).sum(),
                  Double::sum);
      double most =
          setup.unit().count(soFar.rows().select(counted(cap.stage())))
              + cap.most() * summary.size() / Math.max(use, LEAST_USE);
      limits.add(new DesignProblem.Limit(cap.name(), cap.stage(), -1, 0, most));
    }
    // A larger unit may span groups, so only the draw can keep their least numbers.
    if (allowance.leastLabels() > 0 && setup.unit() == SamplingUnit.ROW) {
      int groups = allowance.groups().size();
      double[] sizes = Passes.sum(basis.pool(), rows -> count(rows.groups(), groups));
      int[] later =
          Vectors.where(soFar.rows().size(), i -> soFar.asked()[i] == top && !soFar.inPilot()[i]);
      double[] held = count(Vectors.select(soFar.rows().groups(), later), groups);
      // The pilot counts by its expected number of labels in each group, whichever rows it happens
      // to hold.
      double secured = soFar.pilot().meanSecured();
      for (int g = 0; g < groups; g++) {
        String name =
            "at least %s label%s in group '%s'"
                .formatted(
                    allowance.leastLabels(),
                    allowance.leastLabels() == 1 ? "" : "s",
                    allowance.groups().get(g));
        double least =
            secured * sizes[g]
                + Math.min(
                    (1 - soFar.pilot().meanShare()) * sizes[g], held[g] + allowance.leastLabels());
        limits.add(new DesignProblem.Limit(name, top, g, least, Double.POSITIVE_INFINITY));
      }
    }
    return limits;
  }

  private static double[] count(int[] groups, int size) {
    return Vectors.sums(Vectors.filled(groups.length, 1), groups, size);
  }
}
