package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.IntervalMethod;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Dependence;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.LabelledRows;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.FoldCovariance;
import org.pcal.eif.internal.estimate.Solution;
import org.pcal.eif.internal.solve.DeclaredStructure;
import org.pcal.eif.internal.solve.Equation;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Root;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/** Estimates from a pool in which every row has its label, by passes that keep no row. */
public final class Census {
  /** About this many rows give the solver its start and its scale. */
  private static final int SAMPLED = 5000;

  private Census() {}

  /**
   * Solves the estimating equation and works out its variance.
   *
   * @param dependence that of any one row, which shows what kinds the rows have
   */
  public static Fit estimate(
      Setup given,
      IntervalMethod method,
      Blocks<LabelledRows> pool,
      long size,
      Dependence dependence) {
    Functional declared = given.functional();
    Survey survey = gather(pool, declared, SAMPLED / (double) size, given.seed());
    Sample some = survey.sample();
    boolean additive = isAdditive(declared, some);
    Survey held = additive ? survey : gather(pool, declared, 1, given.seed());
    Sample kept = held.sample();
    Functional functional = declared.adaptedTo(kept);
    Equation equation =
        additive
            ? Equation.of(functional, pool.map(LabelledRows::sample))
            : Equation.of(functional, kept);
    if (functional.structure() == Functional.Structure.LINEAR) {
      SparseMatrix constant =
          equation.jacobian().apply(new double[functional.coefficients().size()]);
      equation = new Equation(equation.value(), theta -> constant);
    }
    Root root =
        additive
            ? Solver.solveWherePossible(functional, equation, some, functional.start(some))
            : Solver.solveWherePossible(functional, kept);
    double[] theta = root.theta();
    DeclaredStructure.check(functional, some, theta);
    Inverse inverse = Inverse.of(equation.jacobian().apply(theta), root.units());
    Blocks<Rows> rows = pool.map(LabelledRows::rows);
    if (inverse.isSingular()) {
      Estimation.requireIndependent(functional, rows, theta, some);
    }

    Setup setup = given.withFunctional(functional);
    AnsweredRows answered =
        AnsweredRows.of(
            functional,
            theta,
            pool,
            some,
            OutcomeSupport.of(survey.outcomes(), setup.scale()),
            survey.outcomes().rows(),
            Estimation.clusterings(setup, rows, dependence),
            dependence.counts().length > 0);
    double[] zeros = new double[theta.length];
    Sandwich sandwich =
        new Sandwich(
            setup,
            method,
            new Sandwich.Solved(theta, inverse, zeros, zeros, FoldCovariance.NONE),
            new Sandwich.Labelled(inverse, direction -> false),
            answered,
            Solution.allFitted());
    return new Fit(
        setup,
        method,
        sandwich,
        new Fit.Extras(
            j -> additive ? new double[0] : functional.jumps(kept, j),
            additive ? 0 : functional.tieStep(theta, Estimation.writtenOut(kept, held.counts())),
            Optional::empty,
            change -> Optional.empty(),
            List::of));
  }

  /**
   * Returns whether the equation can be summed block by block. That is sure only for ψ = A(x)(y −
   * μ), and only if nothing in it is adapted to the whole sample.
   */
  @SuppressWarnings("ReferenceEquality") // A functional that needs no adapting returns itself.
  private static boolean isAdditive(Functional functional, Sample some) {
    try {
      return Scores.isResidual(functional) && functional.adaptedTo(some) == functional;
    } catch (InputException tooFew) {
      // These rows may lack a rare outcome that the others have.
      return false;
    }
  }

  /** Some of the rows with any counts, and the values that all rows' outcomes take. */
  private record Survey(Sample sample, double[] counts, OutcomeSupport.Seen outcomes) {}

  /** Checks every row's outcome, and brings a random share of the rows into memory. */
  private static Survey gather(
      Blocks<LabelledRows> pool, Functional functional, double share, long seed) {
    long stream = Hashes.Stream.SUBSAMPLE.of(seed);
    record Part(
        double[][] covariates,
        double[][] outcomes,
        double[] weights,
        double[] counts,
        OutcomeSupport.Seen seen)
        implements Serializable {}
    List<Part> parts =
        Passes.collect(
            pool,
            block -> {
              Sample sample = block.sample();
              functional.check(sample);
              double[] counts = block.rows().dependence().counts();
              int[] chosen = Hashes.below(stream, block.rows().keys(), share);
              return new Part(
                  Vectors.select(sample.covariates(), chosen),
                  Vectors.select(sample.outcomes(), chosen),
                  Vectors.select(sample.weights(), chosen),
                  counts.length == 0 ? counts : Vectors.select(counts, chosen),
                  OutcomeSupport.Seen.of(sample.outcomes()));
            });
    Sample sample =
        new Sample(
            Vectors.concat(parts.stream().map(Part::covariates).toList()),
            Vectors.concat(parts.stream().map(Part::outcomes).toList()),
            parts.stream().flatMapToDouble(part -> Arrays.stream(part.weights())).toArray());
    return new Survey(
        sample,
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.counts())).toArray(),
        parts.stream().map(Part::seen).reduce(OutcomeSupport.Seen::plus).orElseThrow());
  }
}
