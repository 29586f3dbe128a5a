package org.pcal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pcal.api.InputException;
import org.pcal.core.internal.study.WaveBudget;
import org.pcal.core.internal.study.WaveBudget.Cap;
import org.pcal.core.internal.study.WaveBudget.Quota;
import org.pcal.core.internal.text.Words;

/**
 * What one wave may spend, in the unit of the prices. Every limit counts that wave alone. A level
 * is named as in a worklist's {@code ask} column: by its tier, or {@code label}.
 */
public final class Budget {
  private final OptionalDouble amount;
  private final int pilot;
  private final List<Cap> caps;
  private final Optional<Quota> quota;

  private Budget(OptionalDouble amount, int pilot, List<Cap> caps, Optional<Quota> quota) {
    this.amount = amount;
    this.pilot = pilot;
    this.caps = List.copyOf(caps);
    this.quota = quota;
  }

  /** Returns a budget that adds an amount to the study's total, and spends at most that amount. */
  public static Budget of(double amount) {
    require(amount > 0 && Double.isFinite(amount), "A budget", "a positive number", amount);
    return new Budget(OptionalDouble.of(amount), 0, List.of(), Optional.empty());
  }

  /** Returns a budget that adds nothing, and spends what earlier waves have left. */
  public static Budget remaining() {
    return new Budget(OptionalDouble.empty(), 0, List.of(), Optional.empty());
  }

  /**
   * Makes the wave a pilot: a simple random sample of rows to label, paid out of the budget. A
   * study with no labels starts so, and then spends the {@link #remaining} budget.
   */
  public Budget withPilot(int rows) {
    require(rows > 0, "A pilot's size", "at least 1", rows);
    return new Budget(amount, rows, caps, quota);
  }

  /** Bounds the number of rows that the wave takes to a level. */
  public Budget withCap(String level, int rows) {
    require(rows >= 0, "The cap on " + level, "at least 0", rows);
    return plus(new Cap(level, rows, false));
  }

  /** Bounds the part of the budget that goes to one tier's answers, or to labelled rows. */
  public Budget withTierBudget(String level, double most) {
    require(most >= 0 && Double.isFinite(most), "The budget of " + level, "at least 0", most);
    return plus(new Cap(level, most, true));
  }

  /** Asks for a least number of new labels for each value of a column, or all that are left. */
  public Budget withLeastLabels(String column, int labels) {
    require(labels > 0, "The least number of labels", "at least 1", labels);
    return new Budget(amount, pilot, caps, Optional.of(new Quota(column, labels)));
  }

  WaveBudget unwrap() {
    return new WaveBudget(amount, pilot, caps, quota);
  }

  private Budget plus(Cap cap) {
    List<Cap> grown = new ArrayList<>(caps);
    grown.add(cap);
    return new Budget(amount, pilot, grown, quota);
  }

  private static void require(boolean holds, String what, String rule, double value) {
    if (!holds) {
      throw new InputException(
          "%s must be %s, but is %s.".formatted(what, rule, Words.number(value)));
    }
  }
}
