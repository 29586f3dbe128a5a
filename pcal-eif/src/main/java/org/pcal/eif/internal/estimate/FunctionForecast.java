package org.pcal.eif.internal.estimate;

import java.util.List;
import org.pcal.eif.internal.design.PoolLoadings;

/**
 * What the width of one function's interval follows from, under any design.
 *
 * @param units the labelled units that stand for the function's rows in the pool
 * @param losses by stage from 0 each one's part in the pool's Σ (ψ − mₖ)², and last in Σ ψ²
 * @param shared what clusters add to a population's variance, which no design changes
 * @param loads each unit's part in the pool's sum of squared loadings
 * @param mass the pool's sum of absolute loadings
 * @param sides how errors that no label showed would move the function down, and up
 * @param binomial whether its variance follows from a mean of 0/1 labels, as in Wilson's interval
 */
record FunctionForecast(
    int[] units,
    double[][] losses,
    double[] shared,
    double[] loads,
    double mass,
    List<Side> sides,
    boolean binomial) {
  /**
   * One side of an interval.
   *
   * @param error the size of an unseen error, in the unit of the loadings
   * @param room the furthest that any outcomes could move the function
   */
  record Side(double error, double room) {}

  /**
   * The function's uncertainty under one design.
   *
   * @param noise the relative standard error of the forecast variance
   * @param unseen the effect of an error of size 1 on one labelled row
   * @param freedom the number of units that will carry the function, less one
   */
  record Outlook(
      double variance,
      double noise,
      double unseen,
      double mass,
      double freedom,
      List<Side> sides,
      boolean binomial) {
    /** Returns the interval's width, with the variance moved by some of its standard errors. */
    double width(double normal, double shift) {
      // The first term of the Cornish-Fisher expansion turns a normal quantile into Student's.
      double student = binomial ? 1 : 1 + (normal * normal + 1) / (4 * freedom);
      double moved = student * student * variance * Math.exp(shift * noise);
      double inverseSize = binomial ? unseen / mass : 0;
      return sides.stream()
          .mapToDouble(
              side ->
                  Math.min(
                      side.room,
                      PoolLoadings.halfWidth(normal, moved, side.error * unseen, inverseSize)))
          .sum();
    }
  }
}
