package org.pcal.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Interval;
import org.pcal.core.internal.advice.AdviceSummary;

/**
 * What a pilot says that budgets would buy. Each {@code range} is a 90% interval for the figure
 * beside it, which shows how much a small pilot leaves open.
 */
public final class Advice {
  private final List<Forecast> forecasts;
  private final List<Need> needs;
  private final List<BreakEven> breakEvens;
  private final List<Escalation> escalations;
  private final List<Schedule> schedules;
  private final double level;
  private final List<String> warnings;
  private final Map<String, String> provenance;

  /**
   * The expected width of one interval in focus.
   *
   * @param method the method
   * @param budget the budget, on top of the pilot
   * @param coefficient the coefficient or function in focus
   * @param width the expected width
   * @param range its uncertainty
   * @param split how the method would spend the budget, cheapest level first
   */
  public record Forecast(
      Method method,
      double budget,
      String coefficient,
      double width,
      Interval range,
      List<Share> split) {}

  /**
   * One level's part of a budget.
   *
   * @param level a tier's name, or {@code label}
   * @param rows the expected number of rows for which it is the deepest answer asked
   * @param spend their expected price
   */
  public record Share(String level, double rows, double spend) {}

  /**
   * The budget for a wanted width.
   *
   * @param method the method
   * @param width the width wanted
   * @param budget the least budget on top of the pilot; infinite if labelling every row is too
   *     little
   * @param range its uncertainty, whose ends may be infinite too
   */
  public record Need(Method method, double width, double budget, Interval range) {}

  /**
   * The label cost above which a tier pays, by the paper's rule ρ &gt; (e₁ − e₃)/(e₂ − e₃).
   *
   * @param tier the tier's name
   * @param labelCost the break-even price of a labelled row; infinite if the tier shows no gain
   * @param range its uncertainty, whose ends may be infinite too
   * @param pays whether the model's label cost is above it
   */
  public record BreakEven(String tier, double labelCost, Interval range, boolean pays) {}

  /**
   * What {@linkplain Budget#withEscalation escalating} would change at one budget. With several
   * functions in focus, a width is the root mean square of theirs.
   *
   * @param budget the budget, on top of the pilot
   * @param width the expected width if every level is drawn at once
   * @param escalatedWidth the expected width if the wave escalates
   * @param pays whether that is enough shorter to be worth the further rounds
   */
  public record Escalation(double budget, double width, double escalatedWidth, boolean pays) {}

  /**
   * How to spread the money of the pilot and one budget over time. The figures are rules of thumb.
   *
   * @param budget the budget, on top of the pilot
   * @param pilot the rows of the pilot with which to start a study of the same money in all
   * @param waves the number of equal waves after a pilot of that size
   * @param wavesFromHere the number of equal waves in which to spend the budget after this pilot
   */
  public record Schedule(double budget, int pilot, int waves, int wavesFromHere) {}

  Advice(AdviceSummary summary) {
    this.forecasts = List.copyOf(summary.forecasts());
    this.needs = List.copyOf(summary.needs());
    this.breakEvens = List.copyOf(summary.breakEvens());
    this.escalations = List.copyOf(summary.escalations());
    this.schedules = List.copyOf(summary.schedules());
    this.level = summary.level();
    this.warnings = List.copyOf(summary.warnings());
    this.provenance = Collections.unmodifiableMap(new LinkedHashMap<>(summary.provenance()));
  }

  /** Returns the widths by method, then budget, then coefficient. */
  public List<Forecast> forecasts() {
    return forecasts;
  }

  /** Returns each method's budget for the wanted width, or nothing if none was asked for. */
  public List<Need> needs() {
    return needs;
  }

  /** Returns each tier's break-even price. */
  public List<BreakEven> breakEvens() {
    return breakEvens;
  }

  /** Returns what escalating would change at each budget, or nothing if the model cannot. */
  public List<Escalation> escalations() {
    return escalations;
  }

  /** Returns the pilot's size and the number of waves to use with each budget. */
  public List<Schedule> schedules() {
    return schedules;
  }

  /** Returns the confidence level of the intervals whose widths are forecast. */
  public double level() {
    return level;
  }

  /** Returns the reasons to doubt the advice, in words. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the settings with their defaults filled in, the rows and versions, in order. */
  public Map<String, String> provenance() {
    return provenance;
  }
}
