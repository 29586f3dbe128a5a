package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.List;

/**
 * What one wave may buy. Every figure counts this wave alone.
 *
 * @param budget the most that it may spend
 * @param caps bounds on what single levels take
 * @param leastLabels the least number of new labels in each group, or all that it has left; or 0
 * @param groups the names of {@link Rows#groups()}, needed with {@code leastLabels}
 */
public record Allowance(double budget, List<Cap> caps, int leastLabels, List<String> groups) {
  /** Returns a plain budget. */
  public static Allowance of(double budget) {
    return new Allowance(budget, List.of(), 0, List.of());
  }

  /**
   * A bound on the rows that newly reach a level.
   *
   * @param name the bound in the user's words
   * @param level the level, from 1
   * @param most the bound
   * @param money whether it bounds their price and not their number. A tier counts its own price,
   *     and the label the whole price of a labelled row
   */
  public record Cap(String name, int level, double most, boolean money) implements Serializable {
    /** Returns how much of the bound a row takes by reaching the level. */
    public double use(Rows rows, int row) {
      if (!money) {
        return rows.moot(level, row) ? 0 : 1;
      }
      return rows.price(row, level == rows.levels() ? 0 : level - 1, level);
    }
  }
}
