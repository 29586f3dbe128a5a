package org.pcal.core.internal.study;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.pcal.api.InputException;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Schemes;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.WidthForecast;
import org.pcal.eif.internal.infer.Student;

/**
 * What a wave needs to spend for a width.
 *
 * @param amount the forecast's need, at most the budget
 * @param note what the user should know of it
 */
record WidthBudget(double amount, String note) {
  /** A wave is not worth a worklist for less than the price of this many labelled units. */
  private static final int LEAST_UNITS = 10;

  /**
   * Forecasts from all answers so far.
   *
   * @param widest gives the greatest width in focus now, at a confidence level
   */
  static WidthBudget of(
      StudyState held, WaveTerms terms, double budget, DoubleUnaryOperator widest) {
    WaveBudget.Width width = terms.width().orElseThrow();
    String wanted =
        "a width of %s at level %s"
            .formatted(Words.number(width.wanted()), Words.number(width.level()));
    double now = current(widest, width.level());
    if (now <= width.wanted()) {
      return new WidthBudget(
          0, "The answers so far already give %s, so this wave buys nothing.".formatted(wanted));
    }
    double level =
        Looks.of(held.ledger()).after(terms.looks(), budget).level(width.level(), held.model());
    WidthForecast forecast = forecast(held, terms.escalate(), level);
    double need = forecast.budgetFor(width.wanted(), 0);
    if (need == 0 && Double.isFinite(now)) {
      // With few labels the interval is wider than its variance implies. The forecast assumes that
      // this ratio will last.
      need = forecast.budgetFor(width.wanted() * Math.min(1, forecast.widest(0) / now), 0);
    }
    if (need > budget) {
      return new WidthBudget(
          budget,
          "The budget is too small for %s, which %s. This wave spends it all, for a width near %s."
              .formatted(
                  wanted,
                  Double.isFinite(need)
                      ? "needs about " + Words.number(need)
                      : "even labelling every row would not give",
                  Words.number(
                      Decimal.rounded(forecast.widest(budget), 2, RoundingMode.HALF_EVEN))));
    }
    double amount = Math.min(budget, Math.max(need, leastWave(held)));
    return new WidthBudget(
        amount,
        "The forecast for %s needs %s of the %s that this wave may spend. If the interval is still too wide then, plan again."
            .formatted(wanted, Words.number(amount), Words.number(budget)));
  }

  /** Returns the least budget that is worth a wave. */
  static double leastWave(StudyState held) {
    return LEAST_UNITS * labelPrice(held);
  }

  /** Returns the mean price of a labelled unit. */
  private static double labelPrice(StudyState held) {
    Rows rows = held.rows();
    double units = held.model().setup().unit().count(rows);
    return Decimal.rounded(
        Arrays.stream(rows.prices()).mapToDouble(Vectors::sum).sum() / units, 3, RoundingMode.UP);
  }

  /** Returns the greatest width in focus now, or infinity if there is no estimate. */
  private static double current(DoubleUnaryOperator widest, double level) {
    try {
      return widest.applyAsDouble(level);
    } catch (InputException noEstimate) {
      return Double.POSITIVE_INFINITY;
    }
  }

  static WidthForecast forecast(StudyState held, boolean escalate, double level) {
    CompiledModel model = held.model();
    Purchases soFar = held.purchases();
    return WidthForecast.of(
        model.setup(),
        Schemes.of(model, escalate).forecast(soFar, held.answers()),
        Evidence.of(soFar.keepingPilot(), held.answers()),
        Student.critical(level, Double.POSITIVE_INFINITY));
  }
}
