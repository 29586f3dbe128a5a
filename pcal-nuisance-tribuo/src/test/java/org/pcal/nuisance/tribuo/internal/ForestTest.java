package org.pcal.nuisance.tribuo.internal;

import org.pcal.api.Learner;

class ForestTest extends TreesContract {
  @Override
  protected Learner learner() {
    return named("forest");
  }
}
