package org.pcal.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pcal.api.InputException;
import org.pcal.core.internal.study.Growth;
import org.pcal.core.internal.study.SettlingBudgets;
import org.pcal.core.internal.text.Inequality;

/**
 * An inequality that a whole interval must satisfy, such as {@code a - b > 0}, {@code a >= b} or
 * {@code -0.1 < a - b < 0.1}. Its sides are numbers, or expressions as {@link
 * Estimate#contrasts(String)} reads them, so {@code g[*] > 0.9} asks it of every value of g. A
 * quantity that has no interval satisfies none.
 *
 * <p>At the confidence level 0.95, a false requirement is met in about 2.5% of studies at most.
 * Needing several at once takes no correction for that to hold: it is an intersection-union test.
 */
public final class Requirement {
  private final String text;
  private final Inequality inequality;

  /** How an interval stands to a requirement, from the worst outcome to the best. */
  public enum Outcome {
    /**
     * The labels do not look like a random sample, so no interval is judged. See {@link
     * Analysis#withAssumedRandom}.
     */
    NOT_RANDOM,
    /** No value in the interval satisfies it. */
    FAILED,
    /** Some values do and some do not, or there is no interval. */
    NEEDS_LABELS,
    /** Every value does. */
    PASSED;

    /** Returns the words of a report, such as "needs labels". */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * What an estimate says of a requirement.
   *
   * @param requirement its text, with a value in the place of each star
   * @param quantity what it is about, with its interval
   * @param met whether it passed
   * @param values what its stars stand for here, from left to right
   * @param outcome whether it passed, failed or is still open
   * @param budget if it needs labels, the budget that would settle it, as {@link #checkAll}
   *     forecasts it. It is infinite if labelling every row would be too little, and else NaN
   */
  public record Verdict(
      String requirement,
      Coefficient quantity,
      boolean met,
      List<String> values,
      Outcome outcome,
      double budget) {
    /** Creates a verdict that passed or failed. */
    public Verdict(String requirement, Coefficient quantity, boolean met) {
      this(
          requirement, quantity, met, List.of(), met ? Outcome.PASSED : Outcome.FAILED, Double.NaN);
    }
  }

  private Requirement(String text) {
    this.text = text.strip();
    this.inequality = Inequality.parse(this.text);
  }

  /**
   * Reads a requirement.
   *
   * @throws InputException if it is no inequality
   */
  public static Requirement of(String text) {
    return new Requirement(text);
  }

  /**
   * Judges an estimate at its own confidence level. With stars, this is the worst of the verdicts.
   *
   * @throws InputException if the requirement names a coefficient that the estimate lacks
   */
  public Verdict check(Estimate estimate) {
    return worst(verdicts(estimate, intervals(estimate, false)));
  }

  /** As {@link #check}, but a single coefficient has its {@link Estimate#simultaneous} interval. */
  public Verdict checkSimultaneous(Estimate estimate) {
    return worst(verdicts(estimate, intervals(estimate, true)));
  }

  /**
   * Judges a gate: each requirement, for each value of its stars. A verdict that needs labels gets
   * the budget that would settle it, if the estimates stay as they are. That is for one more wave
   * with all such quantities in {@linkplain Model#withFocus focus}, so the greatest settles them
   * all.
   *
   * @param simultaneous as in {@link #checkSimultaneous}
   */
  public static List<Verdict> checkAll(
      List<Requirement> requirements, Estimate estimate, boolean simultaneous) {
    UnaryOperator<Coefficient> judged = intervals(estimate, simultaneous);
    List<Verdict> verdicts = new ArrayList<>();
    Map<Integer, SettlingBudgets.Goal> goals = new LinkedHashMap<>();
    for (Requirement requirement : requirements) {
      for (Verdict verdict : requirement.verdicts(estimate, judged)) {
        Coefficient open = verdict.quantity;
        if (verdict.outcome == Outcome.NEEDS_LABELS && !Double.isNaN(open.lower())) {
          double share =
              requirement.inequality.settlingShare(open.lower(), open.estimate(), open.upper());
          goals.put(
              verdicts.size(),
              new SettlingBudgets.Goal(open.name(), open.upper() - open.lower(), share));
        }
        verdicts.add(verdict);
      }
    }
    SettlingBudgets.of(estimate.fitted(), goals)
        .forEach((at, budget) -> verdicts.set(at, withBudget(verdicts.get(at), budget)));
    return List.copyOf(verdicts);
  }

  private static Verdict withBudget(Verdict open, double budget) {
    return new Verdict(
        open.requirement, open.quantity, open.met, open.values, open.outcome, budget);
  }

  /** Returns what gives a quantity the interval by which it is judged. */
  private static UnaryOperator<Coefficient> intervals(Estimate estimate, boolean simultaneous) {
    Map<String, Coefficient> wider = new LinkedHashMap<>();
    if (simultaneous) {
      estimate.simultaneous().forEach(coefficient -> wider.put(coefficient.name(), coefficient));
    }
    return single -> wider.getOrDefault(single.name(), single);
  }

  private List<Verdict> verdicts(Estimate estimate, UnaryOperator<Coefficient> judged) {
    estimate.fitted().study().ifPresent(Growth::requireWholeTable);
    return estimate.cases(inequality.expression()).stream()
        .map(
            one -> {
              Coefficient quantity =
                  judged.apply(estimate.contrast(one.fill(inequality.expression())));
              Outcome outcome =
                  estimate.fitted().sample().failsGates() ? Outcome.NOT_RANDOM : outcome(quantity);
              return new Verdict(
                  one.fill(text),
                  quantity,
                  outcome == Outcome.PASSED,
                  one.values(),
                  outcome,
                  Double.NaN);
            })
        .toList();
  }

  private Outcome outcome(Coefficient quantity) {
    if (inequality.holds(quantity.lower()) && inequality.holds(quantity.upper())) {
      return Outcome.PASSED;
    }
    return inequality.failsThroughout(quantity.lower(), quantity.upper())
        ? Outcome.FAILED
        : Outcome.NEEDS_LABELS;
  }

  private static Verdict worst(List<Verdict> verdicts) {
    return verdicts.stream().min(Comparator.comparing(Verdict::outcome)).orElseThrow();
  }

  @Override
  public String toString() {
    return text;
  }
}
