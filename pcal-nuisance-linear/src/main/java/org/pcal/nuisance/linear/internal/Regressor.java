package org.pcal.nuisance.linear.internal;

import java.io.Serializable;
import org.pcal.api.Features;

/** A bounded function of one feature, which a fit gives a coefficient. */
interface Regressor extends Serializable {
  /** Returns the feature's position. */
  int feature();

  /** Returns the function's value on each row. */
  double[] values(Features features);
}
