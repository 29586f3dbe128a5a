package org.pcal.eif.internal.design;

import java.io.Serializable;
import org.pcal.api.Candidates;
import org.pcal.eif.internal.data.Rows;

/** Gives rows their gains, as an optimizer sees them. */
@FunctionalInterface
public interface GainFunction extends Serializable {
  Candidates of(Rows rows);
}
