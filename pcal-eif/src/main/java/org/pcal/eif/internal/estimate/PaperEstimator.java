package org.pcal.eif.internal.estimate;

import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.design.PaperDesign;
import org.pcal.eif.internal.solve.Root;

/** The published estimator. {@link PaperRotations} has its arithmetic. */
record PaperEstimator(PaperDesign design) implements Estimator {
  @Override
  public boolean discardsPilot() {
    return true;
  }

  @Override
  public Solution solve(
      Setup setup,
      Learner learner,
      Blocks<Rows> pool,
      long poolSize,
      Evidence evidence,
      Root start) {
    return new PaperRotations(setup, learner, pool, evidence).solve();
  }

  @Override
  public int width(Functional functional) {
    return functional.coefficients().size();
  }
}
