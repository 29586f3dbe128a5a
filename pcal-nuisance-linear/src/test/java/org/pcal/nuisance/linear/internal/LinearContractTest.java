package org.pcal.nuisance.linear.internal;

import org.pcal.api.Learner;
import org.pcal.tck.LearnerContract;

class LinearContractTest extends LearnerContract {
  @Override
  protected Learner learner() {
    return new LinearLearner();
  }
}
