package org.pcal.eif.internal.estimate;

import org.pcal.api.Blocks;
import org.pcal.api.Features;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.design.DesignRule;
import org.pcal.eif.internal.design.PaperDesign;
import org.pcal.eif.internal.solve.Root;

/** A way to design a study and to estimate from it. */
public interface Estimator {
  /** Returns the default: one equation over all rows, with the design nested in its folds. */
  static Estimator pooled() {
    return new PooledEstimator();
  }

  /** Returns the published algorithms. */
  static Estimator paper(PaperDesign design) {
    return new PaperEstimator(design);
  }

  /** Returns how its waves are designed. */
  DesignRule design();

  /** Returns how many values of ψ it holds for each row. */
  int width(Functional functional);

  /** Returns whether the pilot never enters the estimate. */
  boolean discardsPilot();

  /**
   * Estimates from enough labels for the learner.
   *
   * @param start the estimate from labels alone
   */
  Solution solve(
      Setup setup,
      Learner learner,
      Blocks<Rows> pool,
      long poolSize,
      Evidence evidence,
      Root start);

  /**
   * Returns ψ̃ on the evidence as it would be under other features.
   *
   * @param change changes the features of any rows
   * @param solved the solution under the features as they are
   */
  default Influence refit(
      Setup setup,
      Learner learner,
      Blocks<Rows> pool,
      Blocks.Mapper<Features, Features> change,
      Solution solved,
      Root start) {
    Blocks<Rows> changed = pool.map(rows -> rows.withFeatures(change.apply(rows.features())));
    Evidence evidence = solved.influence().evidence().withFeatures(change);
    return solve(setup, learner, changed, Rows.count(pool), evidence, start).influence();
  }
}
