package org.pcal.eif.internal.design;

import org.pcal.api.Learner;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Purchases;

/** Designs from all answers so far, with cross-fitted gains and under a hard budget. */
public final class PooledDesign implements DesignRule {
  @Override
  public Evidence evidence(Purchases soFar, Answers answers) {
    return Evidence.of(soFar.keepingPilot(), answers);
  }

  @Override
  public Objective fit(DesignBasis basis, Learner learner) {
    return Objective.of(UnitGains.of(basis, new NestedGains(basis, learner).free()));
  }

  @Override
  public boolean drawsIndependently() {
    return false;
  }
}
