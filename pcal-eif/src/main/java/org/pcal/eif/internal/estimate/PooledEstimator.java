package org.pcal.eif.internal.estimate;

import org.pcal.api.Blocks;
import org.pcal.api.Features;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.design.DesignRule;
import org.pcal.eif.internal.design.PooledDesign;
import org.pcal.eif.internal.solve.Root;
import org.pcal.eif.internal.solve.Scores;

/** The default estimator. {@link PooledEquation} has its arithmetic. */
final class PooledEstimator implements Estimator {
  @Override
  public DesignRule design() {
    return new PooledDesign();
  }

  @Override
  public boolean discardsPilot() {
    return false;
  }

  @Override
  public Solution solve(
      Setup setup,
      Learner learner,
      Blocks<Rows> pool,
      long poolSize,
      Evidence evidence,
      Root start) {
    return new PooledEquation(setup, learner, evidence, start).solve(pool, poolSize);
  }

  /** It needs no pass over the pool. */
  @Override
  public Influence refit(
      Setup setup,
      Learner learner,
      Blocks<Rows> pool,
      Blocks.Mapper<Features, Features> change,
      Solution solved,
      Root start) {
    Evidence evidence = solved.influence().evidence().withFeatures(change);
    return new PooledEquation(setup, learner, evidence, start).influenceNear(solved.theta());
  }

  @Override
  public int width(Functional functional) {
    return Scores.width(functional);
  }
}
