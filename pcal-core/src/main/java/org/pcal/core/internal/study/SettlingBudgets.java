package org.pcal.core.internal.study;

import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.estimate.WidthForecast;

/** Forecasts the budgets that would make some intervals short enough to settle requirements. */
public final class SettlingBudgets {
  /** The budgets that are tried fall by this factor, from the price of labelling every row. */
  private static final double STEP = 1.05;

  private SettlingBudgets() {}

  /**
   * An interval that is to shrink.
   *
   * @param quantity an expression of the coefficients
   * @param width its interval's width now
   * @param share the share of that which would do
   */
  public record Goal(String quantity, double width, double share) {}

  /**
   * Returns for each goal the budget of one more wave that has them all in focus. It is infinite if
   * labelling every row would be too little, and NaN if it cannot be forecast.
   */
  public static <K> Map<K, Double> of(FittedStudy fitted, Map<K, Goal> goals) {
    Map<K, Double> budgets = new HashMap<>();
    if (!goals.isEmpty()) {
      List<String> focus = goals.values().stream().map(Goal::quantity).distinct().toList();
      ToDoubleFunction<Goal> forecast = forecast(fitted, focus);
      goals.forEach((key, goal) -> budgets.put(key, forecast.applyAsDouble(goal)));
    }
    return budgets;
  }

  private static ToDoubleFunction<Goal> forecast(FittedStudy fitted, List<String> focus) {
    if (fitted.isCensus()) {
      return goal -> Double.POSITIVE_INFINITY;
    }
    StudyState held = fitted.study().orElseThrow();
    try {
      WidthForecast widths =
          WidthBudget.forecast(
              new StudyState(
                  held.model().withFocus(focus),
                  held.ledger(),
                  held.raw(),
                  held.rows(),
                  held.answers()),
              false,
              fitted.level());
      double least = WidthBudget.leastWave(held);
      return goal -> budget(widths, focus.indexOf(goal.quantity), goal, least);
    } catch (InputException noDesign) {
      return goal -> Double.NaN;
    }
  }

  /** Searches a grid by bisection. All goals use the same budgets, whose designs are kept. */
  private static double budget(WidthForecast widths, int function, Goal goal, double least) {
    double full = widths.design().fullPrice();
    double wanted = goal.share * widths.at(0).of(function, 0);
    double shortest = widths.at(full).of(function, 0);
    if (!(wanted > shortest)) {
      // An interval from few labels is wider than its forecast, but not once all are in.
      return shortest > goal.share * goal.width ? Double.POSITIVE_INFINITY : full;
    }
    int enough = 0;
    int tooLittle = 1 + (int) Math.max(0, Math.log(full / least) / Math.log(STEP));
    while (tooLittle - enough > 1) {
      int middle = (enough + tooLittle) / 2;
      if (widths.at(full / Math.pow(STEP, middle)).of(function, 0) <= wanted) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return Math.min(full, Decimal.rounded(full / Math.pow(STEP, enough), 2, RoundingMode.UP));
  }
}
