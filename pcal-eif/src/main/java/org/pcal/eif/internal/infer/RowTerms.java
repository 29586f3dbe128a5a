package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.Vectors;

/**
 * One block's part in the error of one function of θ, row by row, with survey weights applied.
 *
 * <p>With Uₖ = Σⱼ₌ₖ (Rⱼ/πⱼ)(mⱼ − mⱼ₋₁), a row's ψ̃ is m₀ + U₁, and its part in the variance that
 * comes from the draw is Σₖ (πₖ₋₁ − πₖ)Uₖ². That is never negative, and it sees a wild correction
 * on a row that has no label.
 */
final class RowTerms {
  final ScoreBlock block;

  /** mₖ for each stage below the label, and then ψ, which is zero without a label. */
  final double[][] means;

  /** Uₖ for each stage from 1. */
  final double[][] tails;

  /** The weight of the row's outcome in the estimate, before 1/π; zero without a label. */
  final double[] loadings;

  /** How far the worst error could move the row's ψ down and up; zeros if that is not known. */
  final double[] falls;

  final double[] rises;

  /** Projects a block on a direction, the map from ψ to a row's influence. */
  static RowTerms along(Functional functional, ScoreBlock block, double[] direction) {
    SlotIndex index = SlotIndex.of(functional, block.sample().covariates());
    return new RowTerms(
        block,
        values -> index.project(direction, values),
        () -> touched(index, direction, block.size()));
  }

  /** Takes one slot of a block. */
  static RowTerms ofSlot(ScoreBlock block, int slot) {
    return new RowTerms(
        block.withoutExtremes(), values -> values[slot].clone(), () -> new double[block.size()]);
  }

  private RowTerms(
      ScoreBlock block, Function<double[][], double[]> project, Supplier<double[]> touched) {
    this.block = block;
    int size = block.size();
    int top = block.probabilities().length;
    double[] weights = block.sample().weights();
    Function<double[][], double[]> weighted =
        values -> Vectors.multiply(project.apply(values), weights);
    double[] zeros = new double[size];
    ScoreBlock.Labels labels = block.labels();
    means = new double[top + 1][];
    for (int k = 0; k < top; k++) {
      means[k] = block.means().length == 0 ? zeros : weighted.apply(block.means()[k]);
    }
    means[top] = labels == null ? zeros : weighted.apply(labels.scores());
    tails = new double[top][];
    for (int k = top; k >= 1; k--) {
      tails[k - 1] = k == top && labels == null ? zeros : tail(k, k == top ? zeros : tails[k]);
    }
    boolean bounded = labels != null && labels.extremes().length > 0;
    falls = bounded ? new double[size] : zeros;
    rises = bounded ? new double[size] : zeros;
    if (labels == null) {
      loadings = zeros;
      return;
    }
    for (double[][] extreme : labels.extremes()) {
      double[] moved = weighted.apply(extreme);
      for (int i = 0; i < size; i++) {
        double change = moved[i] - means[top][i];
        if (Double.isFinite(change)) {
          falls[i] = -change > falls[i] ? -change : falls[i];
          rises[i] = change > rises[i] ? change : rises[i];
        }
      }
    }
    loadings =
        labels.design().length > 0
            ? weighted.apply(labels.design())
            : bounded ? Vectors.plus(falls, 1, rises) : Vectors.multiply(touched.get(), weights);
  }

  private double[] tail(int stage, double[] deeper) {
    double[] tail = deeper.clone();
    double[] probabilities = block.probabilities()[stage - 1];
    int[] reached = block.reached();
    double[] after = means[stage];
    double[] before = means[stage - 1];
    for (int i = 0; i < tail.length; i++) {
      if (reached[i] >= stage && probabilities[i] > 0) {
        tail[i] += (after[i] - before[i]) / probabilities[i];
      }
    }
    return tail;
  }

  /** Adds each row's Σₖ (πₖ₋₁ − πₖ)Uₖ² to one array, and the same sum of Uₖ to another. */
  void addDraw(double[] squares, double[] sums) {
    int[] reached = block.reached();
    for (int k = 1; k <= tails.length - (block.labels() == null ? 1 : 0); k++) {
      double[] tail = tails[k - 1];
      double[] before = block.probabilities()[Math.max(0, k - 2)];
      double[] after = block.probabilities()[k - 1];
      for (int i = 0; i < tail.length; i++) {
        if (reached[i] >= k) {
          double part = ((k == 1 ? 1 : before[i]) - after[i]) * tail[i];
          squares[i] += part * tail[i];
          sums[i] += part;
        }
      }
    }
  }

  private static double[] touched(SlotIndex index, double[] direction, int size) {
    double[][] ones = new double[index.width()][];
    Arrays.fill(ones, Vectors.filled(size, 1));
    return index.project(Vectors.abs(direction), ones);
  }

  /** Returns ψ. */
  double[] scores() {
    return means[means.length - 1];
  }

  /** Returns πₖ for a stage from 0. */
  double probability(int stage, int row) {
    return stage == 0 ? 1 : block.probabilities()[stage - 1][row];
  }
}
