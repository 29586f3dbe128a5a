package org.pcal.eif.internal.design;

import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.solve.DeclaredStructure;
import org.pcal.eif.internal.solve.Equation;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/** Finds the map from ψ to a row's influence on the functions in focus, for any rough θ. */
public final class FocusJacobian {
  private final Setup setup;
  private final Equation overPool;
  private final SparseMatrix firstJacobian;

  /** Checks, where the whole pool can show it, that no covariate is redundant. */
  FocusJacobian(Setup setup, Blocks<Rows> pool, Sample labelled, double[] rough) {
    this.setup = setup;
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

  /** Returns focus × J⁻¹ at θ, with J over the pool if it is free of the outcome. */
  FocusMap at(double[] theta, Sample labelled) {
    SparseMatrix jacobian =
        switch (setup.functional().structure()) {
          case LINEAR -> firstJacobian;
          case RESIDUAL -> overPool.jacobian().apply(theta);
          case GENERAL -> Scores.jacobian(setup.functional(), theta, labelled);
        };
    return FocusMap.of(setup, theta, Inverse.of(jacobian), labelled).summed();
  }
}
