package org.pcal.nuisance.tribuo.internal;

import org.junit.jupiter.api.condition.EnabledOnOs;
import org.pcal.api.Learner;

@EnabledOnOs(architectures = {"amd64", "x86_64"})
class BoostingTest extends TreesContract {
  @Override
  protected Learner learner() {
    return named("boosting");
  }
}
