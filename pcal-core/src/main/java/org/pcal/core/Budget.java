package org.pcal.core;

import java.util.OptionalDouble;
import org.pcal.api.InputException;
import org.pcal.core.internal.study.Looks;
import org.pcal.core.internal.study.WaveBudget;
import org.pcal.core.internal.study.WaveBudget.Cap;
import org.pcal.core.internal.study.WaveBudget.Quota;
import org.pcal.core.internal.text.Words;

/**
 * What one wave may spend, in the unit of the prices. Every limit counts that wave alone. A level
 * is named as in a worklist's {@code ask} column: by its tier, or {@code label}.
 */
public final class Budget {
  private final WaveBudget values;

  private Budget(WaveBudget values) {
    this.values = values;
  }

  /** Returns a budget that adds an amount to the study's total, and spends at most that amount. */
  public static Budget of(double amount) {
    require(amount > 0 && Double.isFinite(amount), "A budget", "a positive number", amount);
    return new Budget(WaveBudget.of(OptionalDouble.of(amount)));
  }

  /**
   * Returns a budget that adds nothing, and spends what earlier waves have left. In a wave that
   * escalates, it draws the next round.
   */
  public static Budget remaining() {
    return new Budget(WaveBudget.of(OptionalDouble.empty()));
  }

  /**
   * Makes the wave a pilot: a simple random sample of rows to label, paid out of the budget. A
   * study with no labels starts so, and then spends the {@link #remaining} budget.
   */
  public Budget withPilot(int rows) {
    require(rows > 0, "A pilot's size", "at least 1", rows);
    return new Budget(values.withPilot(rows));
  }

  /** Bounds the number of rows that the wave takes to a level. */
  public Budget withCap(String level, int rows) {
    require(rows >= 0, "The cap on " + level, "at least 0", rows);
    return new Budget(values.with(new Cap(level, rows, false)));
  }

  /** Bounds the part of the budget that goes to one tier's answers, or to labelled rows. */
  public Budget withTierBudget(String level, double most) {
    require(most >= 0 && Double.isFinite(most), "The budget of " + level, "at least 0", most);
    return new Budget(values.with(new Cap(level, most, true)));
  }

  /** Asks for a least number of new labels for each value of a column, or all that are left. */
  public Budget withLeastLabels(String column, int labels) {
    require(labels > 0, "The least number of labels", "at least 1", labels);
    return new Budget(values.with(new Quota(column, labels)));
  }

  /**
   * Sets whether a row's deeper answers are decided after its cheaper ones are in. The wave then
   * takes a round for each level: record one, and plan the {@link #remaining} budget for the next.
   * Later waves do the same until one says otherwise.
   */
  public Budget withEscalation(boolean escalate) {
    return new Budget(values.withEscalation(escalate));
  }

  /**
   * Spends only what the forecast needs for every interval in focus to have a width. What is not
   * spent stays in the study, and planning the {@link #remaining} budget aims at the same width.
   *
   * @param width from end to end
   * @param level the intervals' confidence level, such as 0.95
   */
  public Budget withWidth(double width, double level) {
    return new Budget(values.with(new WaveBudget.Width(width, level)));
  }

  /**
   * Declares that the study will be estimated after this wave and after further ones, so many times
   * in all, and may stop on what it shows. Its intervals then hold at all of those looks at once.
   */
  public Budget withLooks(int looks) {
    return new Budget(values.withLooks(Looks.checked(looks)));
  }

  /**
   * Sets whether a round of a wave that escalates may be drawn although some cheaper answers are
   * outstanding. Their rows are passed over, which is valid only if they are missing at random.
   */
  public Budget withNonResponseAdjustment(boolean adjust) {
    return new Budget(values.withAdjusted(adjust));
  }

  WaveBudget unwrap() {
    return values;
  }

  private static void require(boolean holds, String what, String rule, double value) {
    if (!holds) {
      throw new InputException(
          "%s must be %s, but is %s.".formatted(what, rule, Words.number(value)));
    }
  }
}
