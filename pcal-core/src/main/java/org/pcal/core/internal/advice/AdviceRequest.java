package org.pcal.core.internal.advice;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What is asked of a pilot.
 *
 * @param level the confidence level
 * @param budgets the budgets to forecast, or none for some multiples of the pilot's price
 * @param width a width whose budget is wanted
 * @param escalate whether the method {@code pcal} escalates
 */
public record AdviceRequest(
    double level, List<Double> budgets, OptionalDouble width, boolean escalate) {}
