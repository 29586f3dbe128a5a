package org.pcal.optim.internal;

import org.junit.jupiter.api.Nested;
import org.pcal.api.Optimizer;
import org.pcal.tck.OptimizerContract;

class ContractsTest {
  @Nested
  class Exact extends OptimizerContract {
    @Override
    protected Optimizer optimizer() {
      return new ExactOptimizer();
    }
  }

  @Nested
  class Agnostic extends OptimizerContract {
    @Override
    protected Optimizer optimizer() {
      return new AgnosticOptimizer();
    }
  }
}
