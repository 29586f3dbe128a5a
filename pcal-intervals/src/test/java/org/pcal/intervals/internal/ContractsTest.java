package org.pcal.intervals.internal;

import org.junit.jupiter.api.Nested;
import org.pcal.api.IntervalMethod;
import org.pcal.tck.IntervalMethodContract;

class ContractsTest {
  @Nested
  class Auto extends IntervalMethodContract {
    @Override
    protected IntervalMethod method() {
      return new ScoreInterval();
    }
  }

  @Nested
  class Wald extends IntervalMethodContract {
    @Override
    protected IntervalMethod method() {
      return new WaldInterval();
    }
  }

  @Nested
  class Bootstrap extends IntervalMethodContract {
    @Override
    protected IntervalMethod method() {
      return new BootstrapInterval(499);
    }
  }
}
