package org.pcal.eif.internal.estimate;

import java.util.List;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.design.PoolLoadings;

/**
 * What the width of one function's interval follows from, under any design.
 *
 * @param units the labelled units that stand for the function's rows in the pool
 * @param losses by stage from 0 each one's part in the pool's Σ (ψ − mₖ)², and last in Σ ψ²
 * @param shared what clusters add to a population's variance, which no design changes
 * @param loads each unit's part in the pool's sum of squared loadings
 * @param loadings those of the labelled rows
 * @param sides how errors that no label showed would move the function down, and up
 * @param rowsPerUnit how many of the function's rows a sampling unit holds
 * @param scale as {@link PoolLoadings#halfWidth} takes it
 */
record FunctionForecast(
    int[] units,
    double[][] losses,
    double[] shared,
    double[] loads,
    SparseVector loadings,
    List<IntervalSide> sides,
    double rowsPerUnit,
    double scale) {
  /**
   * The function's uncertainty under one design.
   *
   * @param noise the relative standard error of the forecast variance
   * @param unseen the effect of an error of size 1 on the labelled rows that would share it
   * @param freedom the degrees of freedom of its variance
   */
  record Outlook(
      double variance,
      double noise,
      double unseen,
      double freedom,
      List<IntervalSide> sides,
      double scale) {
    /** Returns the interval's width, with the variance moved by some of its standard errors. */
    double width(double normal, double shift) {
      // The first term of the Cornish-Fisher expansion turns a normal quantile into Student's.
      double student = 1 + (normal * normal + 1) / (4 * freedom);
      double moved = student * student * variance * Math.exp(shift * noise);

      return sides.stream()
          .mapToDouble(
              side ->
                  Math.min(
                      side.room(),
                      PoolLoadings.halfWidth(normal, moved, side.error() * unseen, scale)))
          .sum();
    }
  }
}
