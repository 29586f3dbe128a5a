package org.pcal.eif.internal.design;

import java.util.function.Supplier;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.Loadings;
import org.pcal.eif.internal.solve.DeclaredStructure;
import org.pcal.eif.internal.solve.Equation;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/** Finds the map from ψ to a row's influence on the functions in focus, for any rough θ. */
public final class FocusJacobian {
  /** A design's sample of the pool has this many rows for each function in focus, within bounds. */
  private static final int ROWS_PER_FUNCTION = 32;

  private static final int LEAST_ROWS = 2048;

  /**
   * The most rows in that sample. A forecast always takes this many, since it reports each
   * function's own width.
   */
  static final int MOST_ROWS = 65_536;

  private final Setup setup;
  private final Blocks<Rows> pool;
  private final long poolSize;
  private final Supplier<Rows> sample;

  /** The optimizer's sample, from which smaller ones need no further pass over the pool. */
  private final Supplier<Rows> kept;

  private final Equation overPool;
  private final SparseMatrix firstJacobian;

  /** Checks, where the whole pool can show it, that no covariate is redundant. */
  FocusJacobian(Setup setup, Blocks<Rows> pool, long poolSize, Sample labelled, double[] rough) {
    this.setup = setup;
    this.poolSize = poolSize;
    this.pool = pool;
    kept = new Lazy<>(() -> sample(pool, Designer.SAMPLE));
    long wanted = ROWS_PER_FUNCTION * (long) setup.focus().names().size();
    sample = new Lazy<>(() -> sample(Math.max(LEAST_ROWS, Math.min(MOST_ROWS, wanted))));
    Functional functional = setup.functional();
    DeclaredStructure.check(functional, labelled, rough);
    overPool = Equation.ofPool(functional, pool, labelled.outcomes().length);
    if (Scores.isResidual(functional)) {
      firstJacobian = overPool.jacobian().apply(new double[functional.coefficients().size()]);
      Solver.requireIndependent(functional, firstJacobian);
    } else {
      firstJacobian = Scores.jacobian(functional, rough, labelled);
    }
  }

  /** Returns a random sample of the pool's rows, in which each function should have some. */
  Rows sample() {
    return sample.get();
  }

  /** Returns a random sample of about a given size. Small ones are all parts of the same sample. */
  Rows sample(long size) {
    return sample(size <= Designer.SAMPLE ? ListedBlocks.of(kept.get()) : pool, size);
  }

  private Rows sample(Blocks<Rows> from, long size) {
    long stream = Hashes.Stream.SUBSAMPLE.of(setup.seed());
    double share = size / (double) poolSize;
    return Rows.gather(from, rows -> Hashes.below(stream, rows.keys(), share));
  }

  /** Returns how many rows of the pool each of a sample stands for. */
  double multiplicity(Rows some) {
    return poolSize / (double) some.size();
  }

  /** Returns focus × J⁻¹ at θ, with J over the pool if it is free of the outcome. */
  FocusMap at(double[] theta, Sample labelled) {
    SparseMatrix jacobian =
        switch (setup.functional().structure()) {
          case LINEAR -> firstJacobian;
          case RESIDUAL -> overPool.jacobian().apply(theta);
          case GENERAL -> Scores.jacobian(setup.functional(), theta, labelled);
        };
    return FocusMap.of(
        setup,
        theta,
        Inverse.of(jacobian),
        () ->
            new Loadings(
                setup.functional(),
                theta,
                sample().covariates(),
                Vectors.scaled(multiplicity(sample()), sample().weights()),
                labelled));
  }
}
