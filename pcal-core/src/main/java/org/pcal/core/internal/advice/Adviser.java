package org.pcal.core.internal.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.core.Advice;
import org.pcal.core.Method;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.MethodVariants;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.model.Provenance;
import org.pcal.core.internal.model.Schemes;
import org.pcal.core.internal.study.Convenience;
import org.pcal.core.internal.study.Estimates;
import org.pcal.core.internal.study.StudyState;
import org.pcal.core.internal.study.TableAnswers;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.BudgetForecast;
import org.pcal.eif.internal.estimate.WidthForecast;
import org.pcal.eif.internal.infer.Student;
import org.pcal.eif.internal.solve.Solver;

/** Answers a question about a pilot, with a {@link WidthForecast} for each method. */
public final class Adviser {
  /** The normal quantile of the 90% ranges. */
  private static final double RANGE = 1.645;

  /**
   * Escalation, or a further wave, is worth the wait if it shortens the intervals by this share.
   */
  private static final double WORTHWHILE = 0.05;

  /** The default budgets, in prices of the pilot. */
  private static final List<Double> PILOT_MULTIPLES = List.of(0.5, 1.0, 2.0, 4.0, 8.0);

  /** A learner fitted to fewer labels shows much less than it will gain later. */
  private static final int SMALL_PILOT = 100;

  private final StudyState pilot;
  private final Purchases purchases;
  private final AdviceRequest question;
  private final List<String> names;

  private Adviser(StudyState pilot, AdviceRequest question) {
    this.pilot = pilot;
    // A convenience sample's labels are all that there is to forecast from, but they give no other
    // row a chance of a label.
    this.purchases =
        Convenience.holds(pilot.model())
            ? Purchases.ofPilot(
                pilot.rows(), new Pilot(pilot.purchases().pilot().meanShare(), true))
            : pilot.purchases();
    this.question = question;
    this.names = pilot.model().setup().focus().names();
  }

  public static AdviceSummary advise(CompiledModel model, AdviceRequest question) {
    model.requireLabelCost();
    // Refuses a model that cannot escalate before its table is read.
    Schemes.of(model, question.escalate());
    StudyState pilot = TableAnswers.pilot(model);
    if (pilot.size() == model.pool().size()) {
      throw new InputException(
          "Every row is labelled, so there is nothing left to buy. To see what budgets would have"
              + " given, use backtest.");
    }
    // A history can design without a pilot, but a forecast needs the table's own errors.
    Solver.requireLabels(model.setup().functional(), pilot.size());
    return new Adviser(pilot, question).answer();
  }

  private AdviceSummary answer() {
    CompiledModel model = pilot.model();
    List<Double> budgets =
        question.budgets().isEmpty()
            ? PILOT_MULTIPLES.stream()
                .map(multiple -> multiple * Decimal.rounded(purchases.price()))
                .toList()
            : question.budgets();
    WidthForecast plain = fit(Method.PCAL);
    Optional<WidthForecast> escalated =
        Schemes.obstacleToEscalation(model).isPresent()
            ? Optional.empty()
            : Optional.of(Schemes.of(model, true).forecast(purchases, pilot.answers()))
                .filter(BudgetForecast::escalates)
                .map(plain::under);
    WidthForecast chosen = escalated.filter(any -> question.escalate()).orElse(plain);
    List<Advice.Forecast> forecasts = new ArrayList<>();
    List<Advice.Need> needs = new ArrayList<>();
    // Without tiers, two methods repeat two others.
    boolean tiered = !model.setup().tiers().isEmpty();
    WidthForecast uniform = fit(Method.LABEL_UNLABEL);
    WidthForecast even = tiered ? fit(Method.PCAL_CA) : uniform;
    for (Method method : Method.values()) {
      WidthForecast forecast =
          switch (method) {
            case LABEL_ONLY -> fit(method);
            case LABEL_UNLABEL -> uniform;
            case ACTIVE -> tiered ? fit(method) : plain;
            case PCAL_CA -> even;
            case PCAL -> chosen;
          };
      forecasts.addAll(forecasts(method, forecast, budgets));
      question.width().ifPresent(width -> needs.add(need(method, forecast, width)));
    }
    List<String> warnings = new ArrayList<>(model.warnings());
    Estimates.pilotWarning(pilot).ifPresent(warnings::add);
    if (Convenience.holds(model)) {
      warnings.add(
          "The forecast takes the errors on the convenience sample to be typical of all rows. If those rows were picked as mistakes it is too wide, and if as easy cases too narrow. For a width that holds, plan with --pilot and then with --width.");
    }
    if (pilot.rows().answerCount() < SMALL_PILOT) {
      warnings.add(
          "A pilot of %s gives only rough advice, and understates what predictions and tiers can do."
              .formatted(Words.count(pilot.rows().answerCount(), "label")));
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("rows", String.valueOf(model.pool().size()));
    facts.put("pilot", String.valueOf(pilot.rows().answerCount()));
    if (question.escalate()) {
      facts.put("escalate", "true");
    }
    double[][] left = plain.losses().inFocus();
    Scheduler scheduler = new Scheduler(pilot, left[0]);
    return new AdviceSummary(
        forecasts,
        needs,
        breakEvens(left),
        escalated.stream()
            .flatMap(other -> budgets.stream().map(budget -> compare(plain, other, budget)))
            .toList(),
        budgets.stream()
            .map(budget -> scheduler.schedule(budget, compare(even, chosen, budget).pays()))
            .toList(),
        question.level(),
        warnings,
        Provenance.of(model, facts));
  }

  private WidthForecast fit(Method method) {
    CompiledModel model = MethodVariants.estimating(method, pilot.model());
    Purchases rows = Purchases.ofPilot(model.encode(pilot.raw()), purchases.pilot());
    Answers answers = pilot.answers().reaching(rows.asked());
    BudgetForecast design =
        Schemes.of(MethodVariants.planning(method, pilot.model()), false).forecast(rows, answers);
    return WidthForecast.of(
        model.setup(),
        design,
        Evidence.ofPilot(rows, answers),
        Student.critical(question.level(), Double.POSITIVE_INFINITY));
  }

  private List<Advice.Forecast> forecasts(
      Method method, WidthForecast forecast, List<Double> budgets) {
    List<WidthForecast.Widths> widths = budgets.stream().map(forecast::at).toList();
    List<List<Advice.Share>> splits =
        budgets.stream().map(budget -> split(forecast.design().allocation(budget))).toList();
    Advice.Forecast[] all = new Advice.Forecast[budgets.size() * names.size()];
    for (int j = 0; j < names.size(); j++) {
      for (int b = 0; b < budgets.size(); b++) {
        WidthForecast.Widths at = widths.get(b);
        all[b * names.size() + j] =
            new Advice.Forecast(
                method,
                budgets.get(b),
                names.get(j),
                at.of(j, 0),
                new Interval(at.of(j, -RANGE), at.of(j, RANGE)),
                splits.get(b));
      }
    }
    return List.of(all);
  }

  private List<Advice.Share> split(double[][] allocation) {
    List<String> stages =
        allocation[0].length == 1 ? List.of(PaidStages.LABEL) : pilot.paidStages().names();
    return IntStream.range(0, stages.size())
        .mapToObj(k -> new Advice.Share(stages.get(k), allocation[0][k], allocation[1][k]))
        .toList();
  }

  private static Advice.Need need(Method method, WidthForecast forecast, double width) {
    double[] budgets =
        DoubleStream.of(-RANGE, 0, RANGE)
            .map(shift -> forecast.budgetFor(width, shift))
            .sorted()
            .toArray();
    return new Advice.Need(method, width, budgets[1], new Interval(budgets[0], budgets[2]));
  }

  private Advice.Escalation compare(WidthForecast plain, WidthForecast escalated, double budget) {
    double without = typical(plain.at(budget));
    double with = typical(escalated.at(budget));
    return new Advice.Escalation(budget, without, with, with < (1 - WORTHWHILE) * without);
  }

  /** Returns the root mean square of the widths in focus, which is what a design minimises. */
  private double typical(WidthForecast.Widths widths) {
    return Math.sqrt(
        IntStream.range(0, names.size())
            .mapToDouble(j -> Math.pow(widths.of(j, 0), 2))
            .average()
            .orElse(0));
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
              pilot.paidStages().names().get(k - 1), cost, range, Vectors.sum(prices) > cost));
      below += prices[k - 1];
    }
    return breakEvens;
  }

  private static double breakEven(double below, double price, double removed) {
    return removed > 0 ? below + price / Math.min(1, removed) : Double.POSITIVE_INFINITY;
  }
}
