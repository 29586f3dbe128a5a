package org.pcal.commands.internal.options;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Budget;
import picocli.CommandLine.Option;

/** The options that say what one wave may spend. */
public final class BudgetOptions {
  @Option(
      names = "--budget",
      paramLabel = "B",
      description =
          "What this wave may spend. Default for a further wave: what earlier ones have left.")
  @Nullable Double amount;

  @Option(
      names = "--pilot",
      paramLabel = "N",
      description =
          "With no labels yet: draw N rows to label as the first wave, out of the budget.")
  @Nullable Integer pilot;

  @Option(
      names = "--cap",
      paramLabel = "TIER=N",
      description = "The most rows that this wave takes to a tier, such as label=200. Repeatable.")
  Map<String, Integer> caps = new LinkedHashMap<>();

  @Option(
      names = "--tier-budget",
      paramLabel = "TIER=B",
      description = "The most that this wave spends on a tier, such as preference=500. Repeatable.")
  Map<String, Double> tierBudgets = new LinkedHashMap<>();

  @Option(
      names = "--min-labels",
      paramLabel = "COLUMN=N",
      description = "The least number of new labels for each value of a column.")
  Map<String, Integer> leastLabels = new LinkedHashMap<>();

  @Option(
      names = "--escalate",
      negatable = true,
      description =
          "Decide a row's label after its cheaper answers are in, in one round for each paid stage. Default: as the wave before, and off at first.")
  @Nullable Boolean escalate;

  @Option(
      names = "--width",
      paramLabel = "W",
      description =
          "Spend only what the forecast needs for intervals of this width, from end to end.")
  @Nullable Double width;

  @Option(
      names = "--level",
      paramLabel = "LEVEL",
      description = "The confidence level of --width. Default: 0.95.")
  @Nullable Double level;

  @Option(
      names = "--looks",
      paramLabel = "K",
      description =
          "Make the intervals hold after each of K waves at once, so that you may stop on what they show.")
  @Nullable Integer looks;

  @Option(
      names = "--adjust-non-response",
      description =
          "Draw the next round although some cheaper answers are missing, assuming that they are missing at random.")
  boolean adjust;

  /** Returns the budget of a study's first wave. */
  public Budget first() {
    if (amount == null) {
      throw new InputException("Say how much the study may spend with --budget.");
    }
    return further();
  }

  /** Returns the budget of a later wave, which by default spends what is left. */
  public Budget further() {
    if (leastLabels.size() > 1) {
      throw new InputException(
          "--min-labels takes one column, but got %s. Combine them in one column."
              .formatted(String.join(" and ", leastLabels.keySet())));
    }
    if (level != null && width == null) {
      throw new InputException(
          "On plan, --level is the confidence level of --width. Add --width, or give --level to estimate.");
    }
    Budget budget = amount == null ? Budget.remaining() : Budget.of(amount);
    budget = pilot == null ? budget : budget.withPilot(pilot);
    budget = escalate == null ? budget : budget.withEscalation(escalate);
    budget = looks == null ? budget : budget.withLooks(looks);
    budget =
        width == null
            ? budget
            : budget.withWidth(width, level == null ? IntervalOptions.DEFAULT_LEVEL : level);
    budget = budget.withNonResponseAdjustment(adjust);
    for (Map.Entry<String, Integer> cap : caps.entrySet()) {
      budget = budget.withCap(cap.getKey(), cap.getValue());
    }
    for (Map.Entry<String, Double> most : tierBudgets.entrySet()) {
      budget = budget.withTierBudget(most.getKey(), most.getValue());
    }
    for (Map.Entry<String, Integer> least : leastLabels.entrySet()) {
      budget = budget.withLeastLabels(least.getKey(), least.getValue());
    }
    return budget;
  }

  /** Returns whether the wave brings money of its own. */
  public boolean hasAmount() {
    return amount != null;
  }
}
