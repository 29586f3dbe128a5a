package org.pcal.api;

import java.util.List;
import java.util.stream.IntStream;

/** What a factory may know of the study that it serves. */
public interface Context {
  /** Returns the names of the outcome's columns, in the order of {@link Sample#outcomes()}. */
  List<String> outcomes();

  /**
   * Returns the names of the formula's columns, in the order of {@link Sample#covariates()}. The
   * first is {@code (Intercept)} unless the formula removes it.
   */
  List<String> covariates();

  /**
   * Returns the formula's columns as a {@link SparseFunctional} gets them. Slot s has its values in
   * column s of {@link Sample#covariates()}, and its coefficients are positions in {@link
   * #covariates()}.
   */
  default List<Slot> covariateSlots() {
    return IntStream.range(0, covariates().size()).mapToObj(Slot::of).toList();
  }

  /** Returns how many of a {@link SparseFunctional}'s covariates come before its factors. */
  default int packedCovariates() {
    return covariateSlots().stream().mapToInt(slot -> slot.isFixed() ? 1 : 2).sum();
  }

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
