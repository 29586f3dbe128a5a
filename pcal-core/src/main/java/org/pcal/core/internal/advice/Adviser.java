package org.pcal.core.internal.advice;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.core.Advice;
import org.pcal.core.Method;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.MethodVariants;
import org.pcal.core.internal.model.Provenance;
import org.pcal.core.internal.study.Estimates;
import org.pcal.core.internal.study.StudyState;
import org.pcal.core.internal.study.TableAnswers;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.BudgetForecast;
import org.pcal.eif.internal.estimate.Losses;
import org.pcal.eif.internal.infer.Student;

/**
 * Forecasts widths from a pilot. Each pilot row's out-of-fold errors are weighted by the
 * probabilities that the budget would give it, which estimates the variance of that design.
 */
public final class Adviser {
  /** The normal quantile of the 90% ranges. */
  private static final double RANGE = 1.645;

  private static final List<Double> PILOT_MULTIPLES = List.of(0.5, 1.0, 2.0, 4.0, 8.0);

  private final StudyState pilot;
  private final double critical;

  /** One method, fitted to the pilot. */
  private record Fitted(
      Method method, CompiledModel model, Rows rows, BudgetForecast forecast, Losses losses) {}

  private Adviser(StudyState pilot, double level) {
    this.pilot = pilot;
    this.critical = Student.critical(level, Double.POSITIVE_INFINITY);
  }

  public static AdviceSummary advise(CompiledModel model, AdviceRequest question) {
    model.requireLabelCost();
    StudyState pilot = TableAnswers.pilot(model);
    if (pilot.size() == model.pool().size()) {
      throw new InputException(
          "Every row is labelled, so there is nothing left to buy. To see what budgets would have"
              + " given, use backtest.");
    }
    return new Adviser(pilot, question.level()).answer(question);
  }

  private AdviceSummary answer(AdviceRequest question) {
    double price = Arrays.stream(pilot.rows().prices()).mapToDouble(Vectors::sum).sum();
    List<Double> budgets =
        question.budgets().isEmpty()
            ? PILOT_MULTIPLES.stream().map(multiple -> multiple * price).toList()
            : question.budgets();
    List<Advice.Forecast> forecasts = new ArrayList<>();
    List<Advice.Need> needs = new ArrayList<>();
    List<Advice.BreakEven> breakEvens = List.of();
    for (Method method : Method.values()) {
      Fitted fitted = fit(method);
      budgets.forEach(budget -> forecasts.addAll(forecasts(fitted, budget)));
      question.width().ifPresent(width -> needs.add(need(fitted, width)));
      breakEvens = method == Method.PCAL ? breakEvens(fitted.losses.inFocus()) : breakEvens;
    }
    CompiledModel model = pilot.model();
    List<String> warnings = new ArrayList<>(model.warnings());
    Estimates.pilotWarning(pilot).ifPresent(warnings::add);
    if (pilot.size() < 100) {
      warnings.add(
          "A pilot of %s gives only rough advice, and understates what predictions and tiers can do."
              .formatted(Words.count(pilot.size(), "row")));
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("rows", String.valueOf(model.pool().size()));
    facts.put("pilot", String.valueOf(pilot.size()));
    return new AdviceSummary(
        forecasts, needs, breakEvens, question.level(), warnings, Provenance.of(model, facts));
  }

  private Fitted fit(Method method) {
    CompiledModel model = MethodVariants.estimating(method, pilot.model());
    Purchases rows = Purchases.ofPilot(model.encode(pilot.raw()), pilot.purchases().pilotShare());
    Answers answers =
        new Answers(pilot.answers().table(), pilot.answers().outcomes(), rows.asked());
    BudgetForecast forecast =
        BudgetForecast.of(
            MethodVariants.planning(method, pilot.model()).setup(),
            model.estimator().design(),
            model.rows(),
            rows,
            answers);
    return new Fitted(
        method,
        model,
        rows.rows(),
        forecast,
        Losses.of(model.setup(), Evidence.ofPilot(rows, answers)));
  }

  private List<Advice.Forecast> forecasts(Fitted fitted, double budget) {
    double[][] allocation = fitted.forecast.allocation(budget);
    List<String> levels = fitted.model.paidLevels().names();
    List<Advice.Share> split =
        IntStream.range(0, levels.size())
            .mapToObj(k -> new Advice.Share(levels.get(k), allocation[0][k], allocation[1][k]))
            .toList();
    double[][] probabilities = fitted.forecast.probabilities(budget, fitted.rows);
    List<String> names = fitted.model.setup().focus().names();
    List<Advice.Forecast> forecasts = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      Interval range =
          new Interval(
              width(fitted, j, probabilities, -RANGE), width(fitted, j, probabilities, RANGE));
      forecasts.add(
          new Advice.Forecast(
              fitted.method,
              budget,
              names.get(j),
              width(fitted, j, probabilities, 0),
              range,
              split));
    }
    return forecasts;
  }

  /** Returns the expected width, moved by some of its own standard errors on the log scale. */
  private double width(Fitted fitted, int function, double[][] probabilities, double shift) {
    double[] parts =
        fitted.losses.variance(function, probabilities, fitted.model.setup().poolScope());
    double variance = Vectors.sum(parts);
    if (!(variance > 0)) {
      return 0;
    }
    double squaredNoise = Vectors.dot(parts, parts) / (variance * variance) - 1.0 / parts.length;
    return 2
        * critical
        * Math.sqrt(variance * Math.exp(shift * Math.sqrt(Math.max(0, squaredNoise))));
  }

  private Advice.Need need(Fitted fitted, double width) {
    double[] budgets =
        DoubleStream.of(-RANGE, 0, RANGE)
            .map(shift -> budgetFor(fitted, width, shift))
            .sorted()
            .toArray();
    return new Advice.Need(fitted.method, width, budgets[1], new Interval(budgets[0], budgets[2]));
  }

  private double budgetFor(Fitted fitted, double wanted, double shift) {
    int functions = fitted.model.setup().focus().names().size();
    DoublePredicate enough =
        budget -> {
          double[][] probabilities = fitted.forecast.probabilities(budget, fitted.rows);
          return IntStream.range(0, functions)
              .allMatch(j -> width(fitted, j, probabilities, shift) <= wanted);
        };
    double high = fitted.forecast.fullPrice();
    double low = high / fitted.model.pool().size() / 2;
    if (!enough.test(high)) {
      return Double.POSITIVE_INFINITY;
    }
    if (enough.test(low)) {
      return 0;
    }
    while (high > 1.002 * low) {
      double middle = Math.sqrt(low * high);
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Math.min(fitted.forecast.fullPrice(), Decimal.rounded(high, 3, RoundingMode.UP));
  }

  /**
   * A tier pays if the share that it removes of the error before it is above its share of the price
   * that is left to pay.
   */
  private List<Advice.BreakEven> breakEvens(double[][] left) {
    Rows rows = pilot.rows();
    double[] prices =
        Arrays.stream(rows.prices()).mapToDouble(p -> Vectors.sum(p) / p.length).toArray();
    List<Advice.BreakEven> breakEvens = new ArrayList<>();
    double below = 0;
    for (int k = 1; k < left.length; k++) {
      double total = Vectors.sum(left[k - 1]);
      double kept = total > 0 ? Vectors.sum(left[k]) / total : 1;
      double[] deviations = Vectors.plus(left[k], -kept, left[k - 1]);
      double error = total > 0 ? RANGE * Math.sqrt(Vectors.dot(deviations, deviations)) / total : 0;
      double cost = breakEven(below, prices[k - 1], 1 - kept);
      Interval range =
          new Interval(
              breakEven(below, prices[k - 1], 1 - kept + error),
              breakEven(below, prices[k - 1], 1 - kept - error));
      breakEvens.add(
          new Advice.BreakEven(
              pilot.paidLevels().names().get(k - 1), cost, range, Vectors.sum(prices) > cost));
      below += prices[k - 1];
    }
    return breakEvens;
  }

  private static double breakEven(double below, double price, double removed) {
    return removed > 0 ? below + price / Math.min(1, removed) : Double.POSITIVE_INFINITY;
  }
}
