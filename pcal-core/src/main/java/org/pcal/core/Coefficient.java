package org.pcal.core;

/**
 * An estimated coefficient, or a function of coefficients.
 *
 * @param name its name
 * @param estimate its estimate
 * @param stdError the estimate's standard error
 * @param lower the least value of its confidence interval, or NaN if it has none
 * @param upper the greatest
 * @param pValue the two-sided p-value of the hypothesis that it is zero or, for a {@linkplain
 *     Estimate#contrast(String) curved contrast}, that there is no effect
 */
public record Coefficient(
    String name, double estimate, double stdError, double lower, double upper, double pValue) {}
