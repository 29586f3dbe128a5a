package org.pcal.io.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pcal.core.Advice;
import org.pcal.core.Advice.Forecast;
import org.pcal.core.Advice.Need;
import org.pcal.core.Advice.Share;
import org.pcal.core.Method;

/** Says in one sentence what to buy and for how much. */
final class AdviceAnswer {
  private final Advice advice;
  private final List<Forecast> plans;
  private final List<String> names;
  private final String intervals;

  private AdviceAnswer(Advice advice, List<Forecast> plans) {
    this.advice = advice;
    this.plans = plans;
    this.names = advice.forecasts().stream().map(Forecast::coefficient).distinct().toList();
    this.intervals =
        (names.size() == 1 ? "a %s interval for %s" : "%s intervals for %s")
            .formatted(Numbers.level(advice.level()), Subject.of(advice.provenance()).name(names));
  }

  /**
   * Gives the budget for the wanted width or, if none was asked for, the middle budget's plan.
   *
   * @param plans the default method's forecast for each budget, the smallest first
   */
  static String of(Advice advice, List<Forecast> plans) {
    AdviceAnswer answer = new AdviceAnswer(advice, plans);
    return answer.need(Method.PCAL).map(answer::forWidth).orElseGet(answer::forBudget);
  }

  private String forWidth(Need need) {
    String goal = intervals + " at most " + Numbers.amount(need.width()) + " wide";
    if (need.budget() == Double.POSITIVE_INFINITY) {
      return "No budget gives " + goal + ": labelling every row would be too little.";
    }
    if (need.budget() == 0) {
      return "Buy nothing more: the pilot alone should give " + goal + ".";
    }
    Forecast nearest =
        plans.stream()
            .min(Comparator.comparingDouble(plan -> Math.abs(plan.budget() - need.budget())))
            .orElseThrow();
    return "Spend about %s on %s to get %s%s."
        .formatted(
            Numbers.significant(need.budget(), 3),
            Phrases.list(
                bought(nearest).stream().map(s -> Phrases.answer(s.level()) + "s").toList()),
            goal,
            need(Method.LABEL_ONLY)
                .map(
                    alone ->
                        alone.budget() == Double.POSITIVE_INFINITY
                            ? ", which labels alone cannot reach"
                            : ", for which labels alone would need "
                                + Numbers.significant(alone.budget(), 3))
                .orElse(""));
  }

  private String forBudget() {
    Forecast plan = plans.get((plans.size() - 1) / 2);
    return "With a budget of %s, buy about %s, and expect %s %s %s wide, against %s with labels alone."
        .formatted(
            Numbers.amount(plan.budget()),
            Phrases.list(
                bought(plan).stream()
                    .map(s -> Phrases.answers(Math.round(s.rows()), s.level()))
                    .toList()),
            intervals,
            names.size() == 1 ? "about" : "up to",
            widest(Method.PCAL, plan.budget()),
            widest(Method.LABEL_ONLY, plan.budget()));
  }

  /** Returns the levels of which a plan buys any, or else the labels. */
  private static List<Share> bought(Forecast plan) {
    List<Share> split = plan.split();
    List<Share> some = split.stream().filter(share -> Math.round(share.rows()) > 0).toList();
    return some.isEmpty() ? split.subList(split.size() - 1, split.size()) : some;
  }

  private Optional<Need> need(Method method) {
    return advice.needs().stream().filter(need -> need.method() == method).findFirst();
  }

  private String widest(Method method, double budget) {
    double width =
        advice.forecasts().stream()
            .filter(f -> f.method() == method && f.budget() == budget && !Double.isNaN(f.width()))
            .mapToDouble(Forecast::width)
            .max()
            .orElse(Double.NaN);
    return Numbers.within(width, width, 3);
  }
}
