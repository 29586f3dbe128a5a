package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.List;
import org.pcal.api.InputException;

/**
 * What one wave may buy. Every figure counts this wave alone.
 *
 * @param budget the most that it may spend
 * @param caps bounds on what single stages take
 * @param leastLabels the least number of new labels in each group, or all that it has left; or 0
 * @param groups the names of {@link Rows#groups()}, needed with {@code leastLabels}
 */
public record Allowance(double budget, List<Cap> caps, int leastLabels, List<String> groups) {
  /** Returns a plain budget. */
  public static Allowance of(double budget) {
    return new Allowance(budget, List.of(), 0, List.of());
  }

  /** Returns the error that the budget is too small for the least number of labels. */
  public InputException leastLabelsCostTooMuch() {
    return leastLabels("cost more than the budget. Raise the budget or ask for fewer.");
  }

  /** Returns the error that the least number of labels and a cap cannot both hold. */
  public InputException leastLabelsBreak(Cap cap) {
    return leastLabels("cannot be had within " + cap.name() + ". Relax one of the two.");
  }

  private InputException leastLabels(String fault) {
    return new InputException("At least " + leastLabels + " labels in each group " + fault);
  }

  /**
   * A bound on the new answers at a stage.
   *
   * @param name the bound in the user's words
   * @param stage the stage, from 1
   * @param most the bound
   * @param money whether it counts a tier's own price, or the whole price of a labelled row, and
   *     not the answers
   */
  public record Cap(String name, int stage, double most, boolean money) implements Serializable {
    /** Returns how much of the bound a unit takes by reaching the stage. */
    public double use(Units units, int unit) {
      return money
          ? units.price(unit, stage == units.stages() ? 0 : stage - 1, stage)
          : units.answers()[stage - 1][unit];
    }
  }
}
