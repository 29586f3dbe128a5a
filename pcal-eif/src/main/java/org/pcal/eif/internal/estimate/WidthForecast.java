package org.pcal.eif.internal.estimate;

import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.design.BudgetForecast;

/**
 * The widths that further budgets would give. Each labelled row's out-of-fold errors are weighted
 * by the probabilities that a budget would give it, which estimates the variance of that design.
 * Like an interval, a width also allows for errors that no label will have shown.
 */
public final class WidthForecast {
  /** The search for a budget stops when its ends are within this ratio. */
  private static final double PRECISION = 1.002;

  private final BudgetForecast design;
  private final Losses losses;
  private final Rows labelled;
  private final int functions;
  private final double critical;

  /** The widths at the budgets that were asked for, which advice reads several times. */
  private final Map<Double, Widths> known = new HashMap<>();

  /** The losses of the function last asked for. Those of thousands would not fit in memory. */
  private FunctionForecast current;

  private int currentFunction;

  private WidthForecast(
      int functions, BudgetForecast design, Losses losses, Rows labelled, double critical) {
    this.design = design;
    this.losses = losses;
    this.labelled = labelled;
    this.functions = functions;
    this.critical = critical;
    current = losses.of(currentFunction);
  }

  /**
   * Cross-fits the evidence from which a design was fitted.
   *
   * @param critical the normal quantile of the confidence level
   */
  public static WidthForecast of(
      Setup setup, BudgetForecast design, Evidence evidence, double critical) {
    return new WidthForecast(
        setup.focus().names().size(),
        design,
        new Losses(setup.adaptedTo(evidence.labels()), evidence, design.loadings()),
        evidence.rows().select(evidence.labelled()),
        critical);
  }

  /** Returns the forecast of the same answers under another design. */
  public WidthForecast under(BudgetForecast other) {
    return new WidthForecast(functions, other, losses, labelled, critical);
  }

  public Losses losses() {
    return losses;
  }

  /** The widths at one budget. */
  @FunctionalInterface
  public interface Widths {
    /**
     * Returns a function's expected width, moved by some of its standard errors on the log scale.
     */
    double of(int function, double shift);
  }

  public BudgetForecast design() {
    return design;
  }

  /**
   * Returns the widths after a further budget. Ask for one function at all budgets, then the next.
   */
  public Widths at(double budget) {
    return known.computeIfAbsent(budget, this::widths);
  }

  private Widths widths(double budget) {
    double[][] probabilities = losses.ofUnits(design.probabilities(budget, labelled));
    double factor = design.varianceFactor(budget);
    Map<Integer, FunctionForecast.Outlook> outlooks = new HashMap<>();
    return (function, shift) ->
        outlooks
            .computeIfAbsent(function, j -> losses.outlook(losses(j), probabilities, factor))
            .width(critical, shift);
  }

  /** Returns the greatest width in focus after a further budget. */
  public double widest(double budget) {
    return widest(budget, 0);
  }

  private double widest(double budget, double shift) {
    Widths widths = at(budget);
    return widths.of(widest(widths, shift), shift);
  }

  private int widest(Widths widths, double shift) {
    double[] all = IntStream.range(0, functions).mapToDouble(j -> widths.of(j, shift)).toArray();
    return IntStream.range(0, functions).reduce(0, (a, b) -> all[b] > all[a] ? b : a);
  }

  /**
   * Returns the least budget that brings every width in focus down to one that is wanted: 0 if none
   * is needed, and infinity if labelling every row is too little.
   */
  public double budgetFor(double wanted, double shift) {
    double full = design.fullPrice();
    double least = labelled.price(0, 0, labelled.stages()) / 2;
    double budget = 0;
    // One function is searched at a time: the widest at the budget that the others have needed.
    while (budget < full) {
      Widths widths = widths(Math.max(least, budget));
      int function = widest(widths, shift);
      if (widths.of(function, shift) <= wanted) {
        break;
      }
      if (at(full).of(function, shift) > wanted) {
        return Double.POSITIVE_INFINITY;
      }
      double low = Math.max(least, budget);
      budget = full;
      while (budget > PRECISION * low) {
        double middle = Math.sqrt(low * budget);
        if (widths(middle).of(function, shift) <= wanted) {
          budget = middle;
        } else {
          low = middle;
        }
      }
    }
    return budget >= full && widest(full, shift) > wanted
        ? Double.POSITIVE_INFINITY
        : Math.min(full, Decimal.rounded(budget, 3, RoundingMode.UP));
  }

  private FunctionForecast losses(int function) {
    if (function != currentFunction) {
      currentFunction = function;
      current = losses.of(function);
    }
    return current;
  }
}
