package org.pcal.core;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.pcal.core.internal.advice.AdviceRequest;
import org.pcal.core.internal.study.AnalysisSettings;
import org.pcal.core.internal.study.WaveBudget;

/** What to ask of a pilot. It starts from defaults and returns changed copies. */
public final class Question {
  private final double level;
  private final List<Double> budgets;
  private final OptionalDouble width;
  private final boolean escalate;

  private Question(double level, List<Double> budgets, OptionalDouble width, boolean escalate) {
    this.escalate = escalate;
    this.level = level;
    this.budgets = budgets;
    this.width = width;
  }

  /**
   * Asks about intervals at a confidence level, for budgets from half to 8 times the pilot's price.
   */
  public static Question at(double level) {
    return new Question(
        AnalysisSettings.at(level).level(), List.of(), OptionalDouble.empty(), false);
  }

  /** Sets the budgets whose widths are wanted, each on top of the pilot. */
  public Question withBudgets(double... amounts) {
    Arrays.stream(amounts).forEach(Budget::of);
    return new Question(level, Arrays.stream(amounts).distinct().boxed().toList(), width, escalate);
  }

  /** Also asks what budget brings every interval in focus down to a width, from end to end. */
  public Question withWidth(double wanted) {
    return new Question(
        level, budgets, OptionalDouble.of(new WaveBudget.Width(wanted, level).wanted()), escalate);
  }

  /** Sets whether the method {@code pcal} is forecast as it would do if it escalated. */
  public Question withEscalation(boolean escalating) {
    return new Question(level, budgets, width, escalating);
  }

  AdviceRequest unwrap() {
    return new AdviceRequest(level, budgets, width, escalate);
  }
}
