package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.estimate.Estimator;
import org.pcal.eif.internal.estimate.Solution;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.solve.Equation;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/** Turns evidence into estimates. */
public final class Estimation {
  private Estimation() {}

  /** Solves the estimating equation and works out its variance. */
  public static Fit estimate(
      Setup setup, Estimator estimator, Blocks<Rows> pool, Evidence evidence) {
    Functional functional = setup.functional();
    int[] labelled = evidence.labelled();
    Sample sample = evidence.sample(labelled);
    Solver.requireLabels(functional, sample.size());
    functional.check(sample);
    double[] start = labelsAlone(functional, pool, sample);
    boolean census =
        Arrays.stream(labelled).allMatch(i -> evidence.probability(evidence.levels(), i) == 1);
    Optional<Learner> learner =
        setup.learner().filter(unused -> !census && labelled.length >= CrossFitter.LEAST_LABELS);
    long poolSize = Rows.count(pool);
    Solution solution =
        learner
            .map(present -> estimator.solve(setup, present, pool, poolSize, evidence, start))
            .orElseGet(() -> Solution.ofLabels(functional, pool, evidence, start));
    return new Fit(setup, solution.dense(), census, poolSize);
  }

  /** Returns the estimand of fully labelled rows. */
  public static double[] truth(Setup setup, Sample all) {
    Functional functional = setup.functional();
    functional.check(all);
    return setup.coefficients().values(Solver.solve(functional, all));
  }

  private static double[] labelsAlone(Functional functional, Blocks<Rows> pool, Sample sample) {
    try {
      return Solver.solve(functional, sample);
    } catch (InputException failure) {
      if (Scores.isResidual(functional)) {
        // More labels would not help if the covariates are collinear in the whole pool.
        double[] zeros = new double[functional.coefficients().size()];
        Solver.requireIndependent(
            functional,
            Equation.ofPool(functional, pool, sample.outcomes().length).jacobian().apply(zeros));
      }
      throw failure;
    }
  }
}
