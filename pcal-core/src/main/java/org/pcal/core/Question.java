package org.pcal.core;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.pcal.api.InputException;
import org.pcal.core.internal.advice.AdviceRequest;
import org.pcal.core.internal.study.AnalysisSettings;
import org.pcal.core.internal.text.Words;

/** What to ask of a pilot. It starts from defaults and returns changed copies. */
public final class Question {
  private final double level;
  private final List<Double> budgets;
  private final OptionalDouble width;

  private Question(double level, List<Double> budgets, OptionalDouble width) {
    this.level = level;
    this.budgets = budgets;
    this.width = width;
  }

  /**
   * Asks about intervals at a confidence level, for budgets from half to 8 times the pilot's price.
   */
  public static Question at(double level) {
    return new Question(AnalysisSettings.at(level).level(), List.of(), OptionalDouble.empty());
  }

  /** Sets the budgets whose widths are wanted, each on top of the pilot. */
  public Question withBudgets(double... amounts) {
    Arrays.stream(amounts).forEach(Budget::of);
    return new Question(level, Arrays.stream(amounts).distinct().boxed().toList(), width);
  }

  /** Also asks what budget brings every interval in focus down to a width, from end to end. */
  public Question withWidth(double wanted) {
    if (!(wanted > 0 && Double.isFinite(wanted))) {
      throw new InputException(
          "The width must be a positive number, but is " + Words.number(wanted) + ".");
    }
    return new Question(level, budgets, OptionalDouble.of(wanted));
  }

  AdviceRequest unwrap() {
    return new AdviceRequest(level, budgets, width);
  }
}
