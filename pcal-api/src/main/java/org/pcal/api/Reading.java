package org.pcal.api;

/**
 * The records of one file that did not become one complete row each, for one cause. A file's
 * records are its table's rows plus those that were {@linkplain Effect#LEFT_OUT left out}.
 *
 * @param file the file, as it was named
 * @param cause a clause about one such record, such as "the call failed"
 * @param rows how many records it concerns
 * @param effect what became of them
 */
public record Reading(String file, String cause, long rows, Effect effect) {
  /** What became of some records. */
  public enum Effect {
    /** They gave no row. */
    LEFT_OUT,
    /** They are rows, but lack a value that someone tried to give. */
    BLANK,
    /** They are about the same item as an earlier record. */
    REPEATED
  }
}
