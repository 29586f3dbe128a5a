package org.pcal.core;

/**
 * How one rater's answers in one column compare with the other raters'.
 *
 * @param name the rater's name, or empty for the unnamed rater
 * @param column the answers' column
 * @param answers their number
 * @param shared how many are to questions that another rater answered too
 * @param agreement on those questions, the share of the others' answers that are the same, or NaN
 * @param lean the mean of this rater's answer less the others' on the shared questions. With fewer
 *     than five of those, it is against all the others' answers in the same wave. NaN if there are
 *     none
 * @param leansTo empty for numbers. For choices, the one that this rater most exceeds the others in
 *     giving, and {@code lean} is then the difference in its share
 * @param systematic whether the lean is more than chance explains
 */
public record Rater(
    String name,
    String column,
    int answers,
    int shared,
    double agreement,
    double lean,
    String leansTo,
    boolean systematic) {}
