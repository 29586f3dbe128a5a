package org.pcal.examples.plugin;

import java.util.Arrays;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

/**
 * An interval method: Bernstein's bound, with the standard error and the largest score plugged in.
 * It is cautious, and the more so when one row carries much of the variance.
 */
public record Bernstein() implements IntervalMethod {
  @Override
  public Interval interval(RowScores scores, double level) {
    double log = Math.log(2 / (1 - level));
    double largest =
        scores
            .scores()
            .reduce(block -> Arrays.stream(block).map(Math::abs).max().orElse(0), Math::max);
    double radius = scores.stdError() * Math.sqrt(2 * log) + largest * log / 3;
    return new Interval(scores.estimate() - radius, scores.estimate() + radius);
  }
}
