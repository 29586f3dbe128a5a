package org.pcal.examples.plugin;

import org.pcal.api.IntervalMethod;
import org.pcal.tck.IntervalMethodContract;

class BernsteinTest extends IntervalMethodContract {
  @Override
  protected IntervalMethod method() {
    return new Bernstein();
  }
}
