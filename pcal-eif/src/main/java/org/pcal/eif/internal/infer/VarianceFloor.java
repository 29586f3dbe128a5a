package org.pcal.eif.internal.infer;

import java.io.Serializable;
import org.pcal.eif.internal.data.Vectors;

/**
 * Variance for misses too rare to have shown among the labels. Predictions that are right on every
 * labelled row would otherwise give a standard error of zero. Both allowances are floors, which add
 * nothing unless the predictions are almost perfect. The sums add up over blocks.
 */
final class VarianceFloor implements Serializable {
  /** One miss of a balanced yes/no outcome is four times its variance. */
  private static final double MISSES = 4;

  /** By stage from 0: the variance that it leaves to the next. */
  private final double[] left;

  /** By tier: the variance that its corrections remove, and the sum of its terms' squares. */
  private final double[] removed;

  private final double[] removedSquares;
  private double alone;

  /** Sums the tiers' corrections on one block. */
  VarianceFloor(RowTerms terms) {
    int top = terms.corrections.length;
    left = new double[top];
    removed = new double[top];
    removedSquares = new double[top];
    int[] reached = terms.block.reached();
    double[] label = terms.block.probabilities()[top - 1];
    for (int k = 1; k < top; k++) {
      double[] answer = terms.block.probabilities()[k - 1];
      double[] own = terms.corrections[k - 1];
      double[] deeper = terms.corrections[k];
      double sum = 0;
      double squares = 0;
      for (int i = 0; i < reached.length; i++) {
        double odds = answer[i] / label[i];
        if (reached[i] >= k && Double.isFinite(odds)) {
          // The step is already divided by the chance of the answer.
          double step = own[i] - deeper[i];
          double part = (odds - 1) * step * step;
          sum += part;
          squares += part * part * odds;
        }
      }
      removed[k] = sum;
      removedSquares[k] = squares;
    }
  }

  /** Adds what one labelled row leaves at a stage, with its predictions and without. */
  void addLoss(int stage, double predicted, double unpredicted) {
    left[stage] += predicted;
    alone += unpredicted;
  }

  void add(VarianceFloor other) {
    Vectors.addTo(left, 1, other.left);
    Vectors.addTo(removed, 1, other.removed);
    Vectors.addTo(removedSquares, 1, other.removedSquares);
    alone += other.alone;
  }

  /**
   * Returns what to add to the variance. It is at least 4/n of what the labels alone would leave.
   * And if a tier's corrections are large on few rows, only some n of those get a label that could
   * show them wrong, so the tier is taken to leave at least 1/n of the variance that it removes.
   */
  double variance(double labels) {
    double total = 0;
    for (int k = left.length - 1; k >= 0; k--) {
      double least =
          k == 0
              ? Math.min(1, MISSES / labels) * alone
              : removed[k] > 0 ? Math.min(removed[k], removedSquares[k] / removed[k]) : 0;
      total = Math.max(total + left[k], least);
    }
    return Math.max(0, total - Vectors.sum(left));
  }
}
