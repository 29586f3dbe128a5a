package org.pcal.eif.internal.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Features;
import org.pcal.api.Functional;
import org.pcal.api.IntervalMethod;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Dependence;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Memory;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Estimator;
import org.pcal.eif.internal.estimate.FoldCovariance;
import org.pcal.eif.internal.estimate.Influence;
import org.pcal.eif.internal.estimate.Solution;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.DeclaredStructure;
import org.pcal.eif.internal.solve.Equation;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Root;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/** Solves the estimating equation of a partly labelled pool, and sets up its sandwich variance. */
public final class Estimation {
  /** The copies of an answered row that are held beside its predictions: x, ψ and their product. */
  private static final double COPIES = 3;

  /**
   * Counted rows are written out as this many observations at most, which is enough to find ties.
   */
  private static final double MOST_REPEATS = 100_000;

  private Estimation() {}

  /** Solves the estimating equation and works out its variance. */
  public static Fit estimate(
      Setup given,
      Estimator estimator,
      IntervalMethod method,
      Blocks<Rows> pool,
      Evidence evidence) {
    int width = estimator.width(given.functional());
    Memory.require(
        (evidence.stages() + COPIES) * Double.BYTES * evidence.size() * width,
        "Estimating from %s answered rows, each of which touches %s coefficients,"
            .formatted(evidence.size(), width),
        "merge categories");
    int[] labelled = evidence.labelled();
    Sample sample = evidence.labels();
    double[] counts = Vectors.select(evidence.rows().counts(), labelled);
    boolean census =
        Arrays.stream(labelled).allMatch(i -> evidence.probability(evidence.stages(), i) == 1);
    // A drawn row is one label, however many observations it stands for.
    Solver.requireLabels(given.functional(), census ? (int) Vectors.sum(counts) : sample.size());
    given.functional().check(sample);
    Setup setup = given.withFunctional(given.functional().adaptedTo(sample));
    Functional functional = setup.functional();
    Root start = Solver.solveWherePossible(functional, sample);
    DeclaredStructure.check(functional, sample, start.theta());
    Inverse ofLabels = start.inverse(functional, sample);
    if (ofLabels.isSingular()) {
      requireIndependent(functional, pool, start.theta(), sample);
    }
    Optional<Learner> learner =
        setup
            .learner()
            .filter(unused -> !census && weighted(sample.weights()) >= CrossFitter.LEAST_LABELS)
            .filter(unused -> hasPredictors(evidence.rows()));
    long poolSize = Rows.count(pool);
    Solution solution =
        learner
            .map(present -> estimator.solve(setup, present, pool, poolSize, evidence, start))
            .orElseGet(() -> Solution.ofLabels(functional, pool, evidence, start.theta()));

    AnsweredRows answered =
        AnsweredRows.of(
            solution, clusterings(setup, pool, evidence.rows().dependence()), setup.scale());
    Inverse inverse =
        ofLabels.isSingular() && functional.structure() != Functional.Structure.LINEAR
            ? Inverse.of(solution.jacobian(), start.units())
            : Inverse.of(solution.jacobian());
    Sandwich.Labelled known =
        new Sandwich.Labelled(
            ofLabels, new UnlabelledRows(functional, solution.theta(), pool, evidence)::bearOn);
    Sandwich sandwich =
        new Sandwich(
            setup.withFunctional(solution.functional()),
            method,
            new Sandwich.Solved(
                solution.theta(),
                inverse,
                solution.offset(),
                solution.remainder(),
                solution.betweenFolds()),
            known,
            answered,
            solution.inSample());
    if (solution.predicts()) {
      sandwich.addUnanswered(solution.free());
    }
    Supplier<Long> counted = new Lazy<>(() -> weightedRows(pool));
    Function<Influence, VarianceParts> partsOf =
        influence -> parts(setup, solution, influence, inverse, counted.get());
    Supplier<Optional<VarianceParts>> parts =
        new Lazy<>(() -> Optional.of(partsOf.apply(solution.influence())));
    return new Fit(
        setup,
        method,
        sandwich,
        new Fit.Extras(
            j -> functional.jumps(sample, j),
            functional.tieStep(solution.theta(), writtenOut(sample, counts)),
            parts,
            change ->
                learner
                    .map(present -> estimator.refit(setup, present, pool, change, solution, start))
                    .map(partsOf),
            () -> census ? List.of() : warnings(setup, solution, answered, parts)));
  }

  /**
   * Without a free column or a tier a learner could only fit a constant, which removes no variance.
   */
  private static boolean hasPredictors(Rows rows) {
    Features free = rows.features();
    return rows.stages() > 1
        || free.width() + free.categories().length + free.groups().size() > 0
        || !free.cells().names().isEmpty();
  }

  /** Returns the number of a pool's rows that count, which are those with a weight above 0. */
  public static long weightedRows(Blocks<Rows> pool) {
    return pool.reduce(rows -> weighted(rows.weights()), Long::sum);
  }

  static long weighted(double[] weights) {
    return Arrays.stream(weights).filter(weight -> weight > 0).count();
  }

  /** More labels would not help if the covariates are collinear in the whole pool. */
  static void requireIndependent(
      Functional functional, Blocks<Rows> pool, double[] theta, Sample some) {
    if (Scores.isResidual(functional)) {
      Solver.requireIndependent(
          functional,
          Equation.ofPool(functional, pool, some.outcomes().length)
              .jacobian()
              .apply(new double[theta.length]));
    } else if (Leverage.isRegression(functional, theta, some)) {
      int width = Scores.width(functional);
      Solver.requireIndependent(
          functional,
          pool.reduce(
              rows ->
                  SlotIndex.of(functional, rows.covariates())
                      .squares(Arrays.copyOf(rows.covariates(), width), rows.weights()),
              (a, b) -> a.plus(1, b)));
    }
  }

  /**
   * A pool's own value depends on clusters only if they were drawn, and only on the column that
   * was.
   */
  static List<Clustering> clusterings(Setup setup, Blocks<Rows> pool, Dependence dependence) {
    int columns =
        setup.poolScope()
            ? (setup.unit() == SamplingUnit.ROW ? 0 : 1)
            : setup.clustered() ? 1 + dependence.crossed().length : 0;
    return Clustering.of(pool, columns);
  }

  /**
   * Repeats each row by its count, or in proportion to it, so that its observations show as ties.
   */
  static Sample writtenOut(Sample sample, double[] counts) {
    double total = Vectors.sum(counts);
    if (total == counts.length) {
      return sample;
    }
    double share = Math.min(1, MOST_REPEATS / total);
    int[] repeats =
        Arrays.stream(counts).mapToInt(count -> (int) Math.ceil(share * count)).toArray();
    double[] weights = new double[counts.length];
    Arrays.setAll(weights, i -> sample.weights()[i] / repeats[i]);
    return Vectors.select(
        new Sample(sample.covariates(), sample.outcomes(), weights),
        IntStream.range(0, counts.length)
            .filter(i -> weights[i] > 0)
            .flatMap(i -> IntStream.range(0, repeats[i]).map(copy -> i))
            .toArray());
  }

  private static VarianceParts parts(
      Setup setup, Solution solution, Influence influence, Inverse inverse, long poolSize) {
    Sample sample = influence.evidence().labels();
    FocusMap toFocus =
        FocusMap.of(setup.withFunctional(solution.functional()), solution.theta(), inverse, sample);
    FocusedScores focused =
        influence
            .labelled(Scores.of(solution.functional(), solution.theta(), sample))
            .map(toFocus, sample.covariates());
    // A refit keeps the solution's covariance between folds for as long as it can recognise rows.
    double betweenFolds =
        FoldCovariance.matters(influence.evidence().rows().features(), solution.theta().length)
            ? IntStream.range(0, setup.focus().names().size())
                .mapToDouble(f -> solution.betweenFolds().along(toFocus.standardised(f)))
                .sum()
            : 0;
    return new VarianceParts(influence.evidence(), focused, betweenFolds, poolSize, setup);
  }

  private static List<String> warnings(
      Setup setup,
      Solution solution,
      AnsweredRows answered,
      Supplier<Optional<VarianceParts>> parts) {
    List<String> warnings = new ArrayList<>(Diagnostics.preferenceTrap(setup, solution));
    Diagnostics.fewLabels((int) answered.labels()).ifPresent(warnings::add);
    // A judge of an outcome with few values may well be right on every label.
    if (solution.predicts() && answered.support().varied() && !answered.support().fewValues()) {
      parts.get().flatMap(Diagnostics::copiedOutcome).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** Returns the coefficients of fully labelled rows. */
  public static double[] truth(Setup setup, Sample all) {
    Functional functional = setup.functional();
    functional.check(all);
    return setup.coefficients().values(Solver.solve(functional.adaptedTo(all), all));
  }
}
