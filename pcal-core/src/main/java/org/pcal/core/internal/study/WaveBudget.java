package org.pcal.core.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What one wave may spend.
 *
 * @param amount what it adds to the study's total, or nothing to spend what is left
 * @param pilot the size of the pilot that it draws, or 0
 */
public record WaveBudget(OptionalDouble amount, int pilot, List<Cap> caps, Optional<Quota> quota) {
  /** A bound on the number, or with {@code money} the price, of the answers at one level. */
  public record Cap(String level, double most, boolean money) {}

  /** The least number of new labels for each value of a column. */
  public record Quota(String column, int labels) {}

  boolean limited() {
    return !caps.isEmpty() || quota.isPresent();
  }
}
