package org.pcal.api;

import java.io.Serializable;

/** A fitted regression: immutable, safe for several threads, and able to travel to a cluster. */
@FunctionalInterface
public interface Predictor extends Serializable {
  /** Returns a finite prediction for each row, which depends on that row alone. */
  double[] predict(Features features);
}
