package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pcal.api.Functional;
import org.pcal.api.SparseFunctional;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance;
import org.pcal.eif.internal.estimate.UnitVariance.Term;

/**
 * One block's AIPW scores for one function of θ, row by row, with survey weights applied. With the
 * corrections Uₖ = Σⱼ₌ₖ (Rⱼ/πⱼ)(mⱼ − mⱼ₋₁), a row's ψ̃ is m₀ + U₁.
 */
final class RowTerms {
  /** A loading below this share of the largest is rounding. */
  private static final double CANCELLED = 1e-11;

  final ScoreBlock block;

  /** mₖ for each stage below the label, and then ψ, which is zero without a label. */
  final double[][] means;

  /** Uₖ for each stage from 1. */
  final double[][] corrections;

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
        () -> touched(index, direction, block.size()),
        functional instanceof SparseFunctional
            && functional.structure() == Functional.Structure.GENERAL);
  }

  /** Takes one slot of a block. */
  static RowTerms ofSlot(ScoreBlock block, int slot) {
    return new RowTerms(
        block.withoutExtremes(),
        values -> values[slot].clone(),
        () -> new double[block.size()],
        false);
  }

  /**
   * Projects a block.
   *
   * @param touched gives the loadings where neither a design nor the outcome's range does
   * @param mayBeFlat whether a row informs the estimate even if its ψ is the same at both ends of
   *     the range, as that of a quantile at the top of a scale is
   */
  private RowTerms(
      ScoreBlock block,
      Function<double[][], double[]> project,
      Supplier<double[]> touched,
      boolean mayBeFlat) {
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
    corrections = new double[top][];
    for (int k = top; k >= 1; k--) {
      corrections[k - 1] =
          k == top && labels == null ? zeros : correction(k, k == top ? zeros : corrections[k]);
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
    if (labels.design().length > 0) {
      loadings = weighted.apply(labels.design());
    } else {
      loadings = Vectors.plus(falls, 1, rises);
      if (!bounded || mayBeFlat) {
        double[] plain = Vectors.multiply(touched.get(), weights);
        Arrays.setAll(loadings, i -> loadings[i] > 0 ? loadings[i] : plain[i]);
      }
    }
    dropCancelled();
  }

  /**
   * Takes out the rows whose loadings have cancelled but for rounding, as other categories' do in a
   * regression's coefficient. They must not count as labels, or clusters, that inform it.
   */
  private void dropCancelled() {
    double largest = 0;
    for (double loading : loadings) {
      largest = Math.max(largest, Math.abs(loading));
    }
    for (int i = 0; i < loadings.length; i++) {
      if (loadings[i] != 0 && Math.abs(loadings[i]) < CANCELLED * largest) {
        loadings[i] = 0;
        falls[i] = 0;
        rises[i] = 0;
      }
    }
  }

  private double[] correction(int stage, double[] deeper) {
    double[] correction = deeper.clone();
    double[] probabilities = block.probabilities()[stage - 1];
    int[] reached = block.reached();
    double[] after = means[stage];
    double[] before = means[stage - 1];
    for (int i = 0; i < correction.length; i++) {
      if (reached[i] >= stage && probabilities[i] > 0) {
        correction[i] += (after[i] - before[i]) / probabilities[i];
      }
    }
    return correction;
  }

  /** Returns the terms of the variance, if each row's unit has some probabilities. */
  List<Term> variance(UnitVariance unit, double[][] probabilities) {
    return unit.observed(means, corrections, probabilities, block.counts());
  }

  private static double[] touched(SlotIndex index, double[] direction, int size) {
    double[][] ones = new double[index.width()][];
    Arrays.fill(ones, Vectors.filled(size, 1));
    return index.project(Vectors.abs(direction), ones);
  }

  /**
   * Returns 1/n for a row that stands for n observations. A drawn row is one unit whatever its n.
   */
  double perUnit(int row) {
    double count = block.counts()[row];
    return count == 1 || !(probability(corrections.length, row) == 1) ? 1 : 1 / count;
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
