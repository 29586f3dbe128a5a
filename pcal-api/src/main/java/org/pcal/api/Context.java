package org.pcal.api;

import java.util.List;

/** What a factory may know of the study that it serves. */
public interface Context {
  /** Returns the names of the outcome's columns, in the order of {@link Sample#outcomes()}. */
  List<String> outcomes();

  /**
   * Returns the names of the formula's columns, in the order of {@link Sample#covariates()}. The
   * first is {@code (Intercept)} unless the formula removes it.
   */
  List<String> covariates();

  /** Returns the names of the free prediction columns. */
  List<String> predictions();

  /**
   * Returns the distinct values of a column over all rows, in the order that {@link
   * Functional#factors()} numbers them.
   *
   * @throws InputException if there is no such column
   */
  List<String> levels(String column);

  /**
   * Creates another learner, named as on the command line.
   *
   * @throws InputException if it is unknown or cannot load on this machine
   */
  Learner learner(String specification);
}
