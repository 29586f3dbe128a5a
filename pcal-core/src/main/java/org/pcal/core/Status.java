package org.pcal.core;

import java.util.List;

/**
 * What a study has spent, and what it is waiting for.
 *
 * @param waves the number of waves
 * @param budget the sum of their budgets
 * @param spent the price of all that they asked for; a pilot that came with the table is free
 * @param pilot the number of rows in the pilot
 * @param outstanding the number of rows that lack an answer that was asked for
 * @param levels the rows by the deepest level asked of them, cheapest first, the pilot's included
 */
public record Status(
    int waves, double budget, double spent, int pilot, int outstanding, List<Level> levels) {
  /** Copies the list. */
  public Status {
    levels = List.copyOf(levels);
  }

  /** Returns the part of the budget that no wave has spent. */
  public double remaining() {
    return Math.max(0, budget - spent);
  }

  /**
   * The rows that were asked to go to one level and no deeper.
   *
   * @param name the tier's name, or {@code label}
   * @param asked their number
   * @param answered how many of them have all their answers
   */
  public record Level(String name, int asked, int answered) {}
}
