package org.pcal.core;

/** How several raters' answers for one row become one. */
public enum Combine {
  /** The mean of numbers. Answers that are not numbers go by {@link #MAJORITY}. */
  MEAN,
  /**
   * The commonest answer. A tie goes to one of the tied answers, picked by a hash of the row's key:
   * leaving such rows out would bias the estimate.
   */
  MAJORITY
}
