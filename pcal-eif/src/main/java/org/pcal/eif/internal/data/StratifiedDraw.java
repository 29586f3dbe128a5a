package org.pcal.eif.internal.data;

/** Which draw took a fixed number of units from each of {@link Dependence#strata}. */
public enum StratifiedDraw {
  /** No draw did. */
  NONE,
  /** The draw of the table's own rows or clusters, out of a population. */
  TABLE,
  /** The draw of the answers, out of the table. */
  ANSWERS
}
