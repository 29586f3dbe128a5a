package org.pcal.core;

/**
 * Whether what a {@linkplain Model#plusHistory history} taught still holds on a study's own labels.
 * If not, a judge may have drifted. The intervals are valid either way.
 *
 * @param rows the old rows that were learnt from
 * @param predicted the mean that the history predicts for the labelled rows, weighted as they are.
 *     With classes or several outcomes, this and the next two are of the one that differs most
 * @param observed the mean of their labels
 * @param slope the slope of the labels on the predictions, which is 1 if those are calibrated
 * @param holds whether the mean and the slope differ by no more than chance or by little
 */
public record HistoryCheck(
    int rows, double predicted, double observed, double slope, boolean holds) {}
