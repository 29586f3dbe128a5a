package org.pcal.eif.internal.design;

import java.io.Serializable;
import org.pcal.api.Candidates;
import org.pcal.eif.internal.data.Rows;

/** Gives rows their gains, as an optimizer sees them. */
@FunctionalInterface
public interface GainFunction extends Serializable {
  Candidates of(Rows rows);

  /**
   * Returns what turns the gains into variances of the functions in focus, or 0 if nothing does.
   */
  default double scale() {
    return 0;
  }
}
