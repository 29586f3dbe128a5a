package org.pcal.eif.internal.infer;

import java.io.Serializable;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance;

/**
 * A floor under the variance that a tier leaves. If its corrections are large on few rows, only
 * some n of those get a label that could show them wrong. So the tier is taken to leave at least
 * 1/n of the variance that it removes. The sums add up over blocks.
 */
final class TierFloor implements Serializable {
  /** By stage from 0: the variance that it leaves to the next. */
  private final double[] left;

  /** By tier: the variance that its corrections remove, and the sum of its terms' squares. */
  private final double[] removed;

  private final double[] removedSquares;

  /** Sums the tiers' corrections on one block. */
  TierFloor(RowTerms terms) {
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
    if (top > 1 && terms.block.labels() != null) {
      double[][] steps = UnitVariance.steps(terms.block.probabilities());
      for (int k = 1; k < top; k++) {
        for (int i = 0; i < label.length; i++) {
          left[k] += steps[k][i] / label[i] * Math.pow(terms.scores()[i] - terms.means[k][i], 2);
        }
      }
    }
  }

  void add(TierFloor other) {
    Vectors.addTo(left, 1, other.left);
    Vectors.addTo(removed, 1, other.removed);
    Vectors.addTo(removedSquares, 1, other.removedSquares);
  }

  /** Returns what to add to the variance. */
  double variance() {
    double total = 0;
    for (int k = left.length - 1; k >= 1; k--) {
      double least = removed[k] > 0 ? Math.min(removed[k], removedSquares[k] / removed[k]) : 0;
      total = Math.max(total + left[k], least);
    }
    return Math.max(0, total - Vectors.sum(left));
  }
}
