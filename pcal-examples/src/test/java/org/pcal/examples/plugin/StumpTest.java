package org.pcal.examples.plugin;

import org.pcal.api.Learner;
import org.pcal.tck.LearnerContract;

class StumpTest extends LearnerContract {
  @Override
  protected Learner learner() {
    return new Stump();
  }
}
