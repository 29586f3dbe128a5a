package org.pcal.eif.internal.design;

import org.pcal.api.Learner;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Setup;

/** Designs from all answers so far, with cross-fitted gains and under a hard budget. */
public final class PooledDesign implements DesignRule {
  @Override
  public Evidence evidence(Purchases soFar, Answers answers) {
    return Evidence.of(soFar, answers, false);
  }

  @Override
  public Objective fit(Setup setup, Learner learner, Evidence evidence, FocusJacobian focus) {
    return Objective.of(new NestedGains(setup, learner, evidence, focus).free()::of);
  }

  @Override
  public boolean drawsIndependently() {
    return false;
  }
}
